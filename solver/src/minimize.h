// Makes the depth or the weight of a forest small, component by component, and bounds it.
#pragma once

#include <cstdint>
#include <functional>

#include "solver/src/problem.h"
#include "stillwood/mdst.h"

namespace stillwood::internal {

enum class Effort : std::uint8_t {
  kBoundOnly,  // The tree stays as it is.
  kLimited,    // A fixed amount of work, and some for each edge.
  kExact,
};

// The result's tree spans the problem's graph from its roots. No node of it ends above its cap, or
// its degree if that is more. Sets the weight and the bounds, as far as the problem asks for them.
// The function stays true once it has been.
void MinimizeAndBound(const Problem& problem, Effort effort,
                      const std::function<bool()>& should_stop, MdstResult& result);

}  // namespace stillwood::internal

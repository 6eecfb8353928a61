// Configurations that real runs pass through, as material for corrupt starts.
#pragma once

#include <cstdint>
#include <vector>

#include "stillwood/internal/registers.h"
#include "stillwood/min_degree.h"
#include "stillwood/random.h"

namespace stillwood::internal {

// A number of moves into a run. Early phases are short, so early moments are drawn more often.
std::uint32_t SoakMoment(Node node_count, Random& random);

// The registers at `count` moments of one or more runs. Links may have come or gone since each.
std::vector<Registers> RealMoments(const Graph& graph, const MinDegree& protocol,
                                   std::uint32_t count, Random& random);

}  // namespace stillwood::internal

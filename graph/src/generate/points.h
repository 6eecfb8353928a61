// The positions behind the geometric family.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

struct PlanePoint {
  double x;
  double y;
};

// Where the nodes of Generate(family, n, seed) are, if that succeeds. Those within 1 are
// linked.
std::vector<PlanePoint> GeometricPoints(Node n, std::uint64_t seed,
                                        const std::string& family = "geometric");

}  // namespace stillwood::internal

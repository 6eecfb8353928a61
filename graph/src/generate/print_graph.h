// Generated graphs as text.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <span>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

struct PlanePoint {
  double x;
  double y;
};

// Where the nodes of Generate("geometric", n, seed) are, if that succeeds. Those within 1 are
// linked.
std::vector<PlanePoint> GeometricPoints(Node n, std::uint64_t seed);

void PrintEdges(const Graph& graph, std::ostream& out);
void PrintPoints(std::span<const PlanePoint> points, std::ostream& out);

}  // namespace stillwood::internal

// Positions for a graph that has none.
#pragma once

#include <vector>

#include "io/src/drawing/layout/point.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

// Places a connected graph so that distances in the plane come close to those in hops. The same
// graph gives the same points. Time and memory grow with nodes × `max_pivots`.
std::vector<Point> LayOutByStress(const Graph& graph, Node max_pivots);

}  // namespace stillwood::internal

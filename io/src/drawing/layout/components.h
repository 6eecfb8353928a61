// Lays out each component by itself, and packs them in rows.
#pragma once

#include <span>
#include <vector>

#include "io/src/drawing/layout/point.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

// Covers the components of the `wanted` nodes, and leaves other nodes at the origin. An edge is
// about 1 long, and the rows are at least `row_width` long. Edges to `parents` are kept shortest.
std::vector<Point> LayOutComponents(const Graph& graph, std::span<const Node> parents,
                                    const std::vector<bool>& wanted, double row_width = 0);

}  // namespace stillwood::internal

// A rooted forest in rows, one for each depth.
#pragma once

#include <span>
#include <vector>

#include "io/src/drawing/layout/point.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

// Each y is the node's depth. Leaves are 1 apart in x, each other node is above the middle one of
// its children, and no two edges cross. The parents must have no loop.
std::vector<Point> PlaceInLayers(std::span<const Node> parent);

}  // namespace stillwood::internal

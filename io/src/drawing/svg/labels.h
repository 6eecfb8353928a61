// Finds room for the names of nodes.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/src/drawing/layout/point.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

struct NodeLabel {
  Node node = 0;
  std::string text;
  Box box = {};
  // Whether it is so far from its node that a line must join them.
  bool is_far = false;
};

// Puts each label near its node, whose mark has the given radius, where it covers the fewest other
// labels, nodes and edges. Each label takes linear time.
void PlaceLabels(std::span<NodeLabel> labels, double font_size, std::span<const Point> points,
                 std::span<const double> radii, std::span<const Edge> edges);

}  // namespace stillwood::internal

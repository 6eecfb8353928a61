// Finds room for each node's name.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/src/drawing/layout/point.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

struct NodeLabel {
  std::string text;
  Box box = {};
};

// Puts each label beside its node, whose mark has the given radius, where it covers the fewest
// other labels, nodes and edges. Takes quadratic time.
std::vector<NodeLabel> PlaceLabels(std::span<const std::string> texts, double font_size,
                                   std::span<const Point> points, std::span<const double> radii,
                                   std::span<const Edge> edges);

}  // namespace stillwood::internal

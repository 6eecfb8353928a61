// Where the figure of a tree has its nodes, in pixels, and how large they are.
#pragma once

#include <vector>

#include "io/src/drawing/layout/point.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::internal {

inline constexpr double kFigureSide = 720;

struct TreeGeometry {
  std::vector<Point> points;
  // Of a mark that leaves a typical edge in sight.
  double radius = 0;
  // In layers: from one to the next. The first is at 0.
  double layer_height = 0;
  // See Placement.
  Node guessed = 0;
};

TreeGeometry GeometryOf(const GraphFile& file, const Tree& tree, TreeLayout layout);

}  // namespace stillwood::internal

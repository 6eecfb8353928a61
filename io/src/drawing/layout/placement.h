// Where a picture shows each node.
#pragma once

#include <vector>

#include "io/src/drawing/layout/point.h"
#include "stillwood/io/graph_file.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

struct Placement {
  // Indexed by node. The box around them starts at the origin, and its longer side is at most 1.
  std::vector<Point> points;
  // The room that a typical node has, for choosing the size of its mark.
  double spacing = 1;
  // How many nodes had to be fitted in among those that the file gave a position.
  Node guessed = 0;
};

// At the file's positions if at least a quarter of the nodes have one, and not all the same; else
// by a layout. That keeps the edges of `tree` short, and is the same for the same input.
Placement PlaceNodes(const GraphFile& file, const Tree& tree);

}  // namespace stillwood::internal

// One pass of the Fürer-Raghavachari search that applies many improvements at once.
#pragma once

#include <optional>
#include <vector>

#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/bounds/component.h"

namespace stillwood::internal {

// Why a pass found no improvement: each node above the cap is bad, none below it is, and no edge
// joins good nodes of two fragments. At one below the tree's degree, these are FR marks.
struct Obstacle {
  std::vector<bool> bad;
  // What the marks prove of every spanning tree's degree; at least the cap.
  Node lower_bound;
};

// Either lowers the total by which the degrees of `tree` exceed `cap`, raising no degree past the
// cap, or changes nothing and returns the obstacle. Some node must be above the cap.
std::optional<Obstacle> Relieve(const Component& graph, Node cap, UnrootedForest& tree);

}  // namespace stillwood::internal

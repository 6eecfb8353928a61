// One pass of the Fürer-Raghavachari search that applies many improvements at once.
#pragma once

#include <optional>
#include <vector>

#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/bounds/component.h"

namespace stillwood::internal {

// Why a pass found no improvement: each node above its limit is bad, none below it is, and no edge
// joins good nodes of two fragments. At one below the tree's excess, these are FR marks.
struct Obstacle {
  std::vector<bool> bad;
  // What the marks prove of every spanning tree's excess; at least that of the pass.
  Node lower_bound;
};

// Either lowers the total by which the degrees of `tree` pass their limits at that excess, or
// returns the obstacle. It raises no degree past its limit. Some node must be above its own.
std::optional<Obstacle> Relieve(const Component& graph, Node excess, UnrootedForest& tree);

}  // namespace stillwood::internal

// Looks for FR marks that prove a tree optimal, where the search's own marks prove one less.
#pragma once

#include <optional>
#include <vector>

#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/bounds/component.h"

namespace stillwood::internal {

// Given FR marks of `tree`, a subset of the bad nodes that are FR marks too and whose lower bound
// is the tree's excess, if a few sweeps find one.
std::optional<std::vector<bool>> ProveOptimal(const Component& graph, const UnrootedForest& tree,
                                              const std::vector<bool>& bad);

}  // namespace stillwood::internal

// Whether as many edges as a tree has can be chosen at a given excess, connected or not.
#pragma once

#include <optional>

#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/bounds/component.h"
#include "stillwood/bound.h"

namespace stillwood::internal {

// A proof that they cannot, under the graph's own numbers. It starts from the edges of `tree`, and
// gives up after work in proportion to the component.
std::optional<BoundProof> ProveTooFewEdgesFit(const Component& graph, const UnrootedForest& tree,
                                              Node excess);

}  // namespace stillwood::internal

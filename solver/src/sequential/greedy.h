// A first spanning tree of low degree, with no guarantee.
#pragma once

#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/bounds/component.h"

namespace stillwood::internal {

UnrootedForest GreedyTree(const Component& graph);

}  // namespace stillwood::internal

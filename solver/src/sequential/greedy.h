// A first spanning tree of low degree, with no guarantee.
#pragma once

#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/sequential/component.h"

namespace stillwood::internal {

UnrootedForest GreedyTree(const Component& graph);

}  // namespace stillwood::internal

// A first spanning tree of low degree, with no guarantee.
#pragma once

#include "stillwood/internal/component.h"
#include "stillwood/internal/unrooted_forest.h"

namespace stillwood::internal {

UnrootedForest GreedyTree(const Component& graph);

}  // namespace stillwood::internal

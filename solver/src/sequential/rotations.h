// A bounded random search for a lower excess than FR improvements alone can reach.
#pragma once

#include <cstdint>

#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/bounds/component.h"

namespace stillwood::internal {

// Tries to lower the excess of `tree`, which must be above the caps' goal, by one. Takes the
// constant-time steps that it uses off `budget`, and gives up when that is spent. On failure it
// returns false and leaves the tree as it was.
bool LowerByRotations(const Component& graph, UnrootedForest& tree, std::int64_t& budget);

}  // namespace stillwood::internal

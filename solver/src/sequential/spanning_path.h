// A bounded random search for a spanning path.
#pragma once

#include <cstdint>

#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/bounds/component.h"

namespace stillwood::internal {

// Replaces `tree` by a path, and returns true, if it finds one. Takes the rotations that it makes
// off `budget`. All caps are equal, and 2 at most.
bool FindSpanningPath(const Component& graph, UnrootedForest& tree, std::int64_t& budget);

}  // namespace stillwood::internal

// The lightest tree of a component within its caps.
#pragma once

#include <vector>

#include "solver/src/bounds/component.h"
#include "solver/src/exact.h"
#include "solver/src/weight/weights.h"
#include "solver/src/work_limit.h"

namespace stillwood::internal {

// Takes the parents of a tree within the caps, and leaves those of the lightest that it found,
// rooted at node 0. Returns a lower bound in units. Unless it reached the limit, that is the tree's
// weight; for weights that are not whole, to ten digits.
double LeastWeight(const Component& graph, const Weights& weights, std::vector<Node>& parent,
                   WorkLimit& limit);

// The same search, under weights of its own and without a tree to start from, until it finds any.
// The graph is connected. Where the caps leave little room, it sees what a SAT solver cannot count.
SearchResult BranchForTree(const Graph& graph, const Caps& caps, WorkLimit& limit);

}  // namespace stillwood::internal

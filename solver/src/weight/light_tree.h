// Light trees of a component within its caps, with no guarantee.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/src/weight/relaxation.h"
#include "solver/src/weight/weights.h"
#include "solver/src/work_limit.h"

namespace stillwood::internal {

// The parents of a tree within the caps, with any root, that prefers the early edges. They must
// connect the graph.
std::optional<std::vector<Node>> GreedyWithinCaps(const Component& graph,
                                                  std::span<const WeightedEdge> edges,
                                                  WorkLimit& limit);

// Exchanges edges of the tree for lighter ones among `edges`, within the caps. Returns its weight.
double ExchangeEdges(const Component& graph, const Weights& weights,
                     std::span<const WeightedEdge> edges, std::vector<Node>& parent,
                     WorkLimit& limit);

}  // namespace stillwood::internal

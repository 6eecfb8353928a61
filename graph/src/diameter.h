// The most hops between two nodes of one component.
#pragma once

#include <optional>

#include "stillwood/graph.h"

namespace stillwood::internal {

// Exact, or else empty: it gives up after 64 breadth-first searches and 2^28 steps. Most graphs
// need few searches, but one in which all nodes look alike needs one from each.
std::optional<Node> DiameterOf(const Graph& graph);

}  // namespace stillwood::internal

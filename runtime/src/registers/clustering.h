// An order of a graph's nodes in which neighbours lie close together.
#pragma once

#include <cstddef>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

// A node with more neighbours than this is a hub.
std::size_t HubDegree(Node node_count, std::size_t edge_count);

struct Clustering {
  // Breadth-first clusters, end to end, sweeping outward from the least node of each component.
  std::vector<Node> order;
  // These are in no cluster.
  std::vector<Node> hubs;
};

// Leaves out the nodes that are `skipped`. Threads grow clusters at once, so on a large graph the
// result differs from call to call.
Clustering Cluster(const Graph& graph, std::size_t cluster_size, const std::vector<bool>& skipped);

}  // namespace stillwood::internal

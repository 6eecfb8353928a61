// Carries a network's registers over to another graph.
#pragma once

#include <memory>
#include <span>

#include "stillwood/graph.h"
#include "stillwood/network.h"

namespace stillwood::internal {

// The graph that the machine was made on.
Graph GraphOf(const Machine& machine);

// The same protocol and registers on a graph with at least as many nodes. New nodes start clean,
// and so do those of `restarted`, which is sorted.
std::unique_ptr<Machine> CopyOnto(const Graph& graph, const Machine& machine,
                                  std::span<const Node> restarted = {});

// Like CopyOnto, in place.
void Rewire(AnyNetwork& network, const Graph& graph, std::span<const Node> restarted);

}  // namespace stillwood::internal

// Carries a network's registers over to another graph.
#pragma once

#include <memory>
#include <span>
#include <utility>

#include "stillwood/graph.h"
#include "stillwood/network.h"

namespace stillwood::internal {

// Assigning one to a Network<P> replaces its machine, which is all the state that it has. The new
// one must come from the old one's `On`, which keeps its type.
struct NetworkOfMachine : AnyNetwork {
  explicit NetworkOfMachine(std::unique_ptr<Machine> machine) : AnyNetwork(std::move(machine)) {}
};

// The graph that the machine was made on.
Graph GraphOf(const Machine& machine);

// The same protocol and registers on a graph with at least as many nodes. New nodes start clean,
// and so do those of `restarted`, which is sorted.
std::unique_ptr<Machine> CopyOnto(const Graph& graph, const Machine& machine,
                                  std::span<const Node> restarted = {});

// Like CopyOnto, in place.
void Rewire(AnyNetwork& network, const Graph& graph, std::span<const Node> restarted);

}  // namespace stillwood::internal

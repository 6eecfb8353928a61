// Carries a network's registers over to another layout.
#pragma once

#include <memory>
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

// The same protocol and registers. Any further nodes of the layout start clean.
std::unique_ptr<Machine> CopyOf(const Machine& machine, Layout layout);

}  // namespace stillwood::internal

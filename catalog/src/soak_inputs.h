// The graphs and the events of a soak.
#pragma once

#include <cstdint>

#include "graph/src/topology.h"
#include "stillwood/event.h"
#include "stillwood/graph.h"
#include "stillwood/random.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

template <class Items>
auto PickOne(const Items& items, Random& random) {
  return items[random.Below(static_cast<std::uint32_t>(items.size()))];
}

// Of up to `most_nodes`, from any family or hard shape, and not always connected.
Graph SoakGraph(Node most_nodes, Random& random);

// A few possible events of any kinds.
Burst SoakEvents(Topology topology, Random& random);

// One possible event, or a new node with its links. Half of the links that go are the tree's.
Burst SoakFault(const Topology& topology, const Tree& tree, Random& random);

}  // namespace stillwood::internal

// The graphs and the events of a soak.
#pragma once

#include <cstdint>
#include <vector>

#include "stillwood/event.h"
#include "stillwood/graph.h"
#include "stillwood/random.h"

namespace stillwood::internal {

template <class Items>
auto PickOne(const Items& items, Random& random) {
  return items[random.Below(static_cast<std::uint32_t>(items.size()))];
}

// Of up to `most_nodes`, from any family or hard shape, and not always connected.
Graph SoakGraph(Node most_nodes, Random& random);

// A few possible events of any kinds. `removed` flags the nodes that have left, and is kept so.
Burst SoakEvents(const Graph& graph, std::vector<bool>& removed, Random& random);

}  // namespace stillwood::internal

// Families of graphs that are composed at random from hubs, tiers, lattices, subdivisions, cliques
// and trees. No rule of the protocol was written with one of them in view.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "stillwood/graph.h"

namespace stillwood::bench {

struct ComposedFamily {
  // How it is made, such as "subdivided(tiers(...))".
  std::string recipe;
  // A connected graph of about n nodes. Each size has the same recipe.
  std::function<Graph(Node n)> build;
};

ComposedFamily Compose(std::uint64_t seed);

}  // namespace stillwood::bench

// What a reader hands over: the nodes in their final order, and the edges as the file listed them.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

struct Listing {
  NodeNames names;
  std::vector<Edge> edges;
  std::vector<Position> positions = {};
};

// Labels serve only to be shown, so each is made fit for that and never refused. `labels` is by
// node. Those that repeat the name are dropped.
NodeNames Labelled(NodeNames names, std::vector<std::string> labels);

// A sum of hashes, which is 0 if each arc comes as often as its reverse.
std::uint64_t Imbalance(std::span<const Edge> arcs);

}  // namespace stillwood::internal

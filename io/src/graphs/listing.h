// What a reader hands over: the nodes in their final order, and the edges as the file listed them.
#pragma once

#include <string>
#include <string_view>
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

inline constexpr std::string_view kIgnoredWeights = "ignored the weights";
inline constexpr std::string_view kIgnoredDirections = "ignored the directions of the edges";

}  // namespace stillwood::internal

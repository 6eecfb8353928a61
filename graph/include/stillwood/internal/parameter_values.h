// What a protocol's parameters are given, by their names.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "stillwood/tree_options.h"

namespace stillwood::internal {

using Settings = std::map<std::string, std::string>;
using ValueLists = std::map<std::string, std::vector<std::int64_t>>;
// Each node's neighbours, by port. Empty if ports follow the identities.
using Ports = std::vector<std::vector<Node>>;

struct ParameterValues {
  // As text. A node goes by its identity.
  Settings settings = {};
  // In the order of Graph::Edges, and by node.
  ValueLists of_edges = {};
  ValueLists of_nodes = {};
  // For a protocol that takes a root and caps.
  TreeOptions wanted = {};
  // Only the checker chooses these.
  Ports ports = {};

  bool empty() const {
    return settings.empty() && of_edges.empty() && of_nodes.empty() && wanted.empty() &&
           ports.empty();
  }
};

}  // namespace stillwood::internal

// What a user can ask of a tree. Each member has the name of its flag; see docs/deploy.md.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood {

enum class Minimize : std::uint8_t { kDepth, kWeight };

struct TreeOptions {
  // Each becomes a root, and no other node of their components does. Any other component is rooted
  // at its least node.
  std::vector<Node> root = {};
  // A cap, of 1 or more, on each node's tree edges, the one to its parent included.
  std::optional<Node> max_degree = {};
  // The caps of the nodes that differ. Without `max_degree`, the other nodes have none.
  std::map<Node, Node> caps = {};
  // What to make small within the caps, by default the depth. Without caps, it is made small within
  // the degree that was found.
  std::optional<Minimize> minimize = {};
  // Empty, or a finite number for each edge in the order of Graph::Edges.
  std::vector<double> weight = {};

  bool has_caps() const { return max_degree || !caps.empty(); }
  // kNoNode if it has none.
  Node CapOf(Node v) const {
    const auto own = caps.find(v);
    return own != caps.end() ? own->second : max_degree.value_or(kNoNode);
  }
  bool empty() const { return root.empty() && !has_caps() && !minimize && weight.empty(); }
};

}  // namespace stillwood

// Fürer and Raghavachari's method works on a node's excess, its degree less its cap, as it does on
// its degree. So the solver, the bounds and the verifier all lower or judge the greatest excess.
// Where no caps are given each is 0, and the excess is the degree.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "graph/src/forest/unrooted_forest.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

class Caps {
 public:
  // No degree reaches it, and adding a degree to it does not overflow.
  static constexpr Node kUnlimited = Graph::kMaxNodes;

  Caps() = default;
  explicit Caps(std::vector<Node> by_node) : by_node_(std::move(by_node)) {}

  bool empty() const { return by_node_.empty(); }
  Node operator[](Node v) const { return empty() ? 0 : by_node_[v]; }
  Node least() const { return empty() ? 0 : std::ranges::min(by_node_); }
  Node most() const { return empty() ? 0 : std::ranges::max(by_node_); }

  // The excess at which there is nothing left to lower: that of a path, or none.
  Node goal() const { return empty() ? 2 : 0; }

  // 0 within the cap.
  Node Excess(Node v, Node degree) const { return degree - std::min(degree, (*this)[v]); }
  Node MaxExcess(const UnrootedForest& forest) const {
    Node most = 0;
    for (Node v = 0; v < forest.node_count(); ++v)
      most = std::max(most, Excess(v, forest.degree(v)));
    return most;
  }

 private:
  std::vector<Node> by_node_;
};

}  // namespace stillwood::internal

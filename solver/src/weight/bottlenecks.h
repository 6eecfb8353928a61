// Kruskal's union-find, which also tells the dearest edge on the tree path between two nodes. It
// unites by size and compresses no path, so each link keeps the cost at which it was made.
#pragma once

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

class Bottlenecks {
 public:
  explicit Bottlenecks(Node n) : sets_(n) {}

  // The edges of a tree, cheapest first.
  void Add(Node u, Node v, double cost) {
    while (sets_[u].up != kNoNode) u = sets_[u].up;
    while (sets_[v].up != kNoNode) v = sets_[v].up;
    if (sets_[u].size > sets_[v].size) std::swap(u, v);
    sets_[u].up = v;
    sets_[u].cost = cost;
    sets_[v].size += sets_[u].size;
  }

  double Between(Node u, Node v) const {
    double dearest = -std::numeric_limits<double>::infinity();
    for (; u != v; u = sets_[u].up) {
      if (sets_[u].size > sets_[v].size) std::swap(u, v);
      dearest = std::max(dearest, sets_[u].cost);
    }
    return dearest;
  }

 private:
  struct Set {
    Node up = kNoNode;
    Node size = 1;
    double cost = 0;
  };

  std::vector<Set> sets_;
};

}  // namespace stillwood::internal

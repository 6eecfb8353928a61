// Union-find over nodes, by size and with path halving.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

class DisjointSets {
 public:
  explicit DisjointSets(Node n) : link_(n, -1) {}

  Node Find(Node v) {
    while (link_[v] >= 0) {
      const std::int32_t next = link_[Leader(v)];
      if (next >= 0) link_[v] = next;
      v = Leader(v);
    }
    return v;
  }

  Node SizeOf(Node v) { return static_cast<Node>(-link_[Find(v)]); }

  // False if the two are in one set already.
  bool Unite(Node u, Node v) {
    u = Find(u);
    v = Find(v);
    if (u == v) return false;
    if (link_[u] > link_[v]) std::swap(u, v);
    link_[u] += link_[v];
    link_[v] = static_cast<std::int32_t>(u);
    return true;
  }

 private:
  Node Leader(Node v) const { return static_cast<Node>(link_[v]); }

  // The next node towards the set's representative; there, minus the size of the set.
  std::vector<std::int32_t> link_;
};

}  // namespace stillwood::internal

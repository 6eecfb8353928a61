// A forest whose edges come and go in constant time, and that is rooted on demand in linear time.
// A node keeps only its degree and the XOR of its neighbours. At a leaf that is the one neighbour,
// so peeling leaves recovers every edge.
#pragma once

#include <span>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

struct Rooting {
  // kNoNode at a root.
  std::vector<Node> parent;
  // All nodes, each before its parent.
  std::vector<Node> bottom_up;
};

// Makes `v` the root of its tree, and returns the length of the path that it turned round.
Node Evert(std::span<Node> parent, Node v);

class UnrootedForest {
 public:
  explicit UnrootedForest(Node n) : nodes_(n) {}
  explicit UnrootedForest(std::span<const Node> parent);

  Node node_count() const { return static_cast<Node>(nodes_.size()); }
  Node degree(Node v) const { return nodes_[v].degree; }

  // Unchecked: the caller cuts only edges that exist, and leaves no cycle for `Root` to find.
  void Link(Node u, Node v) {
    nodes_[u].Add(v);
    nodes_[v].Add(u);
  }
  void Cut(Node u, Node v) {
    nodes_[u].Remove(v);
    nodes_[v].Remove(u);
  }

  // Roots each tree at a centre.
  Rooting Root() const;

 private:
  struct Neighbors {
    Node degree = 0;
    Node xored = 0;

    void Add(Node v) {
      ++degree;
      xored ^= v;
    }
    void Remove(Node v) {
      --degree;
      xored ^= v;
    }
  };

  std::vector<Neighbors> nodes_;
};

}  // namespace stillwood::internal

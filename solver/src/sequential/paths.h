// Disjoint paths that can be cut, joined and turned round in logarithmic time, amortized.
#pragma once

#include <array>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

class Paths {
 public:
  // Each node starts as a path by itself.
  explicit Paths(Node n) : nodes_(n) {}

  bool AreOnOnePath(Node u, Node v);
  bool IsFirst(Node v);
  void TurnRound(Node v);
  // Cuts the edge after v, and returns the node at its other end, or kNoNode if v is last.
  Node CutAfter(Node v);
  // Joins the last node of one path to the first of another.
  void Join(Node last, Node first);

 private:
  // A path is a splay tree, in order.
  struct Place {
    Node up = kNoNode;
    std::array<Node, 2> below = {kNoNode, kNoNode};
    // The subtree is yet to be mirrored.
    bool mirrored = false;
  };

  std::size_t SideOf(Node v) const { return nodes_[nodes_[v].up].below[1] == v ? 1 : 0; }
  void Hang(Node child, Node parent, std::size_t side);
  void Unmirror(Node v);
  void Rotate(Node v);
  void Splay(Node v);

  std::vector<Place> nodes_;
  std::vector<Node> ancestors_;
};

}  // namespace stillwood::internal

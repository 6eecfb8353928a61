// A choice of edges under the caps, which local changes bring closer to being connected.
#pragma once

#include <vector>

#include "graph/src/forest/disjoint_sets.h"
#include "solver/src/exact.h"

namespace stillwood::internal {

class Choice {
 public:
  // Keeps a reference to the block.
  Choice(const CappedBlock& block, const std::vector<Edge>& edges);

  // Joins pieces wherever one added edge or one exchange does. Returns whether any were joined.
  bool Merge();

  // The nodes of each connected piece.
  std::vector<std::vector<Node>> Pieces();
  // A spanning tree of each piece.
  std::vector<Edge> Forest() const;

 private:
  bool HasRoom(Node v) const { return chosen_[v].size() < block_.caps[v]; }
  void Link(Node u, Node v);
  void Cut(Node u, Node v);
  bool Join(Node u, Node v);
  bool Exchange(Node u, Node v);

  const CappedBlock& block_;
  // Each node's chosen neighbours.
  std::vector<std::vector<Node>> chosen_;
  DisjointSets pieces_;
  // By a piece's leader: it is one cycle, and so holds together without any one edge.
  std::vector<bool> is_cycle_;
};

}  // namespace stillwood::internal

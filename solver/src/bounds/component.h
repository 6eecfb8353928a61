// One connected component, copied out of a graph and renumbered in breadth-first order, so that
// the solver's many sweeps find neighbours close together in memory.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/bounds/caps.h"
#include "stillwood/graph.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

class Component {
 public:
  // The component of `first`, which becomes node 0. `renumbered` has an entry for each node of the
  // graph; those of this component must be kNoNode, and receive their new numbers.
  Component(const Graph& graph, Node first, std::span<Node> renumbered, const Caps& caps = {});

  Node node_count() const { return static_cast<Node>(original_.size()); }
  std::size_t edge_count() const { return neighbors_.size() / 2; }

  std::span<const Node> neighbors(Node v) const {
    return {neighbors_.data() + offsets_[v], neighbors_.data() + offsets_[v + 1]};
  }
  Node degree(Node v) const { return static_cast<Node>(offsets_[v + 1] - offsets_[v]); }
  bool HasEdge(Node u, Node v) const;
  // The neighbours of all nodes, counted in a row.
  std::size_t first_arc(Node v) const { return offsets_[v]; }

  const Caps& caps() const { return caps_; }
  // The most tree edges that v can have at that excess.
  Node limit(Node v, Node excess) const { return caps_[v] + excess; }

  // The same edges under the same numbers.
  Graph ToGraph() const;

  // The part of a spanning forest of the graph that lies here.
  UnrootedForest Restrict(const Tree& forest, std::span<const Node> renumbered) const;

  // The node's number in the graph.
  Node original(Node v) const { return original_[v]; }

 private:
  std::vector<Node> original_;
  std::vector<std::size_t> offsets_ = {0};
  std::vector<Node> neighbors_;
  Caps caps_;
};

}  // namespace stillwood::internal

#include "solver/src/exact/choice.h"

#include <algorithm>

namespace stillwood::internal {

Choice::Choice(const CappedBlock& block, const std::vector<Edge>& edges)
    : block_(block),
      chosen_(block.graph.node_count()),
      pieces_(block.graph.node_count()),
      is_cycle_(block.graph.node_count(), true) {
  // With higher caps, an edge that closes a cycle only takes room.
  const bool keeps_cycles = std::ranges::max(block.caps) <= 2;
  for (const auto [u, v] : edges) {
    if (pieces_.Unite(u, v) || keeps_cycles) Link(u, v);
  }
  for (Node v = 0; v < chosen_.size(); ++v) {
    if (chosen_[v].size() != 2) is_cycle_[pieces_.Find(v)] = false;
  }
}

bool Choice::Merge() {
  bool merged = false;
  for (Node u = 0; u < chosen_.size(); ++u) {
    for (const Node v : block_.graph.neighbors(u)) {
      const Node a = pieces_.Find(u);
      const Node b = pieces_.Find(v);
      if (a == b) continue;
      const bool exchanged = is_cycle_[b] && Exchange(u, v);
      if (!exchanged && !Join(u, v)) continue;
      const bool is_cycle = exchanged && is_cycle_[a];
      pieces_.Unite(a, b);
      is_cycle_[pieces_.Find(a)] = is_cycle;
      merged = true;
    }
  }
  return merged;
}

// If v lies on a cycle, it can make room by opening that.
bool Choice::Join(Node u, Node v) {
  if (!HasRoom(u)) return false;
  if (!HasRoom(v) && is_cycle_[pieces_.Find(v)]) Cut(v, chosen_[v].front());
  if (!HasRoom(v)) return false;
  Link(u, v);
  return true;
}

// The cycle through v takes the place of an edge at u.
bool Choice::Exchange(Node u, Node v) {
  for (const Node next_u : chosen_[u]) {
    for (const Node next_v : chosen_[v]) {
      if (!block_.graph.HasEdge(next_u, next_v)) continue;
      Cut(u, next_u), Cut(v, next_v);
      Link(u, v), Link(next_u, next_v);
      return true;
    }
  }
  return false;
}

std::vector<std::vector<Node>> Choice::Pieces() {
  std::vector<std::vector<Node>> pieces(chosen_.size());
  for (Node v = 0; v < chosen_.size(); ++v) pieces[pieces_.Find(v)].push_back(v);
  std::erase_if(pieces, [](const std::vector<Node>& piece) { return piece.empty(); });
  return pieces;
}

std::vector<Edge> Choice::Forest() const {
  std::vector<Edge> edges;
  DisjointSets trees(block_.graph.node_count());
  for (Node u = 0; u < chosen_.size(); ++u) {
    for (const Node v : chosen_[u]) {
      if (trees.Unite(u, v)) edges.push_back({u, v});
    }
  }
  return edges;
}

void Choice::Link(Node u, Node v) {
  chosen_[u].push_back(v);
  chosen_[v].push_back(u);
}

void Choice::Cut(Node u, Node v) {
  std::erase(chosen_[u], v);
  std::erase(chosen_[v], u);
}

}  // namespace stillwood::internal

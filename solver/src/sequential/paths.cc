#include "solver/src/sequential/paths.h"

#include <utility>

namespace stillwood::internal {

bool Paths::AreOnOnePath(Node u, Node v) {
  Splay(u);
  Splay(v);
  return u == v || nodes_[u].up != kNoNode;
}

bool Paths::IsFirst(Node v) {
  Splay(v);
  return nodes_[v].below[0] == kNoNode;
}

void Paths::TurnRound(Node v) {
  Splay(v);
  nodes_[v].mirrored = true;
}

Node Paths::CutAfter(Node v) {
  Splay(v);
  Node next = std::exchange(nodes_[v].below[1], kNoNode);
  if (next == kNoNode) return kNoNode;
  nodes_[next].up = kNoNode;
  for (Unmirror(next); nodes_[next].below[0] != kNoNode; Unmirror(next))
    next = nodes_[next].below[0];
  Splay(next);
  return next;
}

void Paths::Join(Node last, Node first) {
  Splay(last);
  Splay(first);
  Hang(first, last, 1);
}

void Paths::Hang(Node child, Node parent, std::size_t side) {
  if (parent != kNoNode) nodes_[parent].below[side] = child;
  if (child != kNoNode) nodes_[child].up = parent;
}

void Paths::Unmirror(Node v) {
  Place& place = nodes_[v];
  if (!std::exchange(place.mirrored, false)) return;
  std::swap(place.below[0], place.below[1]);
  for (const Node child : place.below) {
    if (child != kNoNode) nodes_[child].mirrored = !nodes_[child].mirrored;
  }
}

void Paths::Rotate(Node v) {
  const Node parent = nodes_[v].up;
  const Node grandparent = nodes_[parent].up;
  const std::size_t side = SideOf(v);
  Hang(v, grandparent, grandparent == kNoNode ? 0 : SideOf(parent));
  Hang(nodes_[v].below[1 - side], parent, side);
  Hang(parent, v, 1 - side);
}

void Paths::Splay(Node v) {
  for (Node above = v; above != kNoNode; above = nodes_[above].up) ancestors_.push_back(above);
  for (; !ancestors_.empty(); ancestors_.pop_back()) Unmirror(ancestors_.back());
  while (nodes_[v].up != kNoNode) {
    const Node parent = nodes_[v].up;
    if (nodes_[parent].up != kNoNode) Rotate(SideOf(v) == SideOf(parent) ? parent : v);
    Rotate(v);
  }
}

}  // namespace stillwood::internal

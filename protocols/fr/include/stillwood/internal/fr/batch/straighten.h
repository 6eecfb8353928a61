// Straighten: a tree of degree 3 is an FR-tree once no two leaves are neighbours, which needs no
// probe. A leaf invites a neighbouring leaf of lower rank, its guest. That one hops over and
// invites its old parent, and so on until the branch is gone up to a fork.
//
// A node hops only as a leaf that invites no one, and to a leaf, so there is no loop and no new
// fork. It ends from any state: each hop uses up a try, and a node waits only for one of lower
// rank.
#pragma once

#include <algorithm>
#include <tuple>

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

Id GuestOf(const auto& node) { return In<Straightening>(node).guest; }
Id ChildOf(const auto& node) { return In<Straightening>(node).child; }
bool IsLeaf(const auto& node) { return node->degree == 1 && ChildOf(node) == kNoId; }

// The root cannot hop, so it counts as highest.
auto LeafOrder(const auto& node) {
  return std::tuple(node->tree.parent == kNoId, node->tree.distance, node.id());
}

bool CanFollow(const auto& guest, const auto& host) {
  return guest->tree.parent != kNoId && guest->tree.parent != host.id() &&
         LeafOrder(guest) < LeafOrder(host) && In<Straightening>(guest).tries != 0;
}

// The last child to leave can tell that the node does not know yet, and waits to see if it follows.
bool IsExpected(const auto& guest, const auto& host) {
  if (ChildOf(guest) == host.id()) return host->tree.parent != guest.id();
  return IsLeaf(guest) && CanFollow(guest, host);
}

inline Id SomeChild(View v) {
  Id child = kNoId;
  ForEachChild(v, [&](Neighbor u) { child = u.id(); });
  return child;
}

inline Id DueGuest(View v) {
  if (TreeDegree(v) != 1) return kNoId;
  const Neighbor invited = v.Find(GuestOf(v));
  if (invited && IsExpected(invited, v)) return invited.id();
  for (const Neighbor u : v.neighbors()) {
    if (IsLeaf(u) && CanFollow(u, v)) return u.id();
  }
  return kNoId;
}

inline Neighbor Host(View v) {
  if (GuestOf(v) != kNoId || SomeChild(v) != kNoId) return {};
  for (const Neighbor u : v.neighbors()) {
    if (u->degree == 1 && GuestOf(u) == v.id() && IsExpected(v, u) && CanFollow(v, u)) return u;
  }
  return {};
}

inline void CountEdges(View v, Register& next) {
  next.degree = TreeDegree(v);
  next.state.edit<Straightening>().child = SomeChild(v);
}

inline void EnterStraightening(View v, Register& next) {
  next.state.set(Straightening{.tries = kTriesInAWave});
  CountEdges(v, next);
}

constexpr auto StraightenRules() {
  using Work = Diffusion<Straightening>;
  return InOrder(Rule(
                     "Hop", [](View v) { return static_cast<bool>(Host(v)); },
                     [](View v, Register& next) {
                       const Neighbor host = Host(v);
                       const Count rank = std::max(v->tree.distance, host->tree.distance);
                       Straightening& state = next.state.edit<Straightening>();
                       state.guest = std::exchange(next.tree.parent, host.id());
                       --state.tries;
                       next.tree.distance = std::min(rank + 1, v->order.nodes);
                       CountEdges(v, next);
                       Work::Engage(v, next, host);
                     }),
                 Rule(
                     "Invite",
                     [](View v) {
                       return v->degree != TreeDegree(v) || ChildOf(v) != SomeChild(v) ||
                              GuestOf(v) != DueGuest(v);
                     },
                     [](View v, Register& next) {
                       CountEdges(v, next);
                       next.state.edit<Straightening>().guest = DueGuest(v);
                     }),
                 Work::ReportRules([](View v) {
                   return GuestOf(v) == kNoId && (v->degree != 1 || AllInSameWave(v));
                 }));
}

}  // namespace stillwood::internal::fr

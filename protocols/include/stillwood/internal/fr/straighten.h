// Straighten: a tree of degree 3 is an FR-tree once no two leaves are neighbours, which needs no
// probe. A leaf invites a neighbouring leaf of lower rank, its offer's target. That one hops over
// and invites its old parent, and so on until the branch is gone up to a fork.
//
// A node hops only as a leaf that invites no one, and to a leaf, so there is no loop and no new
// fork. It ends from any state: each hop uses up a try, and a node waits only for one of lower
// rank.
#pragma once

#include <algorithm>
#include <tuple>

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

// The root cannot hop, so it counts as highest.
auto LeafOrder(const auto& node) {
  return std::tuple(node->tree.parent == kNoId, node->tree.distance, node.id());
}

bool CanFollow(const auto& guest, const auto& host) {
  return guest->tries != 0 && guest->tree.parent != kNoId && guest->tree.parent != host.id() &&
         LeafOrder(guest) < LeafOrder(host);
}

// A node names one of its children as `via`.
bool IsLeaf(const auto& node) { return node->degree == 1 && node->offer.via == kNoId; }

// The last child to leave can tell that the node does not know yet, and waits to see if it follows.
bool IsExpected(const auto& guest, const auto& host) {
  if (guest->offer.via == host.id()) return host->tree.parent != guest.id();
  return IsLeaf(guest) && CanFollow(guest, host);
}

inline Id SomeChild(View v) {
  Id child = kNoId;
  ForEachChild(v, [&](Neighbor u) { child = u.id(); });
  return child;
}

inline Id DueGuest(View v) {
  if (TreeDegree(v) != 1) return kNoId;
  const Neighbor invited = v.Find(v->offer.target);
  if (invited && InSameWave(invited, v) && IsExpected(invited, v)) return invited.id();
  for (const Neighbor u : v.neighbors()) {
    if (IsLeaf(u) && InSameWave(u, v) && CanFollow(u, v)) return u.id();
  }
  return kNoId;
}

inline Neighbor Host(View v) {
  if (v->offer.target != kNoId || SomeChild(v) != kNoId) return {};
  for (const Neighbor u : v.neighbors()) {
    if (u->degree != 1 || u->offer.target != v.id() || !InSameWave(u, v)) continue;
    if (IsExpected(v, u) && CanFollow(v, u)) return u;
  }
  return {};
}

inline void Recount(View v, Register& next) {
  next.degree = TreeDegree(v);
  next.offer.via = SomeChild(v);
}

constexpr auto StraightenRules() {
  return InOrder(Rule(
                     "Hop", [](View v) { return static_cast<bool>(Host(v)); },
                     [](View v, Register& next) {
                       const Neighbor host = Host(v);
                       const Count rank = std::max(v->tree.distance, host->tree.distance);
                       next.offer.target = std::exchange(next.tree.parent, host.id());
                       next.tree.distance = std::min(rank + 1, v->order.nodes);
                       --next.tries;
                       Recount(v, next);
                       Engage(v, next, host);
                     }),
                 Rule(
                     "Invite",
                     [](View v) {
                       return v->degree != TreeDegree(v) || v->offer.via != SomeChild(v) ||
                              v->offer.target != DueGuest(v);
                     },
                     [](View v, Register& next) {
                       Recount(v, next);
                       next.offer.target = DueGuest(v);
                     }),
                 ReportWhenStill<Register>([](View v) {
                   return v->offer.target == kNoId && (v->degree != 1 || AllInSameWave(v));
                 }));
}

}  // namespace stillwood::internal::fr

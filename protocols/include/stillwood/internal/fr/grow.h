// Grow: builds a tree from nothing, with few nodes above the cap. From the root outward, each node
// invites as many loose neighbours as it has room for, those with the fewest links first. Adopt
// then hangs the nodes that growth left out from their least loaded neighbours, whatever the cap.
//
// Both end from any state: a node attaches once, and invites again only after all that it invited
// have attached. Only a loose node changes its parent, and it has no children, so there is no loop.
#pragma once

#include <utility>

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

inline bool IsLoose(const auto& node) { return node->role == Role::kLoose; }

// What the survey just before has reached stays, so that it never loses its way to the root.
inline void EnterGrowth(View v, Register& next) {
  const bool was_reached =
      v->tree.root == v->order.root && static_cast<std::uint8_t>(v->zone.salt + 1) == v->wave.tick;
  if (v->wave.phase == Phase::kGrow && !was_reached) next.tree = {}, next.zone = {};
  if (v->tree.parent == kNoId && !IsRoot(v)) next.role = Role::kLoose;
}

inline bool Invites(const auto& host, const auto& guest, View v) {
  if (Or(IsLoose(host), !IsLoose(guest))) return false;
  if (v->wave.phase == Phase::kAdopt) return true;
  return host->role == Role::kInviting &&
         host->threshold.Admits(guest->links, guest.id(), v->wave.tick);
}

inline bool AwaitsGuests(View v) {
  return v.Any([=](Neighbor u) { return Invites(v, u, v); });
}

inline bool CanInvite(View v) {
  return v->wave.phase == Phase::kGrow && v.Any([](Neighbor u) { return IsLoose(u); }) &&
         TreeDegree(v) < Cap(v);
}

inline void Invite(View v, Register& next) {
  Candidates guests;
  for (const Neighbor u : v.neighbors()) {
    if (IsLoose(u)) guests.push_back({u->links, u.id()});
  }
  next.degree = TreeDegree(v);
  next.threshold = AdmitBest(guests, Cap(v) - v->degree, v->wave.tick);
  next.role = Role::kInviting;
}

inline Neighbor LeastLoadedHost(View v) {
  const auto load = [=](Neighbor u) {
    return std::pair(u->degree, Shuffled(u.id(), v->wave.tick) ^ Shuffled(v.id(), 0) >> 1);
  };
  Neighbor best;
  for (const Neighbor u : v.neighbors()) {
    if (Invites(u, v, v) && (!best || load(u) < load(best))) best = u;
  }
  return best;
}

constexpr auto GrowRules() {
  return InOrder(
      Rule(
          "Attach", [](View v) { return IsLoose(v) && LeastLoadedHost(v) && AllInSameWave(v); },
          [](View v, Register& next) {
            const Neighbor host = LeastLoadedHost(v);
            next.tree.parent = host.id();
            next.tree.distance = host->tree.distance + 1;
            next.degree = 1;
            next.role = Role::kIdle;
            Engage(v, next, host);
            if (CanInvite(v)) Invite(v, next);
          }),
      Rule(
          "Invite",
          [](View v) {
            return !IsLoose(v) && IsAwaited(v) && CanInvite(v) && !AwaitsGuests(v) &&
                   AllInSameWave(v);
          },
          [](View v, Register& next) { Invite(v, next); })
          .Wakes([](View, Neighbor u) { return IsLoose(u); }),
      ReportWhenStill<Register>(
          [](View v) { return IsLoose(v) || (!AwaitsGuests(v) && AllInSameWave(v)); }));
}

}  // namespace stillwood::internal::fr

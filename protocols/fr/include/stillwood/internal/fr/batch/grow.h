// Grow: builds a tree from nothing, with few nodes above the cap. From the root outward, each node
// invites as many loose neighbours as it has room for, those with the fewest links first. Adopt
// then hangs the nodes that growth left out from their least loaded neighbours, whatever the cap.
//
// Both end from any state: a node attaches once, and invites again only after all that it invited
// have attached. Only a loose node changes its parent, and it has no children, so there is no loop.
#pragma once

#include <algorithm>
#include <utility>

#include "stillwood/internal/fr/given.h"

namespace stillwood::internal::fr {

bool IsLoose(const auto& node) { return In<Growth>(node).role == GrowthRole::kLoose; }

// What the survey just before has reached stays, so that it never loses its way to the root.
inline void EnterGrowth(View v, Register& next, bool reached) {
  if (v->wave.phase == Phase::kGrow && !reached) next.tree = {}, next.level = 0;
  const bool is_loose = v->tree.parent == kNoId && !IsRoot(v);
  next.degree = DueDegree(v);
  next.state.set(Growth{.role = is_loose ? GrowthRole::kLoose : GrowthRole::kAttached,
                        .links = static_cast<std::uint8_t>(std::min<Count>(v.degree(), 255))});
}

// Guests of cap 1 or 2 come last, since they would use up the room near the root.
Count GuestCost(const auto& guest, Count tie_break, Count most) {
  return RelativeDegree(guest, 0) * (most + 1) + tie_break;
}
Count GuestCost(const auto& guest) { return GuestCost(guest, In<Growth>(guest).links, 255); }

bool Invites(const auto& host, const auto& guest, View v) {
  if (IsLoose(host) || !IsLoose(guest)) return false;
  if (v->wave.phase == Phase::kAdopt) return true;
  return In<Growth>(host).role == GrowthRole::kInviting &&
         In<Growth>(host).invited.Admits(GuestCost(guest), guest.id(), v->wave.tick);
}

inline bool AwaitsGuests(View v) {
  return v.Any([=](Neighbor u) { return Invites(v, u, v); });
}

inline bool CanInvite(View v) {
  return v->wave.phase == Phase::kGrow && v.Any([](Neighbor u) { return IsLoose(u); }) &&
         Room(v) != 0;
}

// As many as it has room for.
inline void InviteBest(View v, Register& next, Candidates& guests) {
  SortBestFirst(guests, v->wave.tick);
  next.degree = DueDegree(v);
  Growth& growth = next.state.edit<Growth>();
  growth.invited = guests[std::min<std::size_t>(Room(v), guests.size()) - 1];
  growth.role = GrowthRole::kInviting;
}

inline void Invite(View v, Register& next) {
  Candidates guests;
  for (const Neighbor u : v.neighbors()) {
    if (IsLoose(u)) guests.push_back({GuestCost(u), u.id()});
  }
  InviteBest(v, next, guests);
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
  using Work = Diffusion<Growth>;
  return InOrder(
      Rule(
          "Attach", [](View v) { return IsLoose(v) && LeastLoadedHost(v) && AllInSameWave(v); },
          [](View v, Register& next) {
            const Neighbor host = LeastLoadedHost(v);
            next.tree.parent = host.id();
            next.tree.distance = host->tree.distance + 1;
            next.degree = RelativeDegree(v, 1);
            next.state.edit<Growth>().role = GrowthRole::kAttached;
            Work::Engage(v, next, host);
            if (CanInvite(v)) Invite(v, next);
          }),
      Rule(
          "Invite",
          [](View v) {
            return !IsLoose(v) && Work::IsAwaited(v) && CanInvite(v) && !AwaitsGuests(v) &&
                   AllInSameWave(v);
          },
          [](View v, Register& next) { Invite(v, next); })
          .Wakes([](View, Neighbor u) { return IsLoose(u); }),
      Work::ReportRules(
          [](View v) { return IsLoose(v) || (!AwaitsGuests(v) && AllInSameWave(v)); }));
}

}  // namespace stillwood::internal::fr

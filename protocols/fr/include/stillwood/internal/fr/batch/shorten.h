// Shorten: brings nodes nearer to the root, within the caps. It spreads from the root as grow does.
// Each node calls its children, and invites as many other neighbours as it has room for, of those
// that it would bring nearer. A node that is called or invited takes the least distance that it
// can.
//
// Distances only fall, and each stays above its parent's, so there is no loop. No node passes its
// cap: a host waits for its guests before it moves, and its invitation admits no new one, except a
// child that has left and was counted already.
//
// It ends from any state: each Approach but a node's first uses up a try, a node invites again only
// after it or a guest has moved, and it waits only for guests of greater distance.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "stillwood/internal/fr/batch/grow.h"

namespace stillwood::internal::fr {

struct Shortening {
  using Work = Diffusion<Growth>;

  static const Growth& Of(const auto& node) { return In<Growth>(node); }

  static void Enter(View v, Register& next) {
    const bool is_root = v->tree.parent == kNoId;
    next.state.set(Growth{.role = is_root ? GrowthRole::kAttached : GrowthRole::kLoose,
                          .tries = kTriesInAWave});
  }

  static bool Gains(const auto& guest, const auto& host) {
    return Of(guest).tries != 0 && host->tree.distance + std::uint64_t{1} < guest->tree.distance;
  }
  static bool IsCandidate(const auto& guest, const auto& host) {
    return guest->tree.parent != host.id() && Gains(guest, host);
  }

  // Of guests that can relay alike, the deepest come first.
  static Count Cost(const auto& guest) {
    const Count nodes = guest->order.nodes;
    return GuestCost(guest, nodes - std::min(guest->tree.distance, nodes), nodes);
  }

  static bool Invites(const auto& host, const auto& guest) {
    return Of(host).role == GrowthRole::kInviting && IsCandidate(guest, host) &&
           Of(host).invited.Admits(Cost(guest), guest.id(), host->wave.tick);
  }
  static bool Calls(const auto& host, const auto& guest) {
    if (guest->tree.parent != host.id()) return Invites(host, guest);
    return !IsLoose(host) && (IsLoose(guest) || Gains(guest, host));
  }

  static bool HasGuests(View v) {
    return v.Any([=](Neighbor u) { return Invites(v, u); });
  }
  static bool CanInvite(View v) {
    return v.Any([=](Neighbor u) { return IsCandidate(u, v); }) && Room(v) != 0;
  }

  static void Invite(View v, Register& next) {
    Candidates guests;
    for (const Neighbor u : v.neighbors()) {
      if (IsCandidate(u, v)) guests.push_back({Cost(u), u.id()});
    }
    InviteBest(v, next, guests);
  }

  // Of two that are as near, its parent.
  static Neighbor NearestHost(View v) {
    const auto order = [=](Neighbor u) {
      return std::pair(u->tree.distance, u.id() != v->tree.parent);
    };
    Neighbor best;
    for (const Neighbor u : v.neighbors()) {
      if (Calls(u, v) && (!best || order(u) < order(best))) best = u;
    }
    return best;
  }

  static void Approach(View v, Register& next) {
    const Neighbor host = NearestHost(v);
    Growth& growth = next.state.edit<Growth>();
    if (Gains(v, host)) {
      next.tree.distance = host->tree.distance + 1;
      --growth.tries;
    }
    growth.has_hopped |= std::exchange(next.tree.parent, host.id()) != host.id();
    growth.role = GrowthRole::kAttached;
    Work::Engage(v, next, host);
    if (CanInvite(v)) Invite(v, next);
  }

  static constexpr auto Rules() {
    const auto is_done = [](View v) {
      return IsLoose(v) || (AllInSameWave(v) && !v.Any([=](Neighbor u) { return Calls(v, u); }));
    };
    return InOrder(
        Rule(
            "Approach", [](View v) { return NearestHost(v) && AllInSameWave(v) && !HasGuests(v); },
            [](View v, Register& next) { Approach(v, next); }),
        Rule(
            "Invite",
            [](View v) {
              return !IsLoose(v) && Work::IsAwaited(v) && CanInvite(v) && AllInSameWave(v) &&
                     !HasGuests(v);
            },
            [](View v, Register& next) { Invite(v, next); }),
        Work::ReportRules(is_done));
  }
};

}  // namespace stillwood::internal::fr

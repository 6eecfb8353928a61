// Graft: makes the working tree span again, and keeps all of it that it can. False pointers and
// cycles are cut, and the top of each piece probes all of it, twice: to name it, and to find an
// edge.
//
// An edge into the part that the survey reached is safe, and the lightest one tends to undo the
// fault. Failing that, a piece hangs from the backbone where it is nearest the leader, so from a
// piece nearer still. Neither needs ranks or a grant. The leader's own piece has none nearer, and
// stays. Then two trees are left, and a second graft joins them.
#pragma once

#include <optional>

#include "stillwood/internal/tree/reversal.h"
#include "stillwood/internal/waves/wave.h"

namespace stillwood::internal {

struct Graft {
  Probe probe = {};
  // By the survey just before.
  bool reached = false;
  bool second_round = false;
  STILLWOOD_FIELDS(probe, reached, second_round)
};

template <class R>
struct Grafting : Reversing<Grafting<R>, R, Graft> {
  using Base = Reversing<Grafting, R, Graft>;
  using Base::Edit, Base::Is, Base::Of, Base::StateOf, typename Base::Neighbor, typename Base::View;

  // Each cycle has a node that ranks no higher than its parent. A graft leaves ranks out of order
  // but no cycle, so the one that follows it cuts none.
  static void Enter(View v, R& next, bool reached, bool cuts_cycles) {
    const Neighbor parent = Parent(v);
    const bool is_sound = parent && !IsRoot(v) && !(cuts_cycles && Rank::Of(parent) >= Rank::Of(v));
    if (!reached && !is_sound) next.tree.parent = kNoId;
    next.degree = TreeDegree(v);
    next.state.set(Graft{.probe = {.tries = 1}, .reached = reached});
  }

  static void SetRank(R& /*next*/, Rank /*rank*/) {}
  static bool IsOutside(Rank /*target*/, Rank /*rim*/, View /*v*/) { return true; }
  static bool MayEnter(const auto& child, const auto& /*parent*/) { return Of(child).tries != 0; }
  static bool MayAnswer(View v) { return AllInSameWave(v); }
  static bool KeepsSeeking(View v) { return Is(Role::kProbing, v) || !StateOf(v).second_round; }
  static bool IsRefused(View /*v*/) { return false; }
  static bool MayHang(View /*v*/) { return true; }

  static void OnJoin(View v, R& next) {
    Edit(next).probe.tries = 0;
    Edit(next).second_round = StateOf(Parent(v)).second_round;
  }

  static std::optional<Offer> Edge(View v, Neighbor u) {
    if (StateOf(u).reached) return Offer{.cost = u->degree + v->degree};
    if (u.id() != v->backbone.parent) return std::nullopt;
    return Offer{.cost = v->backbone.distance, .last_resort = true};
  }

  // The leader outbids every last resort with one that its top does not accept.
  static void OnAnswer(View v, R& next) {
    if (!IsLeader(v) || (Base::HasOffer(v) && !Of(v).offer.last_resort)) return;
    Edit(next).probe.offer = {.target = v.id(), .cost = 0, .last_resort = true};
  }

  static bool IsAccepted(View v) {
    const Offer& offer = Of(v).offer;
    return Base::IsTop(v) && StateOf(v).second_round && !(offer.last_resort && offer.cost == 0);
  }

  static constexpr auto Rules() {
    const auto must_seek = [](View v) {
      if (Is(Role::kOffering, v)) return Base::IsTop(v) && !StateOf(v).second_round;
      return Base::IsIdle(v) && Of(v).tries != 0 && v->tree.parent == kNoId && !IsRoot(v);
    };
    const auto seek = [](View v, R& next) {
      Edit(next).probe.tries = 0;
      Edit(next).second_round = Is(Role::kOffering, v);
      Base::StartRound(v, next, v.id(), v->order.nodes - (StateOf(v).second_round ? 0 : 1));
    };
    return InOrder(Base::PathRules(), Rule("Seek", must_seek, seek), Base::ProbeRules(),
                   Report([](View v) { return !Base::IsInZone(v); }));
  }
};

}  // namespace stillwood::internal

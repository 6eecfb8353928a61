// The path reversal: a zone hangs itself from the edge that its probe offered.
//
// The choice goes down the path from the top to the source (kChosen), and the zone rises to rank
// above the target, which is still no higher than the rim. The source claims the target
// (kClaiming), and the target grants as many claims as it has room for (kGranting). Then the source
// takes the target as its parent, and each node of the path takes the one before it.
//
// No step makes a loop: the target is idle when it grants, so it ranks no lower than its ancestors,
// and all of the subtree that moves ranks higher. A node on the path waits for one of less reach,
// and the source for its target. The task must keep sources from waiting in a ring.
#pragma once

#include "stillwood/internal/tree/probe.h"

namespace stillwood::internal {

// Beyond what Probing asks, `Task` must supply:
//
//   IsAccepted(v)            whether a top is to use its offer;
//   Fits(target, source)     whether the source may go on waiting for that target;
//   MayGrant(source, v)      whether the target is ready to grant that claim;
//   Grant(v, next)           which claims it grants, as the last of their sources.
template <class Task, class R, class State>
struct Reversing : Probing<Task, R, State> {
  using Base = Probing<Task, R, State>;
  using Base::Edit, Base::Is, Base::Of, typename Base::Neighbor, typename Base::View;
  using enum Role;

  static bool IsOnPath(const auto& node) { return Of(node).role >= kChosen; }
  static bool IsSource(const auto& node) { return Of(node).offer.via == kNoId; }
  static Neighbor Target(View v) { return v.Find(Of(v).offer.target); }
  static bool Targets(Role role, Neighbor u, View v) {
    return Is(role, u) && Of(u).offer.target == v.id() && IsSource(u);
  }
  // If both ends offered one edge, each would be in the way of the other.
  static bool OffersTo(Neighbor u, View v) {
    return Of(u).role >= kOffering && Of(u).offer.target == v.id();
  }
  static bool IsGrantable(Neighbor u, View v) {
    return Targets(kClaiming, u, v) && Task::Fits(v, u) && Task::MayGrant(u, v);
  }

  // The defaults.
  static Rank Above(Rank rank) { return {rank.level, rank.distance + 1}; }
  static bool MustGiveWay(View /*v*/) { return false; }
  static bool IsGranted(View v) { return v.id() <= Of(Target(v)).granted; }
  static bool MayHang(View v) { return Is(kClaiming, v) && Is(kGranting, Target(v)); }
  static bool IsRefused(View v) {
    const Neighbor target = Target(v);
    return Task::RankOf(target) > Of(v).offer.target_rank || !Task::Fits(target, v) ||
           (MayHang(v) && !Task::IsGranted(v));
  }
  static void OnChoose(View /*v*/, R& /*next*/) {}
  static void OnTurn(View /*v*/, R& /*next*/) {}

  // These come before the rules of the probe.
  static constexpr auto PathRules() {
    return InOrder(Rule(
                       "Choose", [](View v) { return Is(kOffering, v) && IsPicked(v); },
                       [](View v, R& next) {
                         Base::Raise(v, next, Task::Above(Of(v).offer.target_rank));
                         Edit(next).probe.role = kChosen;
                         Task::OnChoose(v, next);
                       }),
                   Rule(
                       "Abort", [](View v) { return IsOnPath(v) && MustAbort(v); },
                       [](View, R& next) { Edit(next).probe.role = kIdle; }),
                   Rule(
                       "Turn", [](View v) { return IsOnPath(v) && CanTurn(v); },
                       [](View v, R& next) {
                         const Offer& offer = Of(v).offer;
                         next.tree.parent = IsSource(v) ? offer.target : offer.via;
                         Task::SetRank(next, Task::Above(offer.target_rank));
                         Edit(next).probe.role = kIdle;
                         Task::OnTurn(v, next);
                       }));
  }

  // A source claims only while the target is not granting, and the target waits for those that are
  // about to. So it has seen every claim that its grant could admit. `recount(v, next)` ends that.
  static constexpr auto ClaimRules(auto recount) {
    return InOrder(
        Rule(
            "Claim",
            [](View v) { return Is(kChosen, v) && IsSource(v) && !Is(kGranting, Target(v)); },
            [](View, R& next) { Edit(next).probe.role = kClaiming; })
            .WakesOnly([](View v) { return Of(v).offer.target; }),
        Rule(
            "Grant",
            [](View v) {
              return Base::IsIdle(v) && v.Any([=](Neighbor u) { return IsGrantable(u, v); }) &&
                     !IsTargeted(kChosen, v) && Base::IsFree(v);
            },
            [](View v, R& next) {
              const Id last = Task::Grant(v, next);
              Edit(next).probe.granted = last;
              Edit(next).probe.role = kGranting;
            }),
        Rule(
            "Recount", [](View v) { return Is(kGranting, v) && !IsTargeted(kClaiming, v); },
            [=](View v, R& next) {
              Edit(next).probe.role = kIdle;
              recount(v, next);
            }));
  }

  static bool IsTargeted(Role role, View v) {
    return v.Any([=](Neighbor u) { return Targets(role, u, v); });
  }

 private:
  friend Task;
  Reversing() = default;

  static bool IsPicked(View v) {
    if (!Base::HasOffer(v)) return false;
    const Neighbor parent = Parent(v);
    if (Task::IsSeeker(v) || !parent || !Is(kChosen, parent)) return Task::IsAccepted(v);
    return Base::IsInRoundOf(v, parent) && Of(parent).offer.via == v.id();
  }

  static bool MustAbort(View v) {
    if (!IsPicked(v) || Task::MustGiveWay(v)) return true;
    if (IsSource(v)) return !Target(v) || Task::IsRefused(v);
    const Neighbor via = v.Find(Of(v).offer.via);
    if (!via || Is(kClaiming, v)) return true;
    return IsChild(via, v) && !(Base::IsInZone(via) && Base::IsInRoundOf(via, v));
  }

  static bool CanTurn(View v) {
    return IsSource(v) ? Task::MayHang(v) : !IsChild(v.Find(Of(v).offer.via), v);
  }
};

}  // namespace stillwood::internal

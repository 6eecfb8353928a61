// A swap: a zone that its owner has released hangs itself from the edge that it offered.
//
// The choice goes down the path to the edge's source (kChosen), and the whole zone rises to rank
// above the target, which is still no higher than the rim. The source claims the target
// (kClaiming), and the target grants as many claims as it has room for (kGranting). Then the source
// takes the target as its parent, and each node of the path takes the one before it.
//
// No step makes a loop: the target is idle when it grants, so it ranks no lower than its ancestors,
// and all of the subtree that moves ranks higher. No step raises the tree's degree: no node passes
// the limit, and the owner stays at or above the limit until the last step.
//
// It ends from any state. A node on the path waits for one of less reach. A source waits for a
// probe, which ends, or for an owner of lower degree than its own. Anything else makes it abort.
#pragma once

#include <algorithm>

#include "stillwood/internal/fr/probe.h"

namespace stillwood::internal::fr {

bool IsOnPath(const auto& node) { return node->role >= Role::kChosen; }
bool IsSource(const auto& node) { return node->offer.via == kNoId; }

inline bool IsPickedByParent(View v) {
  const Neighbor parent = Caller(v);
  if (!parent || !IsOneLevelBelow(v, parent) || v->offer.source == kNoId) return false;
  if (parent->role == Role::kChosen) return parent->offer.via == v.id();
  return parent->role == Role::kReleasing && parent->probe.limit <= parent->degree &&
         parent->threshold.Admits(v->offer.cost, v.id(), v->wave.tick);
}

inline bool TargetStillFits(View v) {
  const Neighbor target = v.Find(v->offer.target);
  if (!target || !InSameWave(target, v)) return static_cast<bool>(target);
  return target->degree < v->probe.limit && RankOf(target) <= v->probe.target_rank &&
         !IsOnPath(target);
}

inline bool TargetIsGranting(View v) { return Has(Role::kGranting, v.Find(v->offer.target), v); }

inline bool MustAbort(View v) {
  if (!IsPickedByParent(v) || v->probe.limit != Parent(v)->probe.limit) return true;
  if (IsSource(v)) {
    return !TargetStillFits(v) ||
           (v->role == Role::kClaiming && TargetIsGranting(v) &&
            !v.Find(v->offer.target)->threshold.Admits(0, v.id(), v->wave.tick));
  }
  const Neighbor via = v.Find(v->offer.via);
  if (!via || v->role == Role::kClaiming) return true;
  return IsChild(via, v) && !(InSameWave(via, v) && IsInZone(via));
}

inline bool CanTurn(View v) {
  if (IsSource(v)) return v->role == Role::kClaiming && TargetIsGranting(v);
  return !IsChild(v.Find(v->offer.via), v);
}

// A node that gave up may try again once its degree has changed.
inline void SetDegree(View v, Register& next, Count degree) {
  if (degree > v->degree && v->mark.bad()) next.mark.good_since = 0;
  next.degree = degree;
}

inline void Turn(View v, Register& next) {
  next.tree.parent = IsSource(v) ? v->offer.target : v->offer.via;
  SetRank(next, v->probe.target_rank.next());
  SetDegree(v, next, v->degree + (IsSource(v) ? 1 : 0) - (IsTop(v) ? 1 : 0));
  next.role = Role::kIdle;
}

inline bool Targets(Role role, Neighbor u, View v) {
  return Has(role, u, v) && u->offer.target == v.id() && IsSource(u);
}

inline bool HasFittingClaim(Neighbor u, View v) {
  return Targets(Role::kClaiming, u, v) && v->degree < u->probe.limit;
}

// A source claims only while the target is not granting, and the target waits for those that are
// about to. So no claim that it has not counted can pass its threshold.
inline bool CanGrant(View v) {
  return v.Any([=](Neighbor u) { return HasFittingClaim(u, v); }) &&
         !v.Any([=](Neighbor u) { return Targets(Role::kChosen, u, v); }) && IsFree(v);
}

inline void Grant(View v, Register& next) {
  Candidates claims;
  Count limit = kNoCount;
  for (const Neighbor u : v.neighbors()) {
    if (!HasFittingClaim(u, v)) continue;
    claims.push_back({0, u.id()});
    limit = std::min(limit, u->probe.limit);
    next.probe.budget = u->probe.budget;
    Engage(v, next, u);
  }
  next.threshold = AdmitBest(claims, limit - v->degree, v->wave.tick);
  next.role = Role::kGranting;
}

constexpr auto ChooseRule() {
  return Rule(
      "Choose", [](View v) { return v->role == Role::kOffering && IsPickedByParent(v); },
      [](View v, Register& next) {
        SetRank(next, std::max(RankOf(v), v->probe.target_rank.next()));
        next.probe.limit = Parent(v)->probe.limit;
        next.probe.budget = Parent(v)->probe.budget;
        next.role = Role::kChosen;
        Engage(v, next, Parent(v));
      });
}

constexpr auto SwapRules() {
  const auto path_rules = InOrder(
      Rule(
          "Abort", [](View v) { return MustAbort(v); },
          [](View, Register& next) { next.role = Role::kIdle; }),
      Rule(
          "Turn", [](View v) { return CanTurn(v); }, [](View v, Register& next) { Turn(v, next); }),
      Rule(
          "Claim",
          [](View v) { return v->role == Role::kChosen && IsSource(v) && !TargetIsGranting(v); },
          [](View, Register& next) { next.role = Role::kClaiming; })
          .WakesOnly([](View v) { return v->offer.target; }));
  return InOrder(When([](View v) { return IsOnPath(v); }, path_rules),
                 Rule(
                     "Grant", [](View v) { return IsIdle(v) && CanGrant(v); },
                     [](View v, Register& next) { Grant(v, next); }),
                 Rule(
                     "Receive",
                     [](View v) {
                       return v->role == Role::kGranting &&
                              !v.Any([=](Neighbor u) { return Targets(Role::kClaiming, u, v); });
                     },
                     [](View v, Register& next) {
                       SetDegree(v, next, TreeDegree(v));
                       next.role = Role::kIdle;
                     }));
}

}  // namespace stillwood::internal::fr

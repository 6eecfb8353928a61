// The rules of local repair, in order. rest.h says how they fit together.
//
// They are silent only on a certified tree. Ranks are checked in every role, so at silence the
// parents have no cycle. Then nothing waits (see seek.h), every crossing and every excess has led
// to a seeker, and a seeker that is stuck has led to an alarm or to a bad mark.
#pragma once

#include "stillwood/internal/fr/phases.h"
#include "stillwood/internal/fr/repair/border.h"
#include "stillwood/internal/fr/repair/seek.h"

namespace stillwood::internal::fr::repair {

inline bool TiesWithParent(View v) {
  const Neighbor parent = Parent(v);
  return parent && parent->level == v->level && parent->tree.distance >= v->tree.distance;
}

inline void BreakTie(View v, Register& next) {
  if (Parent(v)->tree.distance >= v->order.nodes) return SoundAlarm(v, next);
  next.tree.distance = Parent(v)->tree.distance + 1;
}

inline bool IsBeyondRepair(View v) {
  if (IsTreeRoot(v) && v->max_degree != K(v) && !IsWithinCaps(v)) return true;
  if (v->degree > K(v) && ChildrenAreStuck(v)) return true;
  return Seeking::Is(Role::kStuck, v) && (DueNeed(v) == Need::kOrphaned || !HasExcess(Parent(v)));
}

// Next to a border a node keeps still, so that a corrupt neighbour finds all as it was.
constexpr auto RepairRules() {
  const auto mending =
      InOrder(Rule(
                  "Update", [](View v) { return IsOutOfDate(v) && Seeking::IsAvailable(v); },
                  [](View v, Register& next) { Update(v, next); }),
              Seeking::Rules(),
              Rule(
                  "BreakTie", [](View v) { return TiesWithParent(v); },
                  [](View v, Register& next) { BreakTie(v, next); }),
              Rule(
                  "GiveUp", [](View v) { return IsBeyondRepair(v) && Seeking::IsAvailable(v); },
                  [](View v, Register& next) { SoundAlarm(v, next); }));
  return InOrder(BorderRules(),
                 When([](View v) { return IsMember(v) && AllAgree(v); }, Wrap(kUsesATry, mending)));
}

// Unless repair is `local`, only a fault can put a node to rest.
constexpr auto RepairIf(bool local) {
  return Named("repair", When([=](View) { return local; }, RepairRules()),
               Rule(
                   "Refuse", [=](View v) { return !local && Rests(v); },
                   [](View, Register& next) { Wake(next); }));
}

constexpr auto RestIf(bool local) {
  return Named("repair", When([=](View) { return local; }, RestRule()));
}

inline constexpr auto kIsAwake = [](View v) { return !Rests(v); };

// The whole protocol.
constexpr auto AllRules(bool batch, bool local, auto given_to) {
  const auto waves = WaveRules(batch);
  return Layered(InOrder(GivenRule(given_to), RepairIf(local), When(kIsAwake, waves.lower())),
                 When(kIsAwake, RestIf(local), waves.upper()));
}

}  // namespace stillwood::internal::fr::repair

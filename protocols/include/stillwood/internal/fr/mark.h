// Mark: nodes of degree k and k-1 turn bad, the rest good, and each fragment takes the name of its
// top. Remark does the same for the marks that a search left. If no edge then joins good nodes of
// two fragments, the tree is an FR-tree.
#pragma once

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

inline Id DueFragment(View v) {
  const Neighbor parent = Parent(v);
  return parent && !parent->mark.bad() && !v->mark.bad() ? parent->mark.fragment : v.id();
}

inline bool JoinsFragments(Neighbor u, View v) {
  return !v->mark.bad() && !u->mark.bad() && u->mark.fragment != v->mark.fragment;
}

inline Crossings OwnCrossings(View v) {
  Crossings found;
  for (const Neighbor u : v.neighbors()) {
    if (JoinsFragments(u, v)) found.Absorb({true, u->zone.top != v->zone.top});
  }
  return found;
}

constexpr auto MarkRules() {
  return InOrder(Rule(
                     "Mark", [](View v) { return !At(Stage::kFinished, v) && ParentIsDown(v); },
                     [](View v, Register& next) {
                       const Count k = v->order.degree;
                       if (v->wave.phase == Phase::kMark) {
                         next.mark.good_since = v->degree + 1 >= k ? kNoCount : 0;
                         next.chain = ChainState::kUnused;
                       }
                       next.mark.fragment = DueFragment(v);
                       // Zones cut around degree k show the commonest improvements without any
                       // labels, and give a probe that stops there a high rim.
                       const Neighbor parent = Parent(v);
                       JoinZone(v, next, parent,
                                parent && std::max(v->degree, parent->degree) >= k);
                       next.fragment_level =
                           v->mark.fragment == v.id() ? v->tree.distance : parent->fragment_level;
                       next.wave.stage = Stage::kFinished;
                     })
                     .Wakes([](View v, Neighbor u) {
                       return InSameWave(u, v) &&
                              (IsChild(u, v) || (At(Stage::kFinished, u) && !u->wave.reported));
                     }),
                 Report<&Register::crossings>(
                     [](View v) {
                       return At(Stage::kFinished, v) &&
                              (v->mark.bad() || AllHaveReached(Stage::kFinished, v));
                     },
                     [](View v) { return OwnCrossings(v); }),
                 GiveUp());
}

}  // namespace stillwood::internal::fr

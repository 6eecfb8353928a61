// Mark: nodes of degree k and k-1 turn bad, the rest good, and each fragment takes the name of its
// top. Remark does the same for the marks that a search left. If no edge then joins good nodes of
// two fragments, the tree is an FR-tree.
#pragma once

#include <algorithm>

#include "stillwood/internal/fr/given.h"

namespace stillwood::internal::fr {

inline Id DueFragment(View v) {
  const Neighbor parent = Parent(v);
  return parent && !parent->mark.bad() && !v->mark.bad() ? parent->mark.fragment : v.id();
}

inline bool JoinsFragments(Neighbor u, View v) {
  return !v->mark.bad() && !u->mark.bad() && u->mark.fragment != v->mark.fragment;
}

inline Cycles OwnCrossings(View v) {
  Cycles found;
  for (const Neighbor u : v.neighbors()) {
    if (JoinsFragments(u, v)) found.Absorb({true, In<Marking>(u).part != In<Marking>(v).part});
  }
  return found;
}

inline bool HasSeenMarks(View v) {
  return At(Stage::kFinished, v) &&
         v.All([=](Neighbor u) { return HasReached(Stage::kFinished, u, v); });
}

// This is advice for a direct shed, and the wave does not wait for it.
inline bool MustTell(View v) {
  if (K(v) <= kLeastCap || !At(Stage::kFinished, v) || In<Marking>(v).leads_out) return false;
  if (!v->wave.reported && HasSeenMarks(v) && OwnCrossings(v).through_degree_k) return true;
  return v.Any([=](Neighbor u) {
    return IsChild(u, v) && In<Marking>(u).leads_out && In<Marking>(u).part == In<Marking>(v).part;
  });
}

// Parts show the commonest improvements without any labels. Each lies one level below the last,
// which gives a probe that stops above the cap a high rim.
inline void TakeMark(View v, Register& next) {
  if (v->wave.phase == Phase::kMark) {
    next.mark.good_since = v->degree + 1 >= K(v) || IsWithinCaps(v) ? kNoCount : 0;
    next.link = LinkState::kUnused;
  }
  next.mark.fragment = DueFragment(v);
  Marking& marking = next.state.set(Marking{.part = v.id(), .fragment_depth = v->tree.distance});
  if (const Neighbor parent = Parent(v)) {
    const bool starts_part = std::max(v->degree, parent->degree) > Cap(v);
    next.level = parent->level + (starts_part ? 1 : 0);
    if (!starts_part) marking.part = In<Marking>(parent).part;
    if (v->mark.fragment != v.id()) marking.fragment_depth = In<Marking>(parent).fragment_depth;
  }
  next.wave.stage = Stage::kFinished;
}

constexpr auto MarkRules(bool batch) {
  const auto can_mark = [](View v) {
    if (At(Stage::kFinished, v)) return false;
    const Neighbor parent = Parent(v);
    return !parent || HasReached(Stage::kFinished, parent, v);
  };
  return InOrder(Rule("Mark", can_mark, [](View v, Register& next) { TakeMark(v, next); })
                     .Wakes([](View v, Neighbor u) {
                       return Or(IsChild(u, v), And(At(Stage::kFinished, u), !u->wave.reported));
                     }),
                 Rule(
                     "Tell", [=](View v) { return batch && MustTell(v); },
                     [](View, Register& next) { next.state.edit<Marking>().leads_out = true; })
                     .WakesOnly(kParent),
                 Report([](View v) { return HasSeenMarks(v); }, &Marking::crossings,
                        [](View v) { return OwnCrossings(v); }),
                 FailIf(kWaitsOutOfOrder));
}

}  // namespace stillwood::internal::fr

// Survey: labels afresh whatever part of the working tree the root can reach, and changes no
// edge. Depths go down and sizes come back. What the root reaches is a tree whatever the
// pointers are, and no one waits for the rest, so it ends from any state.
//
// A register needs the members `degree`, `max_degree` and `census`, whose type has Of(v) and
// Absorb.
#pragma once

#include <algorithm>

#include "stillwood/internal/waves/zones.h"
#include "stillwood/switching.h"

namespace stillwood::internal {

// A node that has left its leader's backbone still has that wave for a while. A report from there
// could let a leader that is about to be deposed end its survey, and touch the tree.
template <class R>
bool AllFollowTheLeader(View<R> v) {
  return v->backbone.root == v->wave.leader && v.All([=](Neighbor<R> u) {
    return And(InSameWave(u, v), u->backbone.root == v->wave.leader, !u->backbone.frozen);
  });
}

template <class R>
constexpr auto SurveyRules() {
  return InOrder(Rule(
                     "Reach", [](View<R> v) { return At(Stage::kReceived, v) && ParentIsDown(v); },
                     [](View<R> v, R& next) {
                       JoinZone(v, next, Parent(v), /*cut=*/false);
                       next.tree.root = RootOf(v);
                       next.tree.demand = kNoId;
                       next.tree.request = {};
                       next.wave.stage = Stage::kDown;
                     })
                     .Wakes(kWakesChildren),
                 Rule(
                     "Echo",
                     [](View<R> v) {
                       return !At(Stage::kReceived, v) && !At(Stage::kFinished, v) &&
                              ChildrenHaveReached(Stage::kFinished, v);
                     },
                     [](View<R> v, R& next) {
                       next.tree.size = 1;
                       next.max_degree = next.degree = TreeDegree(v);
                       ForEachChild(v, [&](Neighbor<R> u) {
                         next.tree.size += u->tree.size;
                         next.max_degree = std::max(next.max_degree, u->max_degree);
                       });
                       next.wave.stage = Stage::kFinished;
                     })
                     .WakesOnly(kParent),
                 Report<&R::census>(
                     [](View<R> v) {
                       const bool awaits_echo = IsRoot(v) && v->tree.parent == kNoId;
                       return (!awaits_echo || At(Stage::kFinished, v)) && AllFollowTheLeader(v);
                     },
                     [](View<R> v) { return decltype(R::census)::Of(v); }));
}

}  // namespace stillwood::internal

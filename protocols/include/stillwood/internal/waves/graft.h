// Graft: makes the working tree span again, and keeps all of it that it can. False pointers and
// cycles are cut, each piece becomes a zone, and each piece but the root's hangs itself by one
// edge. From a clean start every node is a piece, and the result is a copy of the backbone.
#pragma once

#include "stillwood/internal/waves/rehang.h"
#include "stillwood/internal/waves/survey.h"

namespace stillwood::internal {

// An edge into the root's piece is safe, and the lightest one tends to undo the fault. Failing
// that, a piece hangs from the backbone where it is nearest the leader, so by a piece nearer still.
// The leader's own piece has none nearer, and stays. If it does, two trees are left, and the next
// graft joins them.
template <class R>
Offer GraftOffer(View<R> v) {
  Offer best;
  if (v->zone.top == RootOf(v)) return best;
  if (IsLeader(v)) best = {.source = v.id(), .last_resort = true};
  for (const Neighbor<R> u : v.neighbors()) {
    if (u->zone.top == RootOf(v)) {
      const Count cost = u->degree + v->degree - (IsTop(v) && v->degree != 0 ? 1 : 0);
      best.Consider({.source = v.id(), .target = u.id(), .cost = cost}, v->wave.tick);
    } else if (u.id() == v->backbone.parent && u->zone.top != v->zone.top) {
      best.Consider(
          {.source = v.id(), .target = u.id(), .cost = v->backbone.distance, .last_resort = true},
          v->wave.tick);
    }
  }
  return best;
}

template <class R>
constexpr auto GraftRules() {
  const auto always = [](View<R>) { return Verdict::kYes; };
  return InOrder(Rule(
                     "Piece",
                     [](View<R> v) {
                       return At(Stage::kReceived, v) && (!HangsSoundly(v) || ParentIsDown(v));
                     },
                     [](View<R> v, R& next) {
                       if (!HangsSoundly(v)) next.tree.parent = kNoId;
                       JoinZone(v, next, Parent(v), /*cut=*/false);
                       next.degree = TreeDegree(v);
                       next.wave.stage = Stage::kDown;
                     }),
                 Rule(
                     "Offer", [](View<R> v) { return CanOffer(v); },
                     [](View<R> v, R& next) { PassOfferUp(v, next, GraftOffer(v)); })
                     .Wakes(kWakesWave),
                 RehangRules<R>(always, always), Report(kIsFinished),
                 // Here a top has no parent, and that is sound.
                 When([](View<R> v) { return v->tree.parent != kNoId; }, GiveUp()));
}

}  // namespace stillwood::internal

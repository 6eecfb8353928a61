// Survey: labels afresh whatever part of the working tree the root can reach, and changes no
// edge. Depths go down and sizes come back. What the root reaches is a tree whatever the
// pointers are, and no one waits for the rest, so it ends from any state.
//
// A node reports only when all of its neighbours are in the survey. So a survey that ends without
// failure has counted each node of the component once.
#pragma once

#include "stillwood/internal/waves/wave.h"

namespace stillwood::internal {

// `census` is the summary, and `own(v)` a node's share of it. `echo(v, next)` may pass more up the
// working tree.
template <class R>
constexpr auto SurveyRules(auto census, auto own, auto echo) {
  const auto is_root = [](View<R> v) { return IsRoot(v) && v->tree.parent == kNoId; };
  return InOrder(
      Rule(
          "Reach",
          [=](View<R> v) {
            if (!At(Stage::kReceived, v)) return false;
            const Neighbor<R> parent = Parent(v);
            return parent ? HasReached(Stage::kDown, parent, v) : is_root(v);
          },
          [](View<R> v, R& next) {
            const Neighbor<R> parent = Parent(v);
            next.level = 0;
            next.tree = {parent.id(), parent ? parent->tree.distance + 1 : 0, v->tree.size,
                         v->order.root};
            next.wave.stage = Stage::kDown;
          })
          .Wakes(kChildren),
      Rule(
          "Echo",
          [](View<R> v) { return At(Stage::kDown, v) && ChildrenHaveReached(Stage::kFinished, v); },
          [=](View<R> v, R& next) {
            next.tree.size = 1;
            ForEachChild(v, [&](Neighbor<R> u) { next.tree.size += u->tree.size; });
            echo(v, next);
            next.wave.stage = Stage::kFinished;
          })
          .WakesOnly(kParent),
      Report(
          [=](View<R> v) { return (!is_root(v) || At(Stage::kFinished, v)) && AllInSameWave(v); },
          census, own));
}

}  // namespace stillwood::internal

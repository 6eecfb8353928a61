// Search: one round of the FR marking. Each node learns, of the edges between good nodes that have
// an end below it, the one whose NCA is highest. A bad node that lies on that edge's cycle turns
// good and keeps the edge. So one wave frees every bad node on every such cycle.
#pragma once

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

// Those that turn good in this round count from the next. That keeps the two halves of a chain in
// separate fragments, where neither can disturb the other.
inline bool WasGood(const auto& node, View v) { return node->mark.good_since < v->order.number; }

inline Cycle HighestCycle(View v) {
  const NcaLabel& own = v->nca.place.label;
  Cycle highest = {.apex = own};
  const auto consider = [&](const NcaLabel& apex, Bypass bypass) {
    if (IsAncestor(apex, highest.apex)) highest = {apex, bypass};
  };
  for (const Neighbor u : v.neighbors()) {
    if (IsChild(u, v)) {
      if (u->cycle.bypass.inner != kNoId) consider(u->cycle.apex, u->cycle.bypass);
    } else if (WasGood(v, v) && u.id() != v->tree.parent && WasGood(u, v)) {
      consider(NearestCommonAncestor(own, u->nca.place.label), {v.id(), u.id()});
    }
  }
  return highest;
}

inline Finding AsFinding(View v) {
  return {.good_since = v->mark.good_since,
          .node = v.id(),
          .depth = v->tree.distance,
          .bypass = v->mark.bypass,
          .asked = v->mark.chain == ChainState::kAsked,
          .has_top_degree = v->degree == v->order.degree};
}

constexpr auto SearchRules() {
  return InOrder(
      Rule(
          "Climb",
          [](View v) {
            return !At(Stage::kFinished, v) && ChildrenHaveReached(Stage::kFinished, v);
          },
          [](View v, Register& next) {
            next.cycle = HighestCycle(v);
            if (v->mark.bad() && v->cycle.bypass.inner != kNoId) {
              next.mark = {.good_since = v->order.number, .bypass = v->cycle.bypass};
            }
            next.wave.stage = Stage::kFinished;
          })
          .WakesOnly(kParent),
      Report<&Register::finding>(kIsFinished,
                                 [](View v) {
                                   const bool changed = v->mark.good_since == v->order.number;
                                   const bool found = changed && v->degree == v->order.degree;
                                   return found ? AsFinding(v) : Finding{.changed = changed};
                                 }),
      GiveUp());
}

}  // namespace stillwood::internal::fr

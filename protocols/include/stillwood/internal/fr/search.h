// Search: one round of the FR marking. Each node learns, of the edges between good nodes that have
// an end below it, the one whose NCA is highest. A bad node that lies on that edge's cycle turns
// good and keeps the edge. So one wave frees every bad node on every such cycle.
#pragma once

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

// Those that turn good in this round count from the next. That keeps the two halves of a chain in
// separate fragments, where neither can disturb the other.
inline bool WasGood(const auto& node, View v) { return node->mark.good_since < v->order.number; }

// Publishes the edge whose cycle through this subtree reaches highest, as the node's offer.
inline void OfferHighestCycle(View v, Register& next) {
  const NcaLabel& own = v->nca.place.label;
  Ancestor highest = AsAncestor(own);
  Bypass bypass;
  const auto consider = [&](const Ancestor& apex, Bypass edge) {
    if (IsBelow(apex, highest)) return;
    highest = apex;
    bypass = edge;
  };
  for (const Neighbor u : v.neighbors()) {
    if (IsChild(u, v)) {
      if (u->offer.source != kNoId) consider(u->apex(), {u->offer.source, u->offer.target});
    } else if (WasGood(v, v) && u.id() != v->tree.parent && WasGood(u, v)) {
      consider(AsAncestor(NearestCommonAncestor(own, u->nca.place.label)), {v.id(), u.id()});
    }
  }
  next.offer = {.source = bypass.inner, .target = bypass.outer, .cost = highest.code};
  next.apex_span = highest.span;
}

inline Finding AsFinding(View v) {
  return {.good_since = v->mark.good_since,
          .node = v.id(),
          .depth = v->tree.distance,
          .bypass = v->bypass,
          .asked = v->chain == ChainState::kAsked,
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
            OfferHighestCycle(v, next);
            if (v->mark.bad() && v->offer.source != kNoId) {
              next.mark.good_since = v->order.number;
              next.bypass = {v->offer.source, v->offer.target};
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

// Search: one round of the FR marking. Each node learns, of the edges between good nodes that have
// an end below it, the one whose NCA is highest. A bad node that lies on that edge's cycle turns
// good and keeps the edge. So one wave frees every bad node on every such cycle.
#pragma once

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

inline void EnterSearch(View v, Register& next) {
  next.state.set(Search{.place = v->place(), .round = In<Search>(v).round + 1});
}

// Those that turn good in this round count from the next. That keeps the two halves of a chain in
// separate fragments, where neither can disturb the other.
inline bool WasGood(const auto& node, View v) {
  return node->mark.good_since < In<Search>(v).round;
}

inline void Climb(View v, Register& next) {
  Search& search = next.state.edit<Search>();
  const NcaLabel& own = search.place.label;
  search.apex = AsAncestor(own);
  search.edge = {};
  const auto consider = [&](Ancestor apex, Bypass edge) {
    if (IsBelow(apex, search.apex)) return;
    search.apex = apex;
    search.edge = edge;
  };
  for (const Neighbor u : v.neighbors()) {
    if (IsChild(u, v)) {
      if (In<Search>(u).edge.inner != kNoId) consider(In<Search>(u).apex, In<Search>(u).edge);
    } else if (WasGood(v, v) && u.id() != v->tree.parent && WasGood(u, v)) {
      consider(AsAncestor(NearestCommonAncestor(own, u->place().label)), {v.id(), u.id()});
    }
  }
  const bool turns_good = v->mark.bad() && search.edge.inner != kNoId && search.round != kNoCount;
  search.found = {turns_good, turns_good && v->degree == K(v)};
  if (turns_good) {
    next.mark.good_since = search.round;
    next.bypass = search.edge;
  }
  if (search.found.through_degree_k) next.link = LinkState::kWanted;
  next.wave.stage = Stage::kFinished;
}

constexpr auto SearchRules() {
  const auto can_climb = [](View v) {
    return !At(Stage::kFinished, v) && ChildrenHaveReached(Stage::kFinished, v);
  };
  // The labels last through all rounds, so the first one checks them.
  const auto rejects_labels = [](View v) {
    return In<Search>(v).round == 1 && !CertifiesLabels(v);
  };
  return InOrder(
      FailIf([=](View v) { return kWaitsOutOfOrder(v) || (can_climb(v) && rejects_labels(v)); }),
      Rule("Climb", can_climb, [](View v, Register& next) { Climb(v, next); }).WakesOnly(kParent),
      Report(kIsFinished, &Search::found, [](View v) { return In<Search>(v).found; }));
}

}  // namespace stillwood::internal::fr

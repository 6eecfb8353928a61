// How a wave learns that work has ended, if that work can spread to nodes that have reported
// (Dijkstra and Scholten). Such a node is engaged by the one that gave it work, its sponsor, and
// the sponsor neither reports nor disengages until it has.
//
// A node waits only for nodes of greater depth, so corrupt sponsors cannot wait in a ring.
//
// A register needs the members `engaged` and `sponsor`.
#pragma once

#include "stillwood/internal/waves/wave.h"

namespace stillwood::internal {

struct Sponsor {
  Id id = kNoId;
  // The length of the line of sponsors above the engaged node.
  Count depth = 0;
  STILLWOOD_FIELDS(id, depth)
};

// Whether the wave still waits for this node.
template <class R>
bool IsAwaited(View<R> v) {
  return !v->wave.reported || v->engaged;
}

Count EngagementDepth(const auto& node) { return node->engaged ? node->sponsor.depth : 0; }

template <class R>
void Engage(View<R> v, R& next, Neighbor<R> sponsor) {
  if (IsAwaited(v)) return;
  next.engaged = true;
  next.sponsor = {sponsor.id(), EngagementDepth(sponsor) + 1};
}

template <class R>
bool SponsorsNoOne(View<R> v) {
  return !v.Any([=](Neighbor<R> u) {
    return u->engaged && u->sponsor.id == v.id() && InSameWave(u, v) &&
           u->sponsor.depth > EngagementDepth(v);
  });
}

// The last rules of such a phase. `rests(v)` says that a node is not waiting to do more.
template <class R>
constexpr auto ReportWhenStill(auto rests) {
  const auto is_still = [=](View<R> v) { return rests(v) && SponsorsNoOne(v); };
  return InOrder(Rule(
                     "Disengage", [=](View<R> v) { return v->engaged && is_still(v); },
                     [](View<R>, R& next) { next.engaged = false; })
                     .WakesOnly([](View<R> v) { return v->sponsor.id; }),
                 Report([=](View<R> v) { return !v->engaged && is_still(v); }));
}

}  // namespace stillwood::internal

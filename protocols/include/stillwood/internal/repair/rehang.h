// Rehang: a seeker's subtree hangs itself from the edge that its probe offered.
//
// The choice goes down the path to the edge's source (kChosen), and the zone rises above the
// target's level, but not above the rim. The target grants one claim at a time (kGranting). Then
// the source takes it as its parent, and each node of the path takes the one before it. No step
// makes a loop: the target is idle when it grants, and every idle node of the subtree has a higher
// level.
//
// A subtree that still has a parent must not move into one that was cut off. So its target first
// queries its ancestors, up to one whose level is below the floor.
//
// No claim waits for ever. A path gives way to any claim with precedence, an orphan's claim has
// precedence over those that wait for a query, and a query waits only for an orphan.
#pragma once

#include <algorithm>

#include "stillwood/internal/repair/seek.h"

namespace stillwood::internal::fr::repair {

Count NewLevel(const auto& node) { return node->probe.target_rank.cuts; }

inline bool IsPicked(View v) {
  if (v->offer.source == kNoId) return false;
  if (IsSeeker(v)) return StillSeeks(v) && (IsOnPath(v) || IsContent(v));
  const Neighbor parent = Parent(v);
  return parent && IsOnPath(parent) && IsInZoneOf(parent, v) && parent->offer.via == v.id() &&
         Level(parent) <= NewLevel(v);
}

bool HasGranted(const auto& target, const auto& source) {
  return target->role == Role::kGranting && target->threshold.last == source.id();
}

bool Fits(const auto& target, const auto& source) {
  return Level(target) < Level(source) && CanTake(target, source->probe.limit);
}

inline bool IsPathBroken(View v) {
  if (!IsPicked(v) || Level(v) != NewLevel(v)) return true;
  if (v.Any([=](Neighbor u) { return Claims(u, v) && Precedence(u) <= Precedence(v); }))
    return true;
  if (IsSource(v)) {
    const Neighbor target = v.Find(v->offer.target);
    return !target || !Fits(target, v);
  }
  const Neighbor via = v.Find(v->offer.via);
  return !via || (IsChild(via, v) && !(IsInZoneOf(via, v) && via->role >= Role::kOffering));
}

inline bool CanRehang(View v) {
  if (IsSource(v)) return HasGranted(v.Find(v->offer.target), v);
  return !IsChild(v.Find(v->offer.via), v);
}

inline void Rehang(View v, Register& next) {
  const Neighbor parent = v.Find(IsSource(v) ? v->offer.target : v->offer.via);
  next.tree.parent = parent.id();
  next.parent_level = Level(parent);
  next.tree.distance = Level(parent) < Level(v) ? 0 : parent->tree.distance + 1;
  next.crossings = {};
  next.role = Role::kIdle;
}

inline Neighbor BestClaim(View v) {
  Neighbor best;
  for (const Neighbor u : v.neighbors()) {
    if (!Claims(u, v) || !Fits(v, u)) continue;
    if (u->probe.limit != kOrphaned && v->query != Query::kConfirmed) continue;
    if (!best || Precedence(u) < Precedence(best)) best = u;
  }
  return best;
}

inline Query DueQuery(View v) {
  const bool is_asked = v.Any([=](Neighbor u) {
    return (IsChild(u, v) && u->query == Query::kOpen) ||
           (Claims(u, v) && u->probe.limit != kOrphaned);
  });
  if (!is_asked) return Query::kNone;
  if (v->query == Query::kConfirmed || IsTheRoot(v)) return Query::kConfirmed;
  const Neighbor parent = Parent(v);
  const bool is_safe =
      Level(v) < Floor(v) && v.All([=](Neighbor u) { return Level(v) < Floor(u); });
  return parent && (is_safe || parent->query == Query::kConfirmed) ? Query::kConfirmed
                                                                   : Query::kOpen;
}

constexpr auto RehangRules() {
  const auto path_rules = InOrder(Try(
                                      "Abort", [](View v) { return IsPathBroken(v); },
                                      [](View, Register& next) { next.role = Role::kIdle; }),
                                  Try(
                                      "Turn", [](View v) { return CanRehang(v); },
                                      [](View v, Register& next) { Rehang(v, next); }));
  return InOrder(When([](View v) { return IsOnPath(v); }, path_rules),
                 Try(
                     "Choose", [](View v) { return v->role == Role::kOffering && IsPicked(v); },
                     [](View v, Register& next) {
                       next.zone.cuts = std::max(Level(v), NewLevel(v));
                       next.role = Role::kChosen;
                     }),
                 Try(
                     "Query", [](View v) { return v->query != DueQuery(v); },
                     [](View v, Register& next) { next.query = DueQuery(v); }),
                 Try(
                     "Grant", [](View v) { return BestClaim(v) && IsAvailable(v); },
                     [](View v, Register& next) {
                       next.threshold.last = BestClaim(v).id();
                       next.role = Role::kGranting;
                     }),
                 Try(
                     "Release",
                     [](View v) {
                       const Neighbor source = v.Find(v->threshold.last);
                       return v->role == Role::kGranting && !(source && Claims(source, v));
                     },
                     [](View v, Register& next) {
                       next.role = Role::kIdle;
                       Update(v, next);
                     }));
}

}  // namespace stillwood::internal::fr::repair

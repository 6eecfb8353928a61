// Rest: the last phase, if faults are repaired locally. A node at rest runs neither the backbone
// nor any wave, only the rules of this folder. They are disabled while the certificate holds.
//
// The certificate has ranks in place of depths. A rank is a level, which starts as the depth and
// only rises, and then a tie-break. So a subtree can move without new numbers for all of it.
//
// Every move of a repair uses up a try, and only a wave restores them. A node that has none left,
// or cannot mend what it sees, fails: it alarms the others (see border.h), and the waves take over.
#pragma once

#include <algorithm>
#include <cstdint>

#include "stillwood/internal/fr/probe.h"
#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr::repair {

bool Rests(const auto& node) { return node->wave.phase == Phase::kRest; }
bool HasFailed(const auto& node) { return Rests(node) && node->wave.failed; }

Count Level(const auto& node) { return node->zone.cuts; }
Count K(const auto& node) { return node->order.degree; }
bool IsTheRoot(const auto& node) { return node->tree.root == node.id(); }

// A node that comes to rest signs with its identity. Only speed depends on that: noise that passed
// for rest would draw in the nodes around it, and void their waves.
inline void Sign(View v, Register& next) { next.order.number = static_cast<Count>(v.id()); }
bool IsSigned(const auto& node) { return node->order.number == static_cast<Count>(node.id()); }

// All of the work that a fault causes carries a floor: nothing that it cut off has a lower level.
Count Floor(const auto& node) { return node->sponsor.depth; }
inline void LowerFloor(Register& next, Count level) {
  next.sponsor.depth = std::min(next.sponsor.depth, level);
}

inline void Fail(Register& next) {
  next.wave.failed = true;
  next.tries = 0;
}

// A rule that uses up a try.
constexpr auto Try(std::string_view name, auto guard, auto action) {
  return Rule(name, guard, [=](View v, Register& next) {
    if (v->tries == 0) return Fail(next);
    --next.tries;
    for (const Neighbor u : v.neighbors()) {
      if (Rests(u) && u->tree.root == v->tree.root) LowerFloor(next, Floor(u));
    }
    action(v, next);
  });
}

// With the same zone everywhere, a later graft finds the ranks in order, and keeps the edges.
inline void StartResting(Register& next, Count level) {
  next.wave.phase = Phase::kRest;
  next.zone = {.cuts = level};
  next.role = Role::kIdle;
  next.chain = ChainState::kUnused;
  next.sponsor = {.depth = kNoCount};
  next.crossings = {};
  next.handshake = {};
  next.query = Query::kNone;
}

bool HasReportedMarks(const auto& node) {
  return (node->wave.phase == Phase::kMark || node->wave.phase == Phase::kRemark) &&
         node->wave.reported && !node->wave.failed;
}

// Rest spreads over any edge, so a node that is about to join in never waits.
bool FollowsToRest(const auto& node, const auto& resting) {
  return HasReportedMarks(node) && Rests(resting) && IsSigned(resting) &&
         node->wave.leader == resting->wave.leader && node->wave.tick == resting->wave.tick;
}

// For the same reason as the signature, a leader checks that a survey came before the marks.
inline bool HasSurveyed(View v) {
  const Census& census = v->census;
  return IsLeader(v) && v->wave.leader == v.id() && census.boundary == 0 &&
         census.least == v->tree.root && census.nodes == v->order.nodes &&
         census.reached == census.nodes;
}

inline bool MayRest(View v) {
  if (!HasReportedMarks(v)) return false;
  return (HasSurveyed(v) && !v->crossings.any) ||
         v.Any([=](Neighbor u) { return FollowsToRest(v, u); });
}

constexpr auto RestRule() {
  return AcrossLayers(Rule(
      "Rest", [](View v) { return MayRest(v); },
      [](View v, Register& next) {
        StartResting(next, v->tree.distance);
        Sign(v, next);
        next.parent_level = std::max(v->tree.distance, Count{1}) - 1;
        // In a small network a wave is cheaper than many tries.
        next.tries = static_cast<std::uint8_t>(std::min(3 * std::uint64_t{v->order.nodes}, 255UL));
      }));
}

}  // namespace stillwood::internal::fr::repair

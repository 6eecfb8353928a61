// Rest: what follows the last marks, if faults are repaired locally. A node at rest runs only the
// rules of this folder, which are disabled while the certificate holds. Its backbone and its wave
// are suspended: no rule here writes them, except to fail the wave.
//
// The certificate has ranks in place of depths. The level starts as the depth, and `tree.distance`
// only breaks ties. So a subtree can move without new numbers for all of it.
//
// Every move of a repair uses up a try, and only the rule Rest restores them. A node that has none
// left, or cannot mend what it sees, alarms the others (see border.h), and the waves take over.
#pragma once

#include <algorithm>
#include <cstdint>

#include "stillwood/internal/fr/given.h"

namespace stillwood::internal::fr::repair {

const Rest& RestOf(const auto& node) { return In<Rest>(node); }
inline Rest& EditRest(Register& next) { return next.state.edit<Rest>(); }

inline Count SignatureOf(Id id) { return static_cast<Count>(id); }
bool IsSigned(const auto& node) { return RestOf(node).signature == SignatureOf(node.id()); }

inline void LowerFloor(Register& next, Count level) {
  EditRest(next).floor = std::min(EditRest(next).floor, level);
}

inline void SoundAlarm(View v, Register& next) {
  EditRest(next).alarm = true;
  EditRest(next).signature = SignatureOf(v.id());
  next.wave.failed = true;
}

// False, with an alarm, if there was none left.
inline bool UseTry(View v, Register& next) {
  if (RestOf(v).probe.tries == 0) return SoundAlarm(v, next), false;
  --EditRest(next).probe.tries;
  return true;
}

// For Wrap. All of the work that a fault causes carries its floor along.
inline constexpr auto kUsesATry = [](View v, Register& next, auto act) {
  if (!UseTry(v, next)) return;
  for (const Neighbor u : v.neighbors()) LowerFloor(next, RestOf(u).floor);
  act();
};

bool HasReportedMarks(const auto& node) {
  return (node->wave.phase == Phase::kMark || node->wave.phase == Phase::kRemark) &&
         node->wave.reported && !node->wave.failed;
}

// Only a node that came to rest by the rule Rest has not failed its wave. Rest spreads over any
// edge, so a node that is about to follow never waits.
inline bool FollowsToRest(View v) {
  return HasReportedMarks(v) && !Rests(v) &&
         v.Any([=](Neighbor u) { return Rests(u) && InSameWave(u, v) && !u->wave.failed; });
}

inline bool LeadsToRest(View v) {
  return HasReportedMarks(v) && IsLeader(v) && v->wave.leader == v.id() &&
         !In<Marking>(v).crossings.any && AllInSameWave(v);
}

inline bool MayRest(View v) { return LeadsToRest(v) || FollowsToRest(v); }

constexpr auto RestRule() {
  return AcrossLayers(Rule(
      "Rest", [](View v) { return MayRest(v); },
      [](View v, Register& next) {
        // In a small network a wave is cheaper than many tries.
        const auto tries = std::min<std::uint64_t>(3 * std::uint64_t{v->order.nodes}, 255);
        next.level = v->tree.distance;
        next.state.set(Rest{.signature = SignatureOf(v.id()),
                            .fragment_level = In<Marking>(v).fragment_depth,
                            .parent_level = std::max(v->level, Count{1}) - 1,
                            .probe = {.tries = static_cast<std::uint8_t>(tries)}});
      }));
}

}  // namespace stillwood::internal::fr::repair

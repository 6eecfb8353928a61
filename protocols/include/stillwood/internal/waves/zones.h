// Zones, and why a phase may wait along the working tree although corruption can put a cycle in it.
//
// A phase may cut the tree, in thought, into zones. A node's rank is its zone's key and then its
// depth, and falls strictly along parent pointers, even while zones turn (see rehang.h). Any cycle
// therefore has a node that sees ranks out of order. It gives up, which frees those that wait.
//
// A register needs the members `tree` and `zone`.
#pragma once

#include <cstdint>
#include <utility>

#include "stillwood/internal/family.h"
#include "stillwood/internal/waves/wave.h"
#include "stillwood/random.h"

namespace stillwood::internal {

// An order on identities that each salt draws anew.
inline std::uint64_t Shuffled(Id id, std::uint8_t salt) {
  const auto number = static_cast<std::uint64_t>(id);
  return (Random::Mix(number << 8 | salt) << 32) | number;
}

struct Zone {
  // Between this zone and the root.
  Count cuts = 0;
  Id top = kNoId;
  std::uint8_t salt = 0;
  // Whether this node's parent pointer was reversed since its depth was written.
  bool turned = false;
  STILLWOOD_FIELDS(cuts, top, salt, turned)

  auto key() const { return std::pair(cuts, Shuffled(top, salt)); }
};

// Within a zone, the turned path comes first, from the bottom up.
inline bool RanksBefore(auto u, auto v) {
  if (u->zone.cuts != v->zone.cuts || u->zone.top != v->zone.top || u->zone.salt != v->zone.salt) {
    return std::pair(u->zone.key(), u->zone.salt) < std::pair(v->zone.key(), v->zone.salt);
  }
  if (u->zone.turned != v->zone.turned) return u->zone.turned;
  return u->zone.turned ? u->tree.distance > v->tree.distance : u->tree.distance < v->tree.distance;
}

// Takes the node's zone and depth from its parent, or starts a zone below it if `cut`.
template <class R>
void JoinZone(View<R> v, R& next, Neighbor<R> parent, bool cut) {
  next.tree.distance = parent ? parent->tree.distance + 1 : 0;
  next.zone = {.cuts = parent ? parent->zone.cuts + (cut ? 1 : 0) : 0,
               .top = parent && !cut ? parent->zone.top : v.id(),
               .salt = v->wave.tick};
}

// For values that flow down: true at the root, or once the parent has its own.
template <class R>
bool ParentIsDown(View<R> v) {
  const Neighbor<R> parent = Parent(v);
  return parent ? HasReached(Stage::kDown, parent, v) : v->tree.parent == kNoId && IsRoot(v);
}

template <class R>
bool ChildrenHaveReached(Stage stage, View<R> v) {
  return AllChildren(v, [=](Neighbor<R> u) { return HasReached(stage, u, v); });
}

// Ranks are renewed on the way down, so only two old ones or two new ones can be compared.
template <class R>
bool HangsSoundly(View<R> v) {
  if (IsRoot(v)) return v->tree.parent == kNoId;
  const Neighbor<R> parent = Parent(v);
  if (!parent) return false;
  if (!InSameWave(parent, v) || At(Stage::kFinished, parent)) return true;
  if (At(Stage::kReceived, v) != At(Stage::kReceived, parent)) return At(Stage::kReceived, v);
  return RanksBefore(parent, v);
}

// The last rule of each phase that waits along the working tree.
constexpr auto GiveUp() {
  return Rule(
             "GiveUp", [](auto v) { return !At(Stage::kFinished, v) && !HangsSoundly(v); },
             [](auto, auto& next) {
               next.wave.stage = Stage::kFinished;
               next.wave.failed = true;
             })
      .Wakes(kWakesWave);
}

inline constexpr auto kWakesChildren = [](auto v, auto u) { return IsChild(u, v); };
inline constexpr auto kWakesFamily = [](auto v, auto u) {
  return Or(IsChild(u, v), u.id() == v->tree.parent);
};
inline constexpr auto kParent = [](auto v) { return v->tree.parent; };

}  // namespace stillwood::internal

// Waves: the one mechanism that sequences phases. The leader names a phase; it spreads down the
// backbone, which is tree&lead's tree; each node does its part, stage by stage, in step with its
// neighbours only; and reports flow back up. Then the leader names the next.
//
// A wave ends from any state, provided its phase does. Corrupt reports can fool the leader, but
// each wave that it waits for puts one more level of the backbone in step, for good.
//
// A register needs the members `backbone`, `wave` and `tree`, and `order` if its phases take
// arguments. Its type `Election` has the backbone's rules.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "stillwood/internal/branchless.h"
#include "stillwood/rules.h"
#include "stillwood/tree_and_lead.h"

namespace stillwood::internal {

// How far a node is in its phase. Each phase skips the stages that it has no use for.
STILLWOOD_ENUM(Stage, kReceived, kDown, kUp, kChosen, kFinished)

template <class Phase>
struct Wave {
  // With the leader in its name, no wave of a deposed leader passes for a wave of the next.
  Id leader = kNoId;
  std::uint8_t tick = 0;
  Phase phase = {};
  Stage stage = Stage::kReceived;
  bool reported = false;
  // Something here or below is not as the phase takes for granted.
  bool failed = false;
  STILLWOOD_FIELDS(leader, tick, phase, stage, reported, failed)

  // The first three fields, read as one word.
  std::uint64_t name() const {
    static_assert(offsetof(Wave, stage) == 6 && std::endian::native == std::endian::little);
    std::uint64_t word = 0;
    std::memcpy(&word, static_cast<const void*>(this), sizeof word);
    return word << 16;
  }
};

template <class R>
bool IsLeader(View<R> v) {
  return v->backbone.parent == kNoId;
}

// Where the working tree belongs: at the leader, unless the order names another node.
template <class R>
Id RootOf(View<R> v) {
  if constexpr (requires { v->order; }) {
    return v->order.root;
  } else {
    return v->wave.leader;
  }
}

template <class R>
bool IsRoot(View<R> v) {
  return RootOf(v) == v.id();
}

template <class R>
bool InSameWave(Neighbor<R> u, View<R> v) {
  return u->wave.name() == v->wave.name();
}

template <class R>
bool AllInSameWave(View<R> v) {
  return v.All([=](Neighbor<R> u) { return InSameWave(u, v); });
}

template <class R>
bool HasReached(Stage stage, Neighbor<R> u, View<R> v) {
  return And(InSameWave(u, v), u->wave.stage >= stage);
}

template <class R>
bool AllHaveReached(Stage stage, View<R> v) {
  return v.All([=](Neighbor<R> u) { return HasReached(stage, u, v); });
}

inline bool At(Stage stage, const auto& node) { return node->wave.stage == stage; }

inline constexpr auto kNoOne = [](auto /*v*/) { return kNoId; };
inline constexpr auto kWakesWave = [](auto v, auto u) { return InSameWave(u, v); };
inline constexpr auto kBackboneParent = [](auto v) { return v->backbone.parent; };

// A lambda inside a function that takes rules has all their types in its name. Nested a few times,
// that makes gigabytes of debug information, so such guards stand outside.
inline constexpr auto kIsThawed = [](auto v) { return !v->backbone.frozen; };

template <auto... kPhases>
constexpr auto IsIn() {
  return [](auto v) { return ((v->wave.phase == kPhases) || ...); };
}

// Rules that hold in the given phases, under one name.
template <auto... kPhases>
constexpr auto During(std::string_view name, auto... rules) {
  return When(IsIn<kPhases...>(), Named(name, rules...));
}

// The rule that ends a node's part in a wave, once it is `finished(v)` and its backbone children
// have reported. `summarize(v, next)` writes its own summary and `absorb(next, child)` adds theirs.
constexpr auto Report(auto finished, auto summarize, auto absorb) {
  const auto is_child = [](auto u, auto v) { return u->backbone.parent == v.id(); };
  return Rule(
             "Report",
             [=](auto v) {
               return !v->wave.reported && finished(v) && v.All([=](auto u) {
                 return Or(!is_child(u, v), And(u->wave.reported, InSameWave(u, v)));
               });
             },
             [=](auto v, auto& next) {
               summarize(v, next);
               for (const auto u : v.neighbors()) {
                 if (!is_child(u, v)) continue;
                 absorb(next, *u);
                 next.wave.failed |= u->wave.failed;
               }
               next.wave.reported = true;
             })
      .WakesOnly(kBackboneParent);
}

// With a summary in the member `kSummary`, whose type has Absorb.
template <auto kSummary>
constexpr auto Report(auto finished, auto own_summary) {
  return Report(
      finished, [=](auto v, auto& next) { next.*kSummary = own_summary(v); },
      [](auto& next, const auto& child) { (next.*kSummary).Absorb(child.*kSummary); });
}

// Saying only whether the phase failed.
constexpr auto Report(auto finished) {
  return Report(finished, [](auto, auto&) {}, [](auto&, const auto&) {});
}

inline constexpr auto kIsFinished = [](auto v) { return At(Stage::kFinished, v); };

// For a phase that can tell it is broken but cannot end: a node that fails `accepts(v)` ends the
// wave at once, by a failed report that each ancestor passes on without waiting.
constexpr auto AlarmUnless(auto accepts) {
  return Rule(
             "Alarm",
             [=](auto v) {
               if (v->wave.failed) return !v->wave.reported;
               return v.Any([=](auto u) {
                 return u->backbone.parent == v.id() && u->wave.failed && InSameWave(u, v);
               }) || (AllInSameWave(v) && !accepts(v));
             },
             [](auto, auto& next) { next.wave.failed = next.wave.reported = true; })
      .WakesOnly(kBackboneParent);
}

// At the end of a wave, the leader's `lead(v, next)` writes the next order and returns the next
// phase. A new leader's last wave counts as failed. `enter(v, next)` readies a node for the phase
// that has just reached it. `AwaitsNeighbors(phase)` says whether that arrival can enable any but
// its children in that wave, and `IsLocal(phase)` whether entering or leaving it can enable any
// neighbour at all. `IsWave(phase)` is false for a phase that spreads in some other way.
template <class R>
constexpr auto SpreadingRules(auto lead, auto enter) {
  const auto wakes_wave_and_children = [](View<R> v, Neighbor<R> u) {
    const bool wave_matters = Or(u->tree.parent == v.id(), AwaitsNeighbors(v->wave.phase));
    return Or(u->backbone.parent == v.id(), And(wave_matters, InSameWave(u, v)),
              IsLocal(v->wave.phase), IsLocal(u->wave.phase));
  };
  const auto lead_rule = Rule(
      "Lead",
      [](View<R> v) { return IsLeader(v) && (v->wave.reported || v->wave.leader != v.id()); },
      [=](View<R> v, R& next) {
        next.wave.failed |= v->wave.leader != v.id();
        const auto phase = lead(v, next);
        next.wave = {v.id(), static_cast<std::uint8_t>(v->wave.tick + 1), phase};
        enter(v, next);
      });
  const auto receive_rule = Rule(
      "Receive",
      [](View<R> v) {
        if (IsLeader(v)) return false;
        const Neighbor<R> parent = v.Find(v->backbone.parent);
        return !InSameWave(parent, v) && IsWave(parent->wave.phase);
      },
      [=](View<R> v, R& next) {
        const Neighbor<R> parent = v.Find(v->backbone.parent);
        next.wave = {parent->wave.leader, parent->wave.tick, parent->wave.phase};
        if constexpr (requires { next.order; }) next.order = parent->order;
        enter(v, next);
      });
  return Named("wave", lead_rule.Wakes(wakes_wave_and_children),
               receive_rule.Wakes(wakes_wave_and_children));
}

// A whole protocol: tree&lead, waves on its tree, and the phases.
template <class R>
constexpr auto OverWaves(auto lead, auto enter, auto... phases) {
  // Where tree&lead rests and is not frozen, a node's backbone parent is a neighbour.
  return Layered(Named("backbone", Lift<&R::backbone>(R::Election::Rules())),
                 When(kIsThawed, SpreadingRules<R>(lead, enter), phases...));
}

}  // namespace stillwood::internal

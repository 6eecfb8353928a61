// Waves: the one mechanism that sequences phases. The leader names a phase; it spreads down the
// backbone, which is tree&lead's tree; each node does its part; and reports flow back up. Then the
// leader names the next. docs/correctness.md argues from these three facts:
//
// - Only tree&lead writes the backbone, and it goes before any rule of a wave.
// - A node reports only after its backbone children, even in a wave that has failed.
// - A node that changes its place in the backbone fails its wave. Failure spreads to each
//   neighbour in that wave, and a node leaves a failed wave only after that.
//
// A register needs the members `backbone`, `wave`, `order` and `tree`, and a OneOf `state` for what
// lasts only as long as a phase. Its type `Election` has the backbone's rules.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "stillwood/internal/tree/family.h"
#include "stillwood/internal/wrapped_rules.h"
#include "stillwood/tree_and_lead.h"

namespace stillwood::internal {

// How far a node is in a phase that passes values down or up the working tree.
STILLWOOD_ENUM(Stage, kReceived, kDown, kFinished)

template <class Phase>
struct Wave {
  // With the leader in its name, no wave of a deposed leader passes for a wave of the next.
  Id leader = kNoId;
  std::uint8_t tick = 0;
  Phase phase = {};
  Stage stage = Stage::kReceived;
  bool reported = false;
  // No rule of the phase applies any more, and the leader will start over.
  bool failed = true;
  STILLWOOD_FIELDS(leader, tick, phase, stage, reported, failed)

  // The first three fields, read as one word.
  std::uint64_t name() const {
    static_assert(offsetof(Wave, stage) == 6 && std::endian::native == std::endian::little);
    std::uint64_t word = 0;
    std::memcpy(&word, static_cast<const void*>(this), sizeof word);
    return word << 16;
  }
};

bool IsLeader(const auto& node) { return node->backbone.parent == kNoId; }
// Where the working tree belongs.
bool IsRoot(const auto& node) { return node->order.root == node.id(); }
bool At(Stage stage, const auto& node) { return node->wave.stage == stage; }
bool InSameWave(const auto& u, const auto& v) { return u->wave.name() == v->wave.name(); }
bool HasReached(Stage stage, const auto& u, const auto& v) {
  return And(InSameWave(u, v), u->wave.stage >= stage);
}

bool AllInSameWave(auto v) {
  return v.All([=](auto u) { return InSameWave(u, v); });
}
bool ChildrenHaveReached(Stage stage, auto v) {
  return AllChildren(v, [=](auto u) { return HasReached(stage, u, v); });
}

// Whether some neighbour of v has failed the wave that `holder` has, or some has not.
bool HasNeighborInWave(auto v, const auto& holder, bool failed) {
  return v.Any([&](auto u) { return And(u->wave.failed == failed, InSameWave(u, holder)); });
}

bool BackboneChildrenHaveReported(auto v) {
  return v.All([=](auto u) {
    return Or(u->backbone.parent != v.id(), And(u->wave.reported, InSameWave(u, v)));
  });
}

// A lambda inside a function that takes rules has all their types in its name. Nested a few times,
// that makes gigabytes of debug information, so such guards stand outside.
inline constexpr auto kIsThawed = [](auto v) { return !v->backbone.frozen; };
inline constexpr auto kIsUnfailed = [](auto v) { return !v->wave.failed; };
inline constexpr auto kIsFinished = [](auto v) { return At(Stage::kFinished, v); };

template <auto... kPhases>
constexpr auto IsIn() {
  return [](auto v) { return ((v->wave.phase == kPhases) || ...); };
}

// Rules that hold in the given phases, under one name.
template <auto... kPhases>
constexpr auto During(std::string_view name, auto... rules) {
  return When(IsIn<kPhases...>(), Named(name, rules...));
}

// The rule that ends a node's part in a wave, once it is `finished(v)`.
constexpr auto Report(auto finished, auto summarize) {
  return Rule(
             "Report",
             [=](auto v) {
               return !v->wave.reported && finished(v) && BackboneChildrenHaveReported(v);
             },
             [=](auto v, auto& next) {
               summarize(v, next);
               next.wave.reported = true;
             })
      .WakesOnly([](auto v) { return v->backbone.parent; });
}

constexpr auto Report(auto finished) {
  return Report(finished, [](auto, auto&) {});
}

// With a summary in the phase's state: the node's `own(v)`, after it has absorbed its children's.
template <class State, class Summary>
constexpr auto Report(auto finished, Summary State::* member, auto own) {
  return Report(finished, [=](auto v, auto& next) {
    Summary summary = own(v);
    for (const auto u : v.neighbors()) {
      if (u->backbone.parent == v.id()) summary.Absorb(u->state.template get<State>().*member);
    }
    next.state.template edit<State>().*member = summary;
  });
}

// For what a phase takes for granted.
constexpr auto FailIf(auto is_broken) {
  return AcrossLayers(Rule("Fail", is_broken, [](auto, auto& next) { next.wave.failed = true; }));
}

// A phase that waits along the working tree would hang on a cycle. Each cycle has such a node.
inline constexpr auto kWaitsOutOfOrder = [](auto v) {
  const auto parent = Parent(v);
  return !At(Stage::kFinished, v) && parent && parent->tree.distance >= v->tree.distance;
};

// The lower layer. Failure spreads here, so that the common moves need not look for it.
template <class R>
constexpr auto BackboneAndFailureRules() {
  const auto fail_the_wave = [](View<R>, R& next, auto act) {
    act();
    next.wave.failed = true;
  };
  const auto sees_failure = [](View<R> v) {
    return !v->wave.failed && HasNeighborInWave(v, v, true);
  };
  return InOrder(Named("backbone", Wrap(fail_the_wave, Lift<&R::backbone>(R::Election::Rules()))),
                 Named("wave", FailIf(sees_failure)));
}

// At the end of a wave, the leader's `lead(v, next)` writes the next order and returns the next
// phase. `enter(v, next, from, last)` readies a node for that phase; `from` is the register that
// the wave came from, and `last` the stage that the node had reached.
//
// For speed, `AwaitsNeighbors(phase)` says whether a node's arrival can enable any in that wave but
// its children, and `IsLocal(phase)` whether entering or leaving it can enable any neighbour.
template <class R>
constexpr auto SpreadingRules(auto lead, auto enter) {
  const auto may_leave = [](View<R> v) {
    return !v->wave.failed || !HasNeighborInWave(v, v, /*failed=*/false);
  };
  const auto wakes = [](View<R> v, Neighbor<R> u) {
    const bool awaits = Or(IsChild(u, v), AwaitsNeighbors(v->wave.phase));
    return Or(u->backbone.parent == v.id(), And(awaits, InSameWave(u, v)), u->wave.failed,
              IsLocal(v->wave.phase), IsLocal(u->wave.phase));
  };
  const auto lead_rule = Rule(
      "Lead",
      [=](View<R> v) {
        return IsLeader(v) && (v->wave.reported || v->wave.leader != v.id()) && may_leave(v);
      },
      [=](View<R> v, R& next) {
        next.wave.failed |= v->wave.leader != v.id();
        const Stage last = v->wave.stage;
        const auto phase = lead(v, next);
        const auto tick = static_cast<std::uint8_t>(v->wave.tick + 1);
        next.wave = {.leader = v.id(), .tick = tick, .phase = phase, .failed = false};
        enter(v, next, next, last);
      });
  // Where tree&lead rests and is not frozen, a node's backbone parent is a neighbour.
  const auto parent = [](View<R> v) { return v.Find(v->backbone.parent); };
  const auto can_receive = [=](View<R> v) {
    if (IsLeader(v)) return false;
    const Neighbor<R> from = parent(v);
    return !InSameWave(from, v) && from->wave.leader == v->backbone.root && may_leave(v);
  };
  const auto receive = [=](bool failed) {
    return [=](View<R> v, R& next) {
      const R& from = *parent(v);
      const Stage last = v->wave.stage;
      next.wave = {from.wave.leader, from.wave.tick, from.wave.phase};
      next.wave.failed = failed;
      next.order = from.order;
      if (!failed) enter(v, next, from, last);
    };
  };
  const auto has_failed = [=](View<R> v) { return HasNeighborInWave(v, parent(v), true); };
  return Named("wave", AcrossLayers(lead_rule),
               When(can_receive, AcrossLayers(Rule("ReceiveFailed", has_failed, receive(true))),
                    Rule(
                        "Receive", [](View<R>) { return true; }, receive(false))
                        .Wakes(wakes)),
               Report([](View<R> v) { return v->wave.failed; }));
}

// A whole protocol: tree&lead, waves on its tree, and the phases.
template <class R>
constexpr auto OverWaves(auto lead, auto enter, auto... phases) {
  return Layered(BackboneAndFailureRules<R>(),
                 When(kIsThawed, SpreadingRules<R>(lead, enter), When(kIsUnfailed, phases...)));
}

}  // namespace stillwood::internal

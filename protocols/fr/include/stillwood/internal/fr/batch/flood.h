// Flood: the search of paper/search.h, with many of its rounds in one wave, and for any cap. Nodes
// below the cap start good. A node that turns good takes a height, one more than the ends of its
// edge have, and passes its own edges on at once. Which nodes turn good in the end does not depend
// on the order, and the heights are only advice for a guide.
//
// An edge counts once both ends are below the wave's limit. That grows from wave to wave, so no
// height is far above the least possible, and a chain of depth d takes log d waves.
//
// It ends from any state: a move turns a node good or raises its apex, and a node waits only for
// one that can do so.
#pragma once

#include <algorithm>
#include <optional>

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

struct Flooding {
  using Work = Diffusion<Flood>;
  static constexpr int kGrowthBits = 3;

  static const Flood& Of(const auto& node) { return In<Flood>(node); }
  static const NcaLabel& LabelOf(const auto& node) {
    return node->state.template holds<Flood>() ? Of(node).label : node->labelling().place.label;
  }
  static Count StartingMark(const auto& node, Count cap) {
    return node->degree < cap ? 0 : kNoCount;
  }

  static bool IsFirst(const auto& node) { return Of(node).round == 0; }
  static std::uint64_t Limit(const auto& node) {
    return std::uint64_t{1} << kGrowthBits * std::min(Of(node).round + 1, 13);
  }

  // A later wave goes on from the last one.
  static void Enter(View v, Register& next, bool may_branch) {
    if (v->state.holds<Flood>()) {
      Flood& flood = next.state.edit<Flood>();
      flood.round += flood.round == 255 ? 0 : 1;
      flood.may_branch = may_branch;
      next.wave.stage = Stage::kFinished;
    } else {
      next.state.set(Flood{.label = LabelOf(v)});
      next.mark.good_since = StartingMark(v, Cap(v));
    }
  }

  static Outcome OwnOutcome(View v) {
    const bool is_bad = v->mark.bad();
    return {.unfinished = !is_bad && v->mark.good_since >= Limit(v) >> kGrowthBits,
            .relievable = !is_bad && v->degree > Cap(v),
            .bad_above_cap = is_bad && v->degree > Cap(v),
            .bad_at_k = is_bad && v->degree == K(v)};
  }

  // As `other` sees it.
  static Count HeightOf(const auto& node, const auto& other) {
    const bool is_stale = IsFirst(other) && !InSameWave(node, other);
    return is_stale ? StartingMark(node, other->order.cap) : node->mark.good_since;
  }

  // The cycle that reaches `to` from this neighbour, if there is one.
  static std::optional<Cycle> CycleFrom(const auto& from, const auto& to, Count least_height) {
    if (from->tree.parent == to.id()) {
      if (!HasReached(Stage::kFinished, from, to) || !Of(from).highest.exists()) return {};
      return Of(from).highest;
    }
    const auto [low, height] = std::minmax({HeightOf(from, to), to->mark.good_since});
    if (height == kNoCount || height >= Limit(to) || height < least_height) return {};
    if (from.id() == to->tree.parent || (low != 0 && !Of(to).may_branch)) return {};
    // A node that has gone on to the next phase has no label.
    if (LabelOf(from) == NcaLabel{}) return {};
    return Cycle{height, AsAncestor(NearestCommonAncestor(LabelOf(from), LabelOf(to)))};
  }

  static bool IsHigher(const Cycle& cycle, const Cycle& known) {
    return known.exists() ? IsBelow(known.apex, cycle.apex) : !IsBelow(cycle.apex, known.apex);
  }

  // The first Climb has taken all edges of height 0.
  static bool HasNews(const auto& from, const auto& to) {
    const std::optional<Cycle> cycle = CycleFrom(from, to, 1);
    return cycle && IsHigher(*cycle, Of(to).highest);
  }

  static bool CanClimb(View v) {
    if (!At(Stage::kFinished, v)) return ChildrenHaveReached(Stage::kFinished, v);
    return v.Any([=](Neighbor u) { return HasNews(u, v); });
  }

  static void Climb(View v, Register& next) {
    Cycle& highest = next.state.edit<Flood>().highest;
    if (!At(Stage::kFinished, v)) highest = {.apex = AsAncestor(LabelOf(v))};
    const Cycle known = highest;
    Count least = kNoCount;
    for (const Neighbor u : v.neighbors()) {
      const std::optional<Cycle> cycle = CycleFrom(u, v, 0);
      if (!cycle || !IsHigher(*cycle, known)) continue;
      if (IsHigher(*cycle, highest)) highest = *cycle;
      least = std::min(least, cycle->height);
      if (InSameWave(u, v) && Work::IsAwaited(u)) Work::Engage(v, next, u);
    }
    if (v->mark.bad() && least < v->order.nodes) next.mark.good_since = least + 1;
    next.wave.stage = Stage::kFinished;
  }

  static constexpr auto Rules() {
    const auto is_done = [](View v) {
      return At(Stage::kFinished, v) && !v.Any([=](Neighbor u) {
        return HasReached(Stage::kFinished, u, v) && HasNews(v, u);
      });
    };
    return InOrder(
        FailIf(kWaitsOutOfOrder),
        Rule(
            "Climb", [](View v) { return CanClimb(v); },
            [](View v, Register& next) { Climb(v, next); }),
        Work::ReportRules(is_done, &Flood::outcome, [](View v) { return OwnOutcome(v); }));
  }
};

}  // namespace stillwood::internal::fr

// The probe and the path reversal as shed uses them. The tops are the children of an owner, a node
// above the cap (see shed.h).
//
// No step raises the tree's degree: no node of a swap passes its limit, and the owner stays at or
// above the limit until the last step. A source waits only for a probe, which ends, or for an owner
// of lower degree than its own, or of the same degree and a lower height.
#pragma once

#include <algorithm>
#include <bit>
#include <optional>

#include "stillwood/internal/fr/given.h"

namespace stillwood::internal::fr {

struct Swapping : Reversing<Swapping, Register, Shed> {
  using Work = Diffusion<Shed>;

  static Count Limit(const auto& node) { return StateOf(node).limit; }
  static Count Height(const auto& node) { return std::max(StateOf(node).height, Count{1}); }

  static Count FullBudget(View v) {
    return std::min(Count{1} << StateOf(v).budget_bits % 32, v->order.nodes);
  }

  static bool IsSeeker(const auto& /*node*/) { return false; }
  static bool KeepsSeeking(View /*v*/) { return false; }
  static bool Follows(const auto& /*child*/, const auto& /*parent*/) { return true; }

  // A child of the owner's degree could use any edge below it for itself, so the probe stops there.
  static bool MayPass(const auto& child, const auto& parent) {
    return child->degree < Limit(parent);
  }
  static bool IsAsked(const auto& child, const auto& owner) {
    const auto draw = static_cast<std::uint32_t>(Shuffled(child.id(), Of(owner).tries) >> 32);
    return !Is(Role::kStuck, child) && std::countr_zero(draw) >= StateOf(owner).sample_bits;
  }
  static bool MayEnter(const auto& child, const auto& parent) {
    return Of(child).tries != 0 && MayPass(child, parent) &&
           (!Is(Role::kAsking, parent) || IsAsked(child, parent));
  }
  static bool MayAnswer(View v) {
    return Of(v).reach == 0 || ChildrenHaveReached(Stage::kReceived, v);
  }

  static void OnJoin(View v, Register& next) {
    if (IsIdle(v)) --Edit(next).probe.tries;
    Edit(next).limit = Limit(Parent(v));
    Edit(next).complete = !IsIdle(v) && IsTop(v) && CoversSubtree(v);
  }
  static void OnAnswer(View v, Register& next) {
    Edit(next).complete |= IsTop(v) && Of(v).reach == 0 && CoversSubtree(v);
  }
  static bool CoversSubtree(View v) { return Of(v).rim.level == kNoCount; }
  static bool IsComplete(const auto& node) { return StateOf(node).complete; }

  static bool IsGuided(const auto& node) { return node->wave.phase == Phase::kGuide; }
  static bool IsOverloaded(const auto& node) {
    return node->degree > node->order.cap && StateOf(node).height != kNoCount &&
           Of(node).tries != 0;
  }
  // In a guide, a source may wait for such a target to make room.
  static bool IsShedding(const auto& target, const auto& source) {
    if (!IsGuided(source) || target->degree != Limit(source)) return false;
    return !InSameWave(target, source) || !IsIdle(target) ||
           (IsOverloaded(target) && Work::IsAwaited(target));
  }

  // Any height is at least 1.
  static std::uint64_t SidewaysCost(Count limit, std::uint64_t height) {
    return limit + height - 1;
  }
  static Count HeightOfEnd(Count limit, Count sideways_cost) { return sideways_cost - limit + 1; }

  // At random up to half way from `degree` to the limit, or all zones would pick the lightest end.
  static Count DownhillCost(View v, Neighbor u, Count degree) {
    const std::uint64_t draw = Shuffled(u.id(), Of(v).tries) * (Shuffled(v.id(), 0) | 1) >> 32;
    return degree + static_cast<Count>(draw * ((Limit(v) - degree + 1) / 2) >> 32);
  }

  // An edge is downhill if both ends stay below the owner's degree, and else sideways. Without a
  // flood's heights, only an owner one above the cap can tell which way that should go.
  static std::optional<Offer> Edge(View v, Neighbor u) {
    // The top gives up its parent, and so needs no room.
    const Count own = IsTop(v) ? 0 : v->degree + 1;
    const Count other = u->degree + 1;
    const Count limit = Limit(v);
    if (own > limit || (other > limit && !IsShedding(u, v)) || OffersTo(u, v)) return {};
    if (own < limit && other < limit)
      return Offer{.cost = DownhillCost(v, u, std::max(own, other))};
    if (limit != Cap(v) + 1 && !IsGuided(v)) return {};
    if (own == limit && other >= limit && !StateOf(v).may_branch) return {};
    const std::uint64_t cost = SidewaysCost(
        limit, std::max(own == limit ? Height(v) : 0, other >= limit ? HeightAt(u, v) : 0));
    if (cost >= v->order.nodes) return {};
    return Offer{.cost = static_cast<Count>(cost)};
  }

  // A node that the flood left bad cannot get to the cap, but from far above it may get nearer.
  static Count FirstHeight(const auto& node, Phase phase) {
    const bool is_far_above = node->degree > std::uint64_t{node->order.cap} + 1;
    if (phase != Phase::kGuide || (node->mark.bad() && is_far_above)) return 0;
    return node->mark.good_since;
  }
  static Count HeightAt(const auto& u, const auto& v) {
    return InSameWave(u, v) ? Height(u) : std::max(FirstHeight(u, v->wave.phase), Count{1});
  }

  // A node on the path loses an edge for a moment. Regaining it must not raise the tree's degree.
  static Count CostThrough(View v, Count cost) {
    return std::max(cost, std::max(v->degree, Count{1}) - 1);
  }

  static bool IsAccepted(View v) {
    const Neighbor owner = Parent(v);
    if (!owner || !Is(kReleasing, owner) || !IsInRoundOf(v, owner)) return false;
    const Threshold worst = {Of(owner).offer.cost, Of(owner).offer.via};
    return Limit(owner) <= owner->degree &&
           worst.cost < SidewaysCost(owner->degree, Height(owner)) &&
           worst.Admits(Of(v).offer.cost, v.id(), Of(owner).tries);
  }

  static void OnChoose(View v, Register& next) {
    Edit(next).limit = Limit(Parent(v));
    Edit(next).budget = std::min(StateOf(Parent(v)).budget, FullBudget(v));
    Work::Engage(v, next, Parent(v));
  }

  static bool MustGiveWay(View v) {
    return Limit(v) != Limit(Parent(v)) || Of(v).offer.cost > Of(Parent(v)).offer.cost;
  }
  static bool Fits(const auto& target, const auto& source) {
    if (IsOnPath(target)) return false;
    return target->degree < Limit(source) ||
           (IsShedding(target, source) &&
            SidewaysCost(Limit(source), HeightAt(target, source)) <= Of(source).offer.cost);
  }
  static bool MayGrant(const auto& source, const auto& target) {
    return target->degree < Limit(source);
  }
  static bool IsGranted(View v) { return Reversing::IsGranted(v) && MayGrant(v, Target(v)); }

  static Id Grant(View v, Register& next) {
    Id last = kNoId;
    Count edges = TreeDegree(v);
    Count limit = kNoCount;
    for (const Neighbor u : v.neighbors()) {
      if (!IsGrantable(u, v)) continue;
      limit = std::min(limit, Limit(u));
      if (RelativeDegree(v, ++edges) > limit && last != kNoId) break;
      last = u.id();
      Edit(next).budget = StateOf(u).budget;
      Work::Engage(v, next, u);
    }
    return last;
  }

  // A node that gave up may try again once its degree has risen.
  static void SetDegree(View v, Register& next, Count degree) {
    if (degree > v->degree && StateOf(v).height == kNoCount) Edit(next).height = 0;
    next.degree = degree;
  }

  // The old parent is about to become a child, unless it is the owner.
  static void OnTurn(View v, Register& next) {
    if (IsSource(v) == IsTop(v)) return;
    SetDegree(v, next, RelativeDegree(v, TreeDegree(v) + (IsTop(v) ? 0 : 1)));
  }
};

}  // namespace stillwood::internal::fr

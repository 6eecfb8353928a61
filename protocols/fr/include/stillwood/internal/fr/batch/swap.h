// The probe and the path reversal as shed uses them. The tops are the children of an owner, a node
// above the cap (see shed.h).
//
// No step raises the tree's degree: no node of a swap passes its limit, and the owner stays at or
// above the limit until the last step. A source waits only for a probe, which ends, or for an owner
// of lower degree than its own.
#pragma once

#include <algorithm>
#include <optional>

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

struct Swapping : Reversing<Swapping, Register, Shed> {
  using Work = Diffusion<Shed>;

  static Count Limit(const auto& node) { return StateOf(node).limit; }
  static Count Height(const auto& node) { return std::max(StateOf(node).height, Count{1}); }

  static bool IsSeeker(const auto& /*node*/) { return false; }
  static bool KeepsSeeking(View /*v*/) { return false; }
  static bool Follows(const auto& /*child*/, const auto& /*parent*/) { return true; }

  // A child of the owner's degree could use any edge below it for itself, so the probe stops there.
  static bool MayPass(const auto& child, const auto& parent) {
    return child->degree < Limit(parent);
  }
  static bool MayEnter(const auto& child, const auto& parent) {
    return Of(child).tries != 0 && MayPass(child, parent);
  }
  static bool MayAnswer(View v) {
    return Of(v).reach == 0 || ChildrenHaveReached(Stage::kReceived, v);
  }

  static void OnJoin(View v, Register& next) {
    if (IsIdle(v)) --Edit(next).probe.tries;
    Edit(next).limit = Limit(Parent(v));
  }

  // The cost of an edge is the greater degree that it gives an end; below the owner's degree, it is
  // downhill. An owner one above the cap may also pass its excess sideways, to an end at the cap,
  // and then the cost is the cap plus that end's height. Doing so at both ends doubles the excess,
  // which costs more unless a search has shown that both can shed it.
  static std::optional<Offer> Edge(View v, Neighbor u) {
    constexpr Count kForBothEnds = 4;
    // The top gives up its parent, and so needs no room.
    const Count own = IsTop(v) ? 0 : v->degree + 1;
    const Count other = u->degree + 1;
    if (std::max(own, other) > Limit(v) || OffersTo(u, v)) return std::nullopt;
    if (std::max(own, other) < Limit(v)) return Offer{.cost = std::max(own, other)};
    if (Limit(v) != Cap(v) + 1) return std::nullopt;
    const Count height = std::max(own >= other ? Height(v) : 0, other >= own ? HeightAt(u, v) : 0);
    const bool both = own == other && v->wave.phase != Phase::kGuide;
    const std::uint64_t cost = std::uint64_t{Cap(v)} + height + (both ? kForBothEnds : 0);
    if (cost >= v->order.nodes) return std::nullopt;
    return Offer{.cost = static_cast<Count>(cost)};
  }

  // In a guide, the rounds of the search lead along the chains that it found.
  static Count FirstHeight(const auto& node, Phase phase) {
    return phase == Phase::kGuide ? node->mark.good_since : 0;
  }
  static Count HeightAt(Neighbor u, View v) {
    return InSameWave(u, v) ? Height(u) : std::max(FirstHeight(u, v->wave.phase), Count{1});
  }

  // A node on the path loses an edge for a moment. Regaining it must not raise the tree's degree.
  static Count CostThrough(View v, Count cost) { return std::max(cost, v->degree - 1); }

  static bool IsAccepted(View v) {
    const Neighbor owner = Parent(v);
    if (!owner || !Is(kReleasing, owner) || !IsInRoundOf(v, owner)) return false;
    const Threshold worst = {Of(owner).offer.cost, Of(owner).offer.via};
    return Limit(owner) <= owner->degree && worst.Admits(Of(v).offer.cost, v.id(), v->wave.tick);
  }

  static void OnChoose(View v, Register& next) {
    Edit(next).limit = Limit(Parent(v));
    Edit(next).budget = StateOf(Parent(v)).budget;
    Work::Engage(v, next, Parent(v));
  }

  static bool MustGiveWay(View v) { return Limit(v) != Limit(Parent(v)); }
  static bool Fits(const auto& target, const auto& source) {
    return target->degree < Limit(source) && !IsOnPath(target);
  }
  static bool MayGrant(Neighbor /*source*/, View /*v*/) { return true; }

  static Id Grant(View v, Register& next) {
    Id last = kNoId;
    Count degree = v->degree;
    Count limit = kNoCount;
    for (const Neighbor u : v.neighbors()) {
      if (!IsGrantable(u, v)) continue;
      limit = std::min(limit, Limit(u));
      if (++degree > limit) break;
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

  static void OnTurn(View v, Register& next) {
    SetDegree(v, next, v->degree + (IsSource(v) ? 1 : 0) - (IsTop(v) ? 1 : 0));
  }
};

}  // namespace stillwood::internal::fr

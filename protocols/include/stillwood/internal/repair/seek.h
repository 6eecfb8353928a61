// Seek: a node that has no parent, or that its parent has to lose, probes its own subtree for an
// edge that leads out. It is the sponsor of all the nodes of the probe, its zone.
//
// An idle node's level is no lower than any ancestor's. The zone is the part of the subtree below
// some level, its reach, and the rim is the least level that it leaves out. So a node outside the
// zone whose level is below the rim is not in the subtree. As in fr/probe.h, the last round's rim
// goes down (kProbing), and the new rim and the best edge come back (kOffering). A seeker that
// finds nothing is stuck (kLoose).
//
// No probe waits for ever: it takes over any probe that starts within its reach, and waits for a
// neighbouring one only if that has precedence.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <utility>

#include "stillwood/internal/fr/swap.h"
#include "stillwood/internal/repair/marks.h"
#include "stillwood/internal/repair/rest.h"

namespace stillwood::internal::fr::repair {

// Why a node seeks. It is kept as the probe's limit.
inline constexpr Count kNoNeed = 0;
inline constexpr Count kParentAtK = 1;
inline constexpr Count kParentAboveK = 2;
inline constexpr Count kOrphaned = 3;

inline Count NeedOf(View v) {
  if (IsTheRoot(v)) return kNoNeed;
  const Neighbor parent = Parent(v);
  if (!parent || Level(parent) > Level(v)) return kOrphaned;
  if (parent->degree != K(v)) return parent->degree > K(v) ? kParentAboveK : kNoNeed;
  const bool is_in_the_way = v->crossings.any || v->crossings.through_top_degree;
  return !parent->mark.bad() || is_in_the_way ? kParentAtK : kNoNeed;
}

bool IsSeeker(const auto& node) { return node->sponsor.id == node.id(); }

// The least goes first.
auto Precedence(const auto& node) { return std::pair(~node->probe.limit, node->sponsor.id); }

bool IsInZoneOf(const auto& node, const auto& other) {
  return IsInZone(node) && Precedence(node) == Precedence(other);
}

bool IsInSameRound(const auto& child, const auto& parent) {
  return IsInZoneOf(child, parent) && child->probe.reach == parent->probe.reach;
}

bool IsWithinReach(const auto& child, const auto& parent) {
  return parent->role == Role::kProbing && Level(child) < parent->probe.reach;
}

inline bool Claims(Neighbor u, View v) {
  return IsOnPath(u) && IsSource(u) && u->offer.target == v.id();
}

// An idle node may take up new work once those who watch it have seen its last work end.
inline bool IsAvailable(View v) {
  return !IsInZone(v) && v->role != Role::kGranting && !v.Any([=](Neighbor u) {
    return (IsChild(u, v) && IsInZone(u) && !IsSeeker(u)) ||
           (u->role >= Role::kChosen && u->offer.via == v.id());
  });
}

// A node that has a parent lets a claim on it go first. Else the claim would find it busy, or
// risen, again and again.
inline bool LetsClaimGoFirst(View v, Count need) {
  return need != kOrphaned && !IsOnPath(v) && v.Any([=](Neighbor u) { return Claims(u, v); });
}

inline bool StillSeeks(View v) {
  const Neighbor parent = Parent(v);
  return NeedOf(v) == v->probe.limit && v->probe.limit != kNoNeed &&
         !LetsClaimGoFirst(v, v->probe.limit) &&
         !(parent && (v->probe.limit == kOrphaned || IsWithinReach(v, parent)));
}

inline bool StaysInProbe(View v) {
  if (IsSeeker(v)) return StillSeeks(v);
  const Neighbor parent = Parent(v);
  if (!parent || !IsInZoneOf(parent, v) || Level(parent) > Level(v)) return false;
  if (parent->role == Role::kProbing) return IsWithinReach(v, parent);
  return parent->role == Role::kOffering && v->role == Role::kOffering && IsInSameRound(v, parent);
}

// Excess may go sideways, but not back to a node that has shed some, and not to a node that would
// keep it in place of the seeker's parent.
bool CanTake(const auto& end, Count need) {
  const Load load = Strain(end);
  if (load == Load::kLight || load == Load::kTooHigh) return load == Load::kLight;
  if (need == kOrphaned) return true;
  if (load == Load::kFull) return need == kParentAboveK;
  return end->chain != ChainState::kSpent && (load == Load::kMustShed || need == kParentAboveK);
}

// An edge within a fragment changes no name.
inline constexpr Count kCostOfRenaming = 3;

inline std::optional<Count> CostOfExit(View v, Neighbor target) {
  // The seeker gives up its parent, and so needs no room.
  if (!CanTake(target, v->probe.limit) || (!IsSeeker(v) && !CanTake(v, v->probe.limit))) return {};
  const auto cost = [](Load load) { return (Count{1} << static_cast<int>(load)) / 2; };
  const bool keeps_names = !v->mark.bad() && v->mark.fragment == target->mark.fragment;
  return cost(Strain(target)) + (IsSeeker(v) ? 0 : cost(Strain(v))) +
         (keeps_names ? 0 : kCostOfRenaming);
}

// The offer's rank is the level that the zone will rise to.
inline void Answer(View v, Register& next) {
  const Count last_rim = std::exchange(next.probe.rim.cuts, kNoCount);
  const auto consider = [&](const Offer& offer, Count level) {
    if (next.offer.Consider(offer, v->tries)) next.probe.target_rank.cuts = level;
  };
  next.tree.size = 1;
  next.offer = {};
  next.blocked = false;
  for (const Neighbor u : v.neighbors()) {
    if (IsChild(u, v)) {
      const bool answered = IsWithinReach(u, v);
      next.probe.rim.cuts = std::min(v->probe.rim.cuts, answered ? u->probe.rim.cuts : Level(u));
      next.tree.size += answered ? u->tree.size : 0;
      next.blocked |= answered && u->blocked;
      if (!answered || u->offer.source == kNoId) continue;
      consider({u->offer.source, u->offer.target, u.id(), u->offer.cost},
               u->probe.target_rank.cuts);
    } else if (Claims(u, v)) {
      next.blocked = true;
    } else if (u.id() != v->tree.parent && Level(u) < std::min(last_rim, v->order.nodes) &&
               !IsInZoneOf(u, v)) {
      const std::optional<Count> cost = CostOfExit(v, u);
      if (cost) consider({v.id(), u.id(), kNoId, *cost}, std::max(Level(u) + 1, Level(v)));
    }
  }
  next.crossings = CrossingsBelow(v);
  next.role = Role::kOffering;
}

// If two zones offered into each other, both would have to abort.
inline bool CanAnswer(View v) {
  return v->role == Role::kProbing && v.All([=](Neighbor u) {
    if (IsChild(u, v))
      return !IsWithinReach(u, v) || (u->role == Role::kOffering && IsInSameRound(u, v));
    const bool probes = u->role == Role::kProbing || u->role == Role::kOffering;
    return !probes || u.id() == v->tree.parent || Precedence(v) <= Precedence(u);
  });
}

inline bool HasSearchedAll(View v) {
  return v->probe.reach == kNoCount || v->tree.size > 64 + v->order.nodes / 8;
}

// The larger the zone has grown, the more an edge may cost.
inline bool IsContent(View v) {
  const bool is_in_fragment = v->mark.fragment != v.id();
  const auto patience = static_cast<Count>(std::bit_width(v->tree.size)) / 2;
  const Count bearable = std::max(patience, Count{1}) + (is_in_fragment ? 0 : kCostOfRenaming);
  return v->offer.source != kNoId && (v->offer.cost <= bearable || HasSearchedAll(v));
}

// A thin zone doubles its reach, and a bushy one adds a third.
inline void ExtendReach(View v, Register& next) {
  if (HasSearchedAll(v)) {
    // A claim on the zone may open a way, once it is granted.
    next.role = v->blocked ? Role::kIdle : Role::kLoose;
    return;
  }
  const std::uint64_t rim = std::max(v->probe.rim.cuts, Level(v));
  const std::uint64_t depth = rim - Level(v);
  const std::uint64_t reach = rim + 1 + (v->tree.size > 4 * depth ? depth / 3 : depth);
  next.probe.reach = reach > v->order.nodes ? kNoCount : static_cast<Count>(reach);
  if (v->probe.rim.cuts != kNoCount && v->probe.reach == kNoCount) next.probe.reach = kNoCount - 1;
  next.role = Role::kProbing;
}

inline bool MustSeek(View v) {
  const Count need = NeedOf(v);
  return need != kNoNeed && v->role != Role::kLoose && IsAvailable(v) && !LetsClaimGoFirst(v, need);
}

inline void Seek(View v, Register& next) {
  next.probe = {.reach = kNoCount, .limit = NeedOf(v)};
  if (v->probe.limit == kOrphaned) {
    next.tree.parent = kNoId;
    LowerFloor(next, v->parent_level);
  }
  ForEachChild(v, [&](Neighbor u) { next.probe.reach = std::min(v->probe.reach, Level(u)); });
  next.probe.rim.cuts = v->probe.reach;
  next.sponsor.id = v.id();
  next.role = Role::kProbing;
}

inline bool IsCalled(View v) {
  const Neighbor parent = Parent(v);
  if (!parent || !IsWithinReach(v, parent) || IsInSameRound(v, parent)) return false;
  return IsAvailable(v) || (IsInZoneOf(v, parent) && v->role <= Role::kOffering);
}

constexpr auto ProbeRules() {
  return InOrder(
      // If the zone was chosen, the parent's level has risen, and this node's follows it.
      Try(
          "Leave",
          [](View v) {
            return (v->role == Role::kProbing || v->role == Role::kOffering) && !StaysInProbe(v);
          },
          [](View v, Register& next) {
            const Neighbor parent = Parent(v);
            if (parent && !IsSeeker(v)) next.zone.cuts = std::max(Level(v), Level(parent));
            next.role = Role::kIdle;
          }),
      Try(
          "Probe", [](View v) { return IsCalled(v); },
          [](View v, Register& next) {
            next.probe = Parent(v)->probe;
            next.sponsor.id = Parent(v)->sponsor.id;
            next.role = Role::kProbing;
          }),
      Try(
          "Answer", [](View v) { return CanAnswer(v); },
          [](View v, Register& next) { Answer(v, next); }),
      Try(
          "Widen", [](View v) { return v->role == Role::kOffering && IsSeeker(v); },
          [](View v, Register& next) { ExtendReach(v, next); }),
      Try(
          "Seek", [](View v) { return MustSeek(v); },
          [](View v, Register& next) { Seek(v, next); }),
      Try(
          "Settle", [](View v) { return v->role == Role::kLoose && !StillSeeks(v); },
          [](View, Register& next) { next.role = Role::kIdle; }));
}

}  // namespace stillwood::internal::fr::repair

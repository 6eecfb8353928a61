// Probes: how a node finds an edge out of a child's subtree without any wave or label.
//
// Each node has a rank, which a survey sets to its depth, and an idle node ranks no lower than any
// of its ancestors. A probe covers the first levels of the subtree, its zone, and its rim is the
// least rank among the children that it leaves out. So a node outside the zone that ranks below the
// rim is not in the subtree, and is a safe target.
//
// A probe goes in rounds, each reaching further. The last round's rim goes down (kProbing); the new
// rim, the zone's size and the best edge come back (kOffering). It passes over busy nodes, and
// waits only for children of less reach, so it ends from any state.
#pragma once

#include <algorithm>
#include <optional>

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

Rank RankOf(const auto& node) { return {node->zone.cuts, node->tree.distance}; }

inline void SetRank(Register& next, Rank rank) {
  next.zone.cuts = rank.cuts;
  next.tree.distance = rank.depth;
}

// How many swaps it would take to make room at a node, as far as is known. It is kept in the mark,
// so that a search can supply it. A bad node has none to offer.
Count Height(const auto& node) { return std::max(node->mark.good_since, Count{1}); }

bool IsIdle(const auto& node) { return node->role < Role::kAsking; }
bool IsInZone(const auto& node) { return node->role >= Role::kProbing; }
bool IsOneLevelBelow(const auto& node, const auto& parent) {
  return std::uint64_t{node->probe.reach} + 1 == parent->probe.reach;
}

// An idle node may take up new work once those who watch it have seen its last work end.
inline bool IsFree(View v) {
  return !v.Any([=](Neighbor u) {
    return IsInZone(u) && InSameWave(u, v) &&
           (IsChild(u, v) || (u->role == Role::kChosen && u->offer.via == v.id()));
  });
}

// A child of the owner's degree could use any edge below it for itself, so the probe stops there.
bool IsPassable(const auto& child, const auto& parent) {
  return child->degree < parent->probe.limit;
}

bool IsCalled(const auto& child, const auto& parent) {
  if (parent->role != Role::kAsking && parent->role != Role::kProbing) return false;
  if (IsIdle(child))
    return child->tries != 0 && parent->probe.reach != 0 && IsPassable(child, parent);
  return child->role == Role::kOffering &&
         std::uint64_t{child->probe.reach} + 1 < parent->probe.reach;
}

inline bool HasAnswered(Neighbor child, View v) {
  return child->role == Role::kOffering && IsOneLevelBelow(child, v);
}

inline bool ChildrenHaveAnswered(View v) {
  return !v.Any([=](Neighbor u) {
    return IsChild(u, v) && (!InSameWave(u, v) || IsCalled(u, v) ||
                             (u->role == Role::kProbing && IsOneLevelBelow(u, v)));
  });
}

inline bool IsBusy(Neighbor child, View v) {
  return !IsIdle(child) && !HasAnswered(child, v) && IsPassable(child, v);
}

// The parent, if it is in this wave.
inline Neighbor Caller(View v) {
  const Neighbor parent = Parent(v);
  return parent && InSameWave(parent, v) ? parent : Neighbor();
}

inline bool IsStillWanted(View v) {
  const Neighbor parent = Caller(v);
  if (!parent || !IsOneLevelBelow(v, parent)) return false;
  return parent->role == Role::kAsking || parent->role == Role::kProbing ||
         (parent->role == Role::kOffering && v->role == Role::kOffering);
}

// The cost of an edge is the greater degree that it gives an end; below the owner's degree, it is
// downhill. An owner one above the cap may also pass its excess sideways, to an end at the cap, and
// then the cost is the cap plus that end's height. Doing so at both ends doubles the excess, which
// costs more unless a search has shown that both can shed it.
inline std::optional<Count> CostOfEdge(View v, Neighbor target) {
  constexpr Count kForBothEnds = 4;
  // The top gives up its parent, and so needs no room.
  const Count own = IsTop(v) ? 0 : v->degree + 1;
  const Count other = target->degree + 1;
  const Count limit = v->probe.limit;
  if (std::max(own, other) < limit) return std::max(own, other);
  if (std::max(own, other) > limit || limit != Cap(v) + 1) return std::nullopt;
  const Count height = std::max(own == limit ? Height(v) : 0, other == limit ? Height(target) : 0);
  const bool both = own == other && v->wave.phase != Phase::kGuide;
  const std::uint64_t cost = std::uint64_t{Cap(v)} + height + (both ? kForBothEnds : 0);
  return cost < v->order.nodes ? std::optional(static_cast<Count>(cost)) : std::nullopt;
}

inline void ConsiderEdge(View v, Register& next, const Offer& offer, Rank target_rank) {
  if (target_rank >= v->probe.rim || target_rank.depth >= v->order.nodes) return;
  if (next.offer.Consider(offer, v->tries)) next.probe.target_rank = target_rank;
}

inline void AnswerProbe(View v, Register& next) {
  const Rank last_rim = v->probe.rim;
  next.probe.rim = {v->order.nodes, 0};
  next.tree.size = 1;
  next.blocked = false;
  ForEachChild(v, [&](Neighbor u) {
    const bool answered = HasAnswered(u, v);
    next.probe.rim = std::min(v->probe.rim, answered ? u->probe.rim : RankOf(u));
    next.tree.size += answered ? u->tree.size : 0;
    next.blocked |= answered ? u->blocked : v->probe.reach != 0 && IsBusy(u, v);
  });
  // A top that is all of its zone need not wait a round for the rim.
  const Rank rim = IsTop(v) && v->probe.reach == 0 ? v->probe.rim : last_rim;
  next.offer = {};
  for (const Neighbor u : v.neighbors()) {
    if (IsChild(u, v)) {
      if (!HasAnswered(u, v) || u->offer.source == kNoId) continue;
      // A node on the path loses an edge for a moment. Regaining it must not raise the tree's
      // degree.
      const Count cost = std::max(u->offer.cost, v->degree - 1);
      ConsiderEdge(v, next, {u->offer.source, u->offer.target, u.id(), cost}, u->probe.target_rank);
    } else if (RankOf(u) < rim && !And(IsInZone(u), u->zone.top == v->zone.top)) {
      // If both ends offered this edge, each would be in the way of the other.
      if (u->role >= Role::kOffering && u->offer.target == v.id()) continue;
      if (const std::optional<Count> cost = CostOfEdge(v, u)) {
        ConsiderEdge(v, next, {.source = v.id(), .target = u.id(), .cost = *cost}, RankOf(u));
      }
    }
  }
  next.role = Role::kOffering;
}

inline void JoinProbe(View v, Register& next) {
  const Neighbor parent = Parent(v);
  const bool is_top = parent->role == Role::kAsking;
  if (IsIdle(v)) {
    --next.tries;
    next.probe.rim = RankOf(v);
  }
  if (!is_top) next.probe.rim = parent->probe.rim;
  next.zone.top = is_top ? v.id() : parent->zone.top;
  next.probe.reach = parent->probe.reach - 1;
  next.probe.limit = parent->probe.limit;
  next.role = Role::kProbing;
  if (v->probe.reach == 0) AnswerProbe(v, next);
}

constexpr auto ProbeRules() {
  return InOrder(
      Rule(
          "Join",
          [](View v) {
            const Neighbor parent = Caller(v);
            return parent && IsCalled(v, parent) && (!IsIdle(v) || IsFree(v));
          },
          [](View v, Register& next) { JoinProbe(v, next); })
          .Wakes(kWakesFamily),
      // If the zone was chosen, the parent's rank has risen, and this node's follows it.
      Rule(
          "Leave",
          [](View v) {
            return (v->role == Role::kProbing || v->role == Role::kOffering) && !IsStillWanted(v);
          },
          [](View v, Register& next) {
            if (const Neighbor parent = Parent(v)) {
              SetRank(next, std::max(RankOf(v), RankOf(parent)));
            }
            next.role = Role::kIdle;
          })
          .Wakes(
              [](View v, Neighbor u) { return Or(kWakesFamily(v, u), u->role >= Role::kChosen); }),
      Rule(
          "Offer", [](View v) { return v->role == Role::kProbing && ChildrenHaveAnswered(v); },
          [](View v, Register& next) { AnswerProbe(v, next); })
          .Wakes(kWakesFamily));
}

}  // namespace stillwood::internal::fr

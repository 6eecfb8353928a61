// The probe and the path reversal as repair uses them. The top is a node that has no parent, or
// that its parent has to lose. If it finds no edge it is stuck. Only levels count as ranks here.
//
// If two zones offered into each other, both would have to abort. So a probe waits for a
// neighbouring one that has precedence. It also waits for a busy child, which has no reason to stay
// so: a seeker stops when a probe reaches its parent. A path gives way to a claim with precedence.
//
// A subtree that still has a parent must not move into one that was cut off. So its target first
// queries its ancestors, up to one whose level is below the floor. A query waits only for an
// orphan, and an orphan waits for no query.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <utility>

#include "stillwood/internal/fr/repair/marks.h"

namespace stillwood::internal::fr::repair {

inline Need DueNeed(View v) {
  if (IsTreeRoot(v)) return Need::kNone;
  const Neighbor parent = Parent(v);
  if (!parent || parent->level > v->level) return Need::kOrphaned;
  if (parent->degree != K(v)) return parent->degree > K(v) ? Need::kParentAboveK : Need::kNone;
  const bool is_in_the_way = RestOf(v).crossings != Crossings{};
  return !parent->mark.bad() || is_in_the_way ? Need::kParentAtK : Need::kNone;
}

// Excess may go sideways, but not back to a node that has shed some, and not to a node that would
// keep it in place of the seeker's parent. At degree 2 it would be looking for a Hamiltonian path.
bool CanTake(const auto& end, Need need) {
  const Load load = LoadOf(end);
  if (load == Load::kLight || load == Load::kTooHigh) return load == Load::kLight;
  if (need == Need::kOrphaned) return true;
  if (load == Load::kFull) return need == Need::kParentAboveK;
  return K(end) > 2 && !RestOf(end).has_shed &&
         (load == Load::kMustShed || need == Need::kParentAboveK);
}

struct Seeking : Reversing<Seeking, Register, Rest> {
  // Of an edge to another fragment, which changes names. Within the caps: of one that adds depth.
  static constexpr Count kCostOfMoving = 3;

  static Need NeedOf(const auto& node) { return StateOf(node).need; }
  static bool ServesOrphan(const auto& node) { return NeedOf(node) == Need::kOrphaned; }
  static auto Precedence(const auto& node) { return std::pair(NeedOf(node), Of(node).top); }
  static bool IsAvailable(View v) { return IsIdle(v) && IsFree(v); }
  static bool IsProbed(Neighbor u) { return IsInZone(u) && !IsOnPath(u); }
  static bool IsClaimed(View v) {
    return v.Any([=](Neighbor u) { return Claims(u, v); });
  }
  static bool Claims(Neighbor u, View v) { return IsOnPath(u) && IsSource(u) && OffersTo(u, v); }

  static Rank RankOf(const auto& node) { return {node->level, 0}; }
  static Rank Above(Rank rank) { return {rank.level + 1, 0}; }
  static void SetRank(Register& next, Rank rank) { next.level = rank.level; }

  static bool Follows(const auto& child, const auto& parent) {
    return !IsTop(child) && Precedence(child) == Precedence(parent);
  }
  static bool MayEnter(const auto& /*child*/, const auto& /*parent*/) { return true; }
  static void OnJoin(View v, Register& next) { Edit(next).need = NeedOf(Parent(v)); }

  static bool MayAnswer(View v) {
    return !v.Any([=](Neighbor u) {
      if (IsChild(u, v)) return Of(v).reach != 0 && !IsIdle(u) && !HasAnswered(u, v);
      return IsProbed(u) && u.id() != v->tree.parent && Precedence(u) > Precedence(v);
    });
  }

  static std::optional<Offer> Edge(View v, Neighbor u) {
    // The seeker gives up its parent, and so needs no room.
    if (Claims(u, v) || !CanTake(u, NeedOf(v)) || (!IsTop(v) && !CanTake(v, NeedOf(v)))) return {};
    const auto cost = [=](Load load) {
      return IsWithinCaps(v) && load == Load::kFull ? 0 : (Count{1} << static_cast<int>(load)) / 2;
    };
    const bool keeps_place = IsWithinCaps(v)
                                 ? u->level < v->level
                                 : !v->mark.bad() && v->mark.fragment == u->mark.fragment;
    return Offer{.cost = cost(LoadOf(u)) + (IsTop(v) ? 0 : cost(LoadOf(v))) +
                         (keeps_place ? 0 : kCostOfMoving)};
  }

  // A claim on the zone may open a way, once it is granted.
  static void OnAnswer(View v, Register& next) {
    Edit(next).probe.blocked |= IsClaimed(v);
    Edit(next).crossings = CrossingsBelow(v);
  }

  // A node that has a parent lets a probe from above go first, and a claim on it. Else they would
  // find it busy, or risen, again and again.
  static bool Seeks(View v, Need need) {
    if (need == Need::kNone || need == Need::kOrphaned) return need == Need::kOrphaned;
    return !IsProbed(Parent(v)) && (IsOnPath(v) || !IsClaimed(v));
  }

  static bool KeepsSeeking(View v) {
    return DueNeed(v) == NeedOf(v) && Seeks(v, NeedOf(v)) && !(ServesOrphan(v) && Parent(v));
  }

  // Beyond an eighth of the nodes a wave is the better bet, unless an edge is known to be there.
  static bool HasSearchedAll(View v) {
    return Of(v).reach >= v->order.nodes ||
           (Of(v).size > 64 + v->order.nodes / 8 && !ReportsLeafEdge(v));
  }

  // The larger the zone has grown, the more an edge may cost.
  static bool IsAccepted(View v) {
    if (!IsTop(v) || !KeepsSeeking(v)) return false;
    const bool is_in_fragment = v->mark.fragment != v.id();
    const auto patience = static_cast<Count>(std::bit_width(Of(v).size)) / 2;
    const Count bearable = std::max(patience, Count{1}) + (is_in_fragment ? 0 : kCostOfMoving);
    return IsOnPath(v) || Of(v).offer.cost <= bearable || HasSearchedAll(v);
  }

  // Without the first test, a corrupt path could hide a cycle.
  static bool MustGiveWay(View v) {
    return (Parent(v) && Parent(v)->level > v->level) ||
           v.Any([=](Neighbor u) { return Claims(u, v) && Precedence(u) >= Precedence(v); });
  }

  // A grant names one source, so a claim that the target has not seen does no harm.
  static void OnChoose(View v, Register& next) {
    if (IsSource(v) && Target(v) && !Is(kGranting, Target(v))) Edit(next).probe.role = kClaiming;
  }

  static bool Fits(const auto& target, const auto& source) {
    return CanTake(target, NeedOf(source));
  }
  static bool MayGrant(Neighbor source, View v) {
    return ServesOrphan(source) || StateOf(v).query == Query::kConfirmed;
  }
  static bool IsGranted(View v) { return v.id() == Of(Target(v)).granted; }

  // One at a time.
  static Id Grant(View v, Register& /*next*/) {
    Neighbor best;
    for (const Neighbor u : v.neighbors()) {
      if (IsGrantable(u, v) && (!best || Precedence(u) > Precedence(best))) best = u;
    }
    return best.id();
  }

  static void OnTurn(View v, Register& next) {
    const Neighbor parent = Parent(v);
    next.tree.distance = parent->level < v->level ? 0 : parent->tree.distance + 1;
    Edit(next).parent_level = parent->level;
    Edit(next).crossings = {};
  }

  static Query DueQuery(View v) {
    const bool is_asked = v.Any([=](Neighbor u) {
      return (IsChild(u, v) && StateOf(u).query == Query::kOpen) ||
             (Claims(u, v) && !ServesOrphan(u));
    });
    if (!is_asked) return Query::kNone;
    if (StateOf(v).query == Query::kConfirmed || IsTreeRoot(v)) return Query::kConfirmed;
    const Neighbor parent = Parent(v);
    const auto is_above_floor = [=](const auto& node) { return v->level < StateOf(node).floor; };
    const bool is_safe = is_above_floor(v) && v.All(is_above_floor);
    return parent && (is_safe || StateOf(parent).query == Query::kConfirmed) ? Query::kConfirmed
                                                                             : Query::kOpen;
  }

  static void Seek(View v, Register& next) {
    Edit(next).need = DueNeed(v);
    if (ServesOrphan(v)) {
      next.tree.parent = kNoId;
      LowerFloor(next, StateOf(v).parent_level);
    }
    Edit(next).probe.rim = RankOf(v);
    StartRound(v, next, v.id(), 0);
  }

  // A thin zone doubles its depth, and a bushy one adds a third. Once it is the whole subtree, one
  // more round uses that rim.
  static void Widen(View v, Register& next) {
    const Probe& probe = Of(v);
    if (HasSearchedAll(v)) return void(Edit(next).probe.role = probe.blocked ? kIdle : kStuck);
    const std::uint64_t depth = probe.reach + 1;
    std::uint64_t reach = depth + (probe.size > 4 * depth ? depth / 3 : depth);
    if (probe.rim.level == kNoCount || reach > v->order.nodes) reach = v->order.nodes;
    StartRound(v, next, v.id(), static_cast<Count>(reach));
  }

  static constexpr auto Rules() {
    // Only corruption gives a node at rest an owner's role.
    const auto must_settle = [](View v) {
      return Is(kAsking, v) || Is(kReleasing, v) || (Is(kStuck, v) && !KeepsSeeking(v));
    };
    return InOrder(
        PathRules(), ClaimRules([](View v, Register& next) { Update(v, next); }),
        Rule(
            "Query", [](View v) { return StateOf(v).query != DueQuery(v); },
            [](View v, Register& next) { Edit(next).query = DueQuery(v); }),
        ProbeRules(),
        Rule(
            "Widen", [](View v) { return Is(kOffering, v) && IsTop(v); },
            [](View v, Register& next) { Widen(v, next); }),
        Rule(
            "Seek", [](View v) { return Is(kIdle, v) && Seeks(v, DueNeed(v)) && IsFree(v); },
            [](View v, Register& next) { Seek(v, next); }),
        Rule("Settle", must_settle, [](View, Register& next) { Edit(next).probe.role = kIdle; }));
  }
};

}  // namespace stillwood::internal::fr::repair

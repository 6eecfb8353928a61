// The probe: how a node, the top, finds an edge out of its subtree without any label. Graft, shed
// and repair each are a Task of it, and reversal.h then hangs the subtree from that edge.
//
// Each node has a rank, and an idle node ranks no lower than any of its ancestors. A probe covers
// the first hops of the subtree, its zone, and its rim is the least rank among the children that
// it leaves out. So a node outside the zone that ranks below the rim is not in the subtree.
//
// A probe goes in rounds, each reaching further. The last round's rim goes down (kProbing); the new
// rim, the zone's size and the best edge come back (kOffering). It passes over busy nodes, and
// waits only for children of less reach, so a round ends even if the parents have a cycle.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>

#include "stillwood/internal/tree/family.h"
#include "stillwood/random.h"
#include "stillwood/rules.h"

namespace stillwood::internal {

// An order on identities that each salt draws anew. It only breaks ties.
inline std::uint64_t Shuffled(Id id, std::uint8_t salt) {
  const auto number = static_cast<std::uint64_t>(id);
  return (Random::Mix(number << 8 | salt) << 32) | number;
}

struct Rank {
  Count level = 0;
  Count distance = 0;
  STILLWOOD_FIELDS(level, distance)

  static Rank Of(const auto& node) { return {node->level, node->tree.distance}; }
  std::uint64_t key() const { return std::uint64_t{level} << 32 | distance; }
  friend auto operator<=>(const Rank& a, const Rank& b) { return a.key() <=> b.key(); }
};

// A top either starts its own probe, as a seeker, or is called by a parent that is kAsking.
STILLWOOD_ENUM(Role, kIdle, kStuck, kAsking, kReleasing, kGranting, kProbing, kOffering, kChosen,
               kClaiming)

// The best edge out of the zone, at or below this node. It leads from its source to its target.
struct Offer {
  Id target = kNoId;
  // The child towards the source, or none at the source.
  Id via = kNoId;
  Count cost = 0;
  Rank target_rank = {};
  bool last_resort = false;
  STILLWOOD_FIELDS(target, via, cost, target_rank, last_resort)
};

struct Probe {
  [[no_unique_address]] Offer offer = {};
  Role role = Role::kIdle;
  // A task uses these up, so that its work ends.
  std::uint8_t tries = 0;
  // It met a node that was only busy for a while.
  bool blocked = false;
  Id top = kNoId;
  // How many hops below this node it goes, and how many nodes it has found there.
  Count reach = 0;
  Count size = 0;
  Rank rim = {};
  // Of a target: the last source that may hang from it.
  Id granted = kNoId;
  STILLWOOD_FIELDS(offer, role, tries, blocked, top, reach, size, rim, granted)
};

// `Task` derives from this, and keeps a Probe in the alternative `State` of its register's `state`.
// It may replace the defaults below, and must supply:
//
//   MayEnter(child, parent)  whether the probe takes in this idle child;
//   OnJoin(v, next)          what a node copies from its parent for each round;
//   MayAnswer(v)             whether it has seen enough of its neighbours;
//   Edge(v, u)               the offer for this edge, if the edge may be used;
//   KeepsSeeking(v)          whether a seeker still wants its probe.
template <class Task, class R, class State>
struct Probing {
  using View = stillwood::View<R>;
  using Neighbor = stillwood::Neighbor<R>;
  using enum Role;

  static const State& StateOf(const auto& node) { return node->state.template get<State>(); }
  static State& Edit(R& next) { return next.state.template edit<State>(); }
  static const Probe& Of(const auto& node) { return StateOf(node).probe; }

  static bool Is(Role role, const auto& node) { return Of(node).role == role; }
  static bool IsIdle(const auto& node) { return Of(node).role <= kStuck; }
  static bool IsInZone(const auto& node) { return Of(node).role >= kProbing; }
  static bool IsTop(const auto& node) { return Of(node).top == node.id(); }
  static bool HasOffer(const auto& node) { return Of(node).offer.target != kNoId; }
  static bool IsInZoneOf(Neighbor u, View v) { return IsInZone(u) && Of(u).top == Of(v).top; }

  // The defaults.
  static Rank RankOf(const auto& node) { return Rank::Of(node); }
  static void SetRank(R& next, Rank rank) {
    next.level = rank.level;
    next.tree.distance = rank.distance;
  }
  // The second test keeps ranks within log n bits.
  static bool IsOutside(Rank target, Rank rim, View v) {
    return target < rim && std::max(target.level, target.distance) < v->order.nodes;
  }
  static bool IsSeeker(const auto& node) { return IsTop(node); }
  static bool Follows(const auto& child, const auto& parent) {
    return !IsTop(child) && Of(child).top == Of(parent).top;
  }
  static bool MayPass(const auto& /*child*/, const auto& /*parent*/) { return true; }
  // Whether its last answer holds for any later round.
  static bool IsComplete(const auto& /*node*/) { return false; }
  static Count CostThrough(View /*v*/, Count cost) { return cost; }
  static void OnAnswer(View /*v*/, R& /*next*/) {}

  // An idle node may take up new work once those who watch it have seen its last work end.
  static bool IsFree(View v) {
    return !v.Any([=](Neighbor u) {
      return IsInZone(u) && ((IsChild(u, v) && !Task::IsSeeker(u)) ||
                             (Is(kChosen, u) && Of(u).offer.via == v.id()));
    });
  }

  static bool IsInRoundOf(const auto& child, const auto& parent) {
    const std::uint64_t reach = std::uint64_t{Of(child).reach} + 1;
    return (reach == Of(parent).reach || (reach < Of(parent).reach && Task::IsComplete(child))) &&
           Task::Follows(child, parent);
  }

  static bool IsCalled(const auto& child, const auto& parent) {
    if (!Is(kAsking, parent) && !Is(kProbing, parent)) return false;
    if (IsIdle(child)) return Of(parent).reach != 0 && Task::MayEnter(child, parent);
    return Is(kOffering, child) && std::uint64_t{Of(child).reach} + 1 < Of(parent).reach &&
           Task::Follows(child, parent) && !Task::IsComplete(child);
  }

  static bool HasAnswered(Neighbor child, View v) {
    return Is(kOffering, child) && IsInRoundOf(child, v);
  }

  static bool IsBlocked(Neighbor child, View v) {
    if (HasAnswered(child, v)) return Of(child).blocked;
    return Of(v).reach != 0 && !IsIdle(child) && Task::MayPass(child, v);
  }

  static bool CanAnswer(View v) {
    return Task::MayAnswer(v) && AllChildren(v, [=](Neighbor u) {
             return !IsCalled(u, v) && !(Is(kProbing, u) && IsInRoundOf(u, v));
           });
  }

  // Starts a round at this node. The rim must be the last round's, or at first the top's own rank.
  static void StartRound(View v, R& next, Id top, Count reach) {
    Probe& probe = Edit(next).probe;
    probe.top = top;
    probe.reach = reach;
    probe.role = kProbing;
    if ((reach == 0 || CountChildren(v) == 0) && Task::MayAnswer(v)) Answer(v, next);
  }

  static constexpr auto ProbeRules() {
    return InOrder(
        Rule(
            "Join", [](View v) { return MustJoin(v); }, [](View v, R& next) { Join(v, next); })
            .Wakes(kFamily),
        // If the zone was chosen, the parent's rank has risen, and this node's follows it.
        Rule(
            "Leave", [](View v) { return (Is(kProbing, v) || Is(kOffering, v)) && !IsWanted(v); },
            [](View v, R& next) {
              const Neighbor parent = Parent(v);
              if (parent && !Task::IsSeeker(v)) Raise(v, next, Task::RankOf(parent));
              Edit(next).probe.role = kIdle;
            })
            .Wakes([](View v, Neighbor u) { return kFamily(v, u) || Of(u).role >= kChosen; }),
        Rule(
            "Answer", [](View v) { return Is(kProbing, v) && CanAnswer(v); },
            [](View v, R& next) { Answer(v, next); })
            .Wakes(kFamily));
  }

  static void Raise(View v, R& next, Rank least) {
    Task::SetRank(next, std::max(Task::RankOf(v), least));
  }

 private:
  friend Task;
  Probing() = default;

  static bool MustJoin(View v) {
    const Neighbor parent = Parent(v);
    return parent && IsCalled(v, parent) && (!IsIdle(v) || IsFree(v));
  }

  static void Join(View v, R& next) {
    const Probe& above = Of(Parent(v));
    const bool is_top = above.role == kAsking;
    Task::OnJoin(v, next);
    if (IsIdle(v) || !is_top) Edit(next).probe.rim = is_top ? Task::RankOf(v) : above.rim;
    StartRound(v, next, is_top ? v.id() : above.top, above.reach - 1);
  }

  static bool IsWanted(View v) {
    if (Task::IsSeeker(v)) return Task::KeepsSeeking(v);
    const Neighbor parent = Parent(v);
    if (!parent || !IsInRoundOf(v, parent)) return false;
    return (Is(kAsking, parent) && IsTop(v)) || Is(kProbing, parent) ||
           (Is(kOffering, parent) && Is(kOffering, v));
  }

  static void Consider(View v, Probe& probe, const Offer& offer) {
    const auto key = [&](const Offer& one) {
      const std::uint64_t tie_break =
          Shuffled(one.target, probe.tries) ^ Shuffled(probe.top, probe.tries) >> 1;
      return std::tuple(one.last_resort, one.cost, tie_break);
    };
    if (!Task::IsOutside(offer.target_rank, probe.rim, v)) return;
    if (probe.offer.target == kNoId || key(offer) < key(probe.offer)) probe.offer = offer;
  }

  // Out of line, or it would be compiled into each rule that starts a round.
  [[gnu::noinline]] static void Answer(View v, R& next) {
    Probe& probe = Edit(next).probe;
    Rank known_rim = std::exchange(probe.rim, {kNoCount, kNoCount});
    probe.size = 1;
    probe.blocked = false;
    ForEachChild(v, [&](Neighbor u) {
      probe.rim = std::min(probe.rim, HasAnswered(u, v) ? Of(u).rim : Task::RankOf(u));
      probe.size += HasAnswered(u, v) ? Of(u).size : 0;
      probe.blocked |= IsBlocked(u, v);
    });
    // A top that is all of its zone need not wait a round for the rim.
    if (IsTop(v) && probe.reach == 0) known_rim = probe.rim;
    probe.offer = {};
    for (const Neighbor u : v.neighbors()) {
      const bool is_child = IsChild(u, v);
      if (is_child && HasAnswered(u, v) && HasOffer(u)) {
        Offer offer = Of(u).offer;
        offer.via = u.id();
        offer.cost = Task::CostThrough(v, offer.cost);
        Consider(v, probe, offer);
      }
      if (is_child || !Task::IsOutside(Task::RankOf(u), known_rim, v)) continue;
      if (u.id() == v->tree.parent || IsInZoneOf(u, v)) continue;
      if (const std::optional<Offer> edge = Task::Edge(v, u)) {
        Consider(v, probe, {u.id(), kNoId, edge->cost, Task::RankOf(u), edge->last_resort});
      }
    }
    probe.role = kOffering;
    Task::OnAnswer(v, next);
  }
};

}  // namespace stillwood::internal

// Borders: what happens where neighbours disagree on whether to rest, or on the root or the degree.
//
// An alarm outranks rest, and a lesser root outranks a greater. The outranked node gives in, but
// one corrupt register may claim anything, so it first asks, and waits for the other to insist. A
// node that outranks all of its neighbours is more likely wrong than they are. It withdraws its
// claim, and asks them. That is how a corrupt node, or a new one, finds its place without a wave.
//
// It ends from any state: asking and insisting use up tries, and a node that withdraws or joins
// keeps its own or gets fewer than a neighbour has. No survey ends next to a node at rest, so an
// alarm reaches all.
#pragma once

#include <algorithm>
#include <tuple>

#include "stillwood/internal/repair/marks.h"
#include "stillwood/internal/repair/rest.h"

namespace stillwood::internal::fr::repair {

bool IsCalm(const auto& node) { return Rests(node) && !node->wave.failed; }

// The least outranks the others.
auto Stance(const auto& node) {
  using Key = std::tuple<bool, Id, Count>;
  return IsCalm(node) ? Key(true, node->tree.root, ~K(node)) : Key();
}

inline bool AllAgree(View v) {
  return v.All([=](Neighbor u) { return Stance(u) == Stance(v); });
}

inline bool IsOutranked(View v) {
  return IsCalm(v) && v.Any([=](Neighbor u) { return Stance(u) < Stance(v); });
}

inline bool IsAsked(View v) {
  return v.Any(
      [=](Neighbor u) { return IsCalm(u) && u->handshake.asking && Stance(v) < Stance(u); });
}

// It has failed under its neighbour's root and degree, or has withdrawn and could get no tries.
inline bool IsBelievedBy(Neighbor u, View v) {
  if (!HasFailed(v) || v->tries != 0) return false;
  return v->tree.root == kNoId ? u->tries < 2 : u->tree.root == v->tree.root && K(u) == K(v);
}

inline bool MustWithdraw(View v) {
  return v.All([=](Neighbor u) {
    return IsCalm(u) && Stance(v) < Stance(u) && !FollowsToRest(v, u) && !IsBelievedBy(u, v);
  }) && v.Any([=](Neighbor u) { return u->tree.root <= v.id(); });
}

inline std::uint8_t OneLess(std::uint8_t tries) { return tries == 0 ? 0 : tries - 1; }

inline void Withdraw(View v, Register& next) {
  StartResting(next, 0);
  next.wave.failed = false;
  next.tree.root = kNoId;
  std::uint8_t least = 255;
  for (const Neighbor u : v.neighbors()) least = std::min(least, u->tries);
  next.tries = std::max(v->tries, OneLess(least));
}

inline void Insist(View v, Register& next) {
  next.handshake.insisting = true;
  if (!IsCalm(v)) return;
  if (v->tries == 0) return Fail(next);
  --next.tries;
  next.handshake.lost_child = DegreeWithParent(v) < v->degree;
}

// As after an alarm of the verifier: the leader starts over. Only the two trees are of use to it.
inline void Wake(Register& next) {
  next = {.backbone = next.backbone,
          .wave = {next.wave.leader, next.wave.tick, Phase::kCertify, Stage::kReceived, true, true},
          .zone = {.cuts = next.zone.cuts},
          .tree = {.parent = next.tree.parent, .distance = next.tree.distance}};
}

// The old parent, if that can be told, and else the lightest. It ranks no higher than `most`.
inline Neighbor ParentToJoin(View v, Count most) {
  const auto order = [=](Neighbor u) {
    return std::tuple(!u->handshake.lost_child, u.id() != v->tree.parent, Strain(u), u->degree);
  };
  Neighbor best;
  for (const Neighbor u : v.neighbors()) {
    if (Stance(u) != Stance(v) || IsChild(u, v) || IsInZone(u) || Level(u) > most) continue;
    if (!best || order(u) < order(best)) best = u;
  }
  return best;
}

// Its children still point at it, and show which level and mark it had.
inline void Join(View v, Register& next, Neighbor model) {
  StartResting(next, 0);
  next.backbone = Register::Election::Clean(v.id());
  next.wave = model->wave;
  next.order = model->order;
  next.tries = std::max(v->tries, OneLess(model->tries));
  next.tree.root = model->tree.root;
  Count most = v->order.nodes;
  Neighbor continuing;
  ForEachChild(v, [&](Neighbor u) {
    if (Stance(u) == Stance(v)) most = std::min(most, Level(u));
    if (!u->mark.bad() && u->mark.fragment != u.id()) continuing = u;
  });
  const Neighbor parent = IsTheRoot(v) ? Neighbor() : ParentToJoin(v, most);
  next.tree.parent = parent.id();
  next.parent_level = parent ? Level(parent) : most;
  if (!IsTheRoot(v)) next.zone.cuts = std::min(v->parent_level + 1, most);
  next.tree.distance = 0;
  next.degree = DegreeWithParent(v);
  const bool good = v->degree + 1 < K(v) || (v->degree < K(v) && continuing);
  next.mark = {good ? static_cast<Count>(v->degree + 1 == K(v)) : kNoCount, v.id()};
  next.fragment_level = Level(v);
  if (good && continuing)
    std::tie(next.mark.fragment, next.fragment_level) = FragmentOf(continuing);
  Update(v, next);
}

inline Neighbor Foremost(View v) {
  Neighbor first;
  for (const Neighbor u : v.neighbors()) {
    if (!first || Stance(u) < Stance(first)) first = u;
  }
  return first;
}

// It waits only for the foremost. Any other may be waiting to give in too.
inline bool MustGiveIn(View v) {
  if (!v->handshake.asking || !IsOutranked(v)) return false;
  const auto foremost = Stance(Foremost(v));
  return v.All([=](Neighbor u) { return Stance(u) != foremost || u->handshake.insisting; });
}

inline void GiveIn(View v, Register& next) {
  const Neighbor first = Foremost(v);
  IsCalm(first) && first->tree.root <= v.id() ? Join(v, next, first) : Wake(next);
}

constexpr auto AskerRules() {
  return InOrder(Rule(
                     "GiveIn", [](View v) { return MustGiveIn(v); },
                     [](View v, Register& next) { GiveIn(v, next); }),
                 Try(
                     "Ask",
                     [](View v) {
                       return !v->handshake.asking && v.Any([=](Neighbor u) {
                         return Stance(u) < Stance(v) && !u->handshake.insisting &&
                                !FollowsToRest(u, v);
                       });
                     },
                     [](View, Register& next) { next.handshake.asking = true; }),
                 Rule(
                     "StopAsking", [](View v) { return v->handshake.asking && !IsOutranked(v); },
                     [](View, Register& next) { next.handshake.asking = false; }));
}

constexpr auto BorderRules() {
  return InOrder(
      Rule(
          "Withdraw", [](View v) { return MustWithdraw(v); },
          [](View v, Register& next) { Withdraw(v, next); }),
      Rule(
          "Wake",
          [](View v) {
            return HasFailed(v) &&
                   (v.degree() == 0 || v.Any([](Neighbor u) { return !IsCalm(u); }));
          },
          [](View, Register& next) { Wake(next); }),
      When([](View v) { return IsCalm(v); }, AskerRules()),
      Rule(
          "Insist", [](View v) { return !v->handshake.insisting && IsAsked(v) && !IsOutranked(v); },
          [](View v, Register& next) { Insist(v, next); }),
      Rule(
          "StopInsisting", [](View v) { return v->handshake.insisting && !IsAsked(v); },
          [](View, Register& next) { next.handshake = {.asking = next.handshake.asking}; }));
}

}  // namespace stillwood::internal::fr::repair

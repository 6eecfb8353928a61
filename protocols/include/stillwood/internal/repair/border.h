// Borders: what happens where neighbours disagree on whether to rest, or on the root or the degree.
//
// A member is a signed node at rest that has not failed, and whose root could be its own. Any other
// node next to a member withdraws whatever it held, and joins it. That is how corrupt nodes and new
// ones find their places without a wave, from the rim of each group inward. Of two members, the one
// with the greater root joins the other. But a corrupt register may claim any root, so a node first
// asks, and waits for the other to insist; and a member that is alone in its claim withdraws it.
//
// Only an alarm wakes a member. It is a failure under the member's root or a lesser one, which
// noise seldom imitates. A failed node wakes once it has passed the alarm on to all its neighbours.
//
// It ends from any state: insisting uses up a try, and a node that joins keeps its own or gets
// fewer than a neighbour has. No survey ends next to a node at rest, so none are restored.
#pragma once

#include <algorithm>
#include <tuple>
#include <utility>

#include "stillwood/internal/repair/marks.h"
#include "stillwood/internal/repair/rest.h"

namespace stillwood::internal::fr::repair {

bool IsCalm(const auto& node) { return Rests(node) && !node->wave.failed; }

bool IsMember(const auto& node) {
  return IsCalm(node) && IsSigned(node) && node->tree.root <= node.id();
}

// The least outranks the others.
auto Stance(const auto& node) {
  return IsMember(node) ? std::pair(node->tree.root, ~K(node)) : std::pair(kNoId, Count{0});
}

inline bool AllAgree(View v) {
  return v.All([=](Neighbor u) { return Stance(u) == Stance(v); });
}

inline bool IsOutranked(View v) {
  return v.Any([=](Neighbor u) { return Stance(u) < Stance(v); });
}

inline bool IsAsked(View v) {
  return v.Any(
      [=](Neighbor u) { return IsCalm(u) && u->handshake.asking && Stance(v) < Stance(u); });
}

bool Alarms(const auto& node, const auto& member) {
  return HasFailed(node) && node->tries == 0 && node->tree.root <= member->tree.root;
}

inline bool IsAlarmed(View v) {
  return IsMember(v) && v.Any([=](Neighbor u) { return Alarms(u, v); });
}

// It keeps the least root, so that where two components have met, both believe it.
inline void PassAlarmOn(View v, Register& next) {
  for (const Neighbor u : v.neighbors()) {
    if (Alarms(u, v)) next.tree.root = u->tree.root;
  }
  Fail(next);
}

inline bool IsAloneInClaim(View v) {
  return v.All([=](Neighbor u) { return Stance(v) < Stance(u); }) &&
         v.Any([=](Neighbor u) { return IsMember(u) && u->tree.root <= v.id(); });
}

inline bool MustWithdraw(View v) {
  if (IsCalm(v)) return IsAloneInClaim(v);
  return v.Any([=](Neighbor u) { return IsMember(u) && !Alarms(v, u) && !FollowsToRest(v, u); });
}

inline void Withdraw(Register& next) {
  StartResting(next, 0);
  next.wave.failed = false;
  next.tree.root = kNoId;
}

inline void Insist(View v, Register& next) {
  if (v->tries == 0) return Fail(next);
  --next.tries;
  next.handshake.insisting = true;
  next.handshake.lost_child = DegreeWithParent(v) < v->degree;
}

// A failed node also waits for one that has withdrawn, or it would be made to join that one later.
inline bool MustWake(View v) {
  if (!Rests(v) || IsMember(v)) return false;
  return !v.Any([=](Neighbor u) { return IsCalm(v) ? IsMember(u) : IsCalm(u); });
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

inline std::uint8_t OneLess(std::uint8_t tries) { return tries == 0 ? 0 : tries - 1; }

// Its children still point at it, and show which level and mark it had.
inline void Join(View v, Register& next, Neighbor model) {
  StartResting(next, 0);
  next.backbone = Register::Election::Clean(v.id());
  next.wave = model->wave;
  next.order = model->order;
  Sign(v, next);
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

// A node that should be the root sounds an alarm.
inline void GiveIn(View v, Register& next) {
  const Neighbor first = Foremost(v);
  if (first->tree.root <= v.id()) return Join(v, next, first);
  next.tree.root = v.id();
  Fail(next);
}

constexpr auto HandshakeRules() {
  return InOrder(
      Rule(
          "GiveIn", [](View v) { return MustGiveIn(v); },
          [](View v, Register& next) { GiveIn(v, next); }),
      Rule(
          "Ask",
          [](View v) {
            return !v->handshake.asking && v.Any([=](Neighbor u) {
              return Stance(u) < Stance(v) && !u->handshake.insisting;
            });
          },
          [](View, Register& next) { next.handshake.asking = true; }),
      Rule(
          "StopAsking", [](View v) { return v->handshake.asking && !IsOutranked(v); },
          [](View, Register& next) { next.handshake.asking = false; }),
      Rule(
          "Insist", [](View v) { return !v->handshake.insisting && IsAsked(v) && !IsOutranked(v); },
          [](View v, Register& next) { Insist(v, next); }),
      Rule(
          "StopInsisting", [](View v) { return v->handshake.insisting && !IsAsked(v); },
          [](View, Register& next) { next.handshake = {.asking = next.handshake.asking}; }));
}

constexpr auto BorderRules() {
  return InOrder(
      Rule(
          "Alarm", [](View v) { return IsAlarmed(v); },
          [](View v, Register& next) { PassAlarmOn(v, next); }),
      Rule(
          "Withdraw", [](View v) { return MustWithdraw(v); },
          [](View, Register& next) { Withdraw(next); }),
      Rule(
          "Wake", [](View v) { return MustWake(v); }, [](View, Register& next) { Wake(next); }),
      When([](View v) { return IsCalm(v); }, HandshakeRules()));
}

}  // namespace stillwood::internal::fr::repair

// Borders: what happens where neighbours disagree on whether to rest, or on the root or the degree.
//
// A member is a signed node at rest that sounds no alarm, and whose root could be its own. Any
// other node next to a member withdraws whatever it held, and joins it. That is how corrupt nodes
// and new ones find their places without a wave, from the rim of each group inward. Of two members,
// the one with the greater root joins the other. But a corrupt register may claim any root, so a
// node first requests, and waits to be invited; and a member that is alone in its claim withdraws.
//
// Only an alarm under its own root or a lesser one ends a member's rest. A node wakes once it has
// passed the alarm on to all its neighbours. docs/correctness.md shows that all this ends.
#pragma once

#include <algorithm>
#include <tuple>
#include <utility>

#include "stillwood/internal/fr/repair/marks.h"

namespace stillwood::internal::fr::repair {

bool RestsWithoutAlarm(const auto& node) { return Rests(node) && !RestOf(node).alarm; }

bool IsMember(const auto& node) {
  return RestsWithoutAlarm(node) && IsSigned(node) && RootOf(node) <= OwnClaim(node);
}

// Members agree if they have the same key. The least is the best, and any other node has the worst.
auto TreeKey(const auto& node) {
  return IsMember(node) ? std::pair(RootOf(node), ~K(node)) : std::pair(~RootClaim{0}, kNoCount);
}

inline bool AllAgree(View v) {
  return v.All([=](Neighbor u) { return TreeKey(u) == TreeKey(v); });
}

inline bool SeesBetterTree(View v) {
  return v.Any([=](Neighbor u) { return TreeKey(u) < TreeKey(v); });
}

bool IsInviting(const auto& node) { return RestOf(node).invitation != Invitation::kNone; }

inline bool HasRequest(View v) {
  return v.Any([=](Neighbor u) {
    return RestOf(u).requesting && !RestOf(u).alarm && TreeKey(v) < TreeKey(u);
  });
}

bool Alarms(const auto& node, const auto& member) {
  return RestOf(node).alarm && IsSigned(node) && RootOf(node) <= RootOf(member);
}

// It keeps the least root, so that where two components have met, both believe it.
inline void PassAlarmOn(View v, Register& next) {
  for (const Neighbor u : v.neighbors()) {
    if (Alarms(u, v)) SetRoot(next, u->tree.root, u->root_is_chosen);
  }
  SoundAlarm(v, next);
}

inline bool IsAloneInClaim(View v) {
  return v.All([=](Neighbor u) { return TreeKey(v) < TreeKey(u); }) &&
         v.Any([=](Neighbor u) { return IsMember(u) && RootOf(u) <= OwnClaim(v); });
}

inline bool MustWithdraw(View v) {
  if (RestsWithoutAlarm(v)) return IsAloneInClaim(v);
  return v.Any([=](Neighbor u) { return IsMember(u) && !Alarms(v, u); }) && !FollowsToRest(v);
}

// It keeps no more than its tries.
inline void Withdraw(View v, Register& next) {
  next.state.set(Rest{.probe = {.tries = RestOf(v).probe.tries}});
  next.wave.failed = true;
  SetRoot(next, kNoId, /*is_chosen=*/false);
  next.level = 0;
}

// An alarm also waits for a node that has withdrawn, or it would be made to join that one later.
inline bool MustWake(View v) {
  if (!Rests(v) || IsMember(v)) return false;
  return !v.Any([=](Neighbor u) { return RestOf(v).alarm ? RestsWithoutAlarm(u) : IsMember(u); });
}

// Its wave has failed, so the leader starts over.
inline void Wake(Register& next) {
  next.state = {};
  next.wave.failed = true;
}

// The old parent, if that can be told. Else the lightest, or within the caps the one with room that
// is nearest the root. Its level is no higher than `most`.
inline Neighbor ParentToJoin(View v, Count most) {
  const auto order = [=](Neighbor u) {
    const bool fits_caps = IsWithinCaps(v) && LoadOf(u) <= Load::kFull;
    return std::tuple(
        RestOf(u).invitation != Invitation::kMissingChild, u.id() != v->tree.parent,
        fits_caps ? std::pair(Load::kLight, u->level) : std::pair(LoadOf(u), u->degree));
  };
  Neighbor best;
  for (const Neighbor u : v.neighbors()) {
    const bool is_in_zone = RestOf(u).probe.role >= Role::kProbing;
    if (TreeKey(u) != TreeKey(v) || IsChild(u, v) || is_in_zone || u->level > most) continue;
    if (!best || order(u) < order(best)) best = u;
  }
  return best;
}

// Its children still point at it, and show which level and mark it had.
inline void TakePlace(View v, Register& next) {
  Count most = v->order.nodes;
  Neighbor continuing;
  ForEachChild(v, [&](Neighbor u) {
    if (TreeKey(u) != TreeKey(v)) return;
    most = std::min(most, u->level);
    if (!u->mark.bad() && u->mark.fragment != u.id()) continuing = u;
  });
  const Neighbor parent = IsTreeRoot(v) ? Neighbor() : ParentToJoin(v, most);
  next.tree.parent = parent.id();
  next.tree.distance = 0;
  EditRest(next).parent_level = parent ? parent->level : most;
  if (!IsTreeRoot(v)) next.level = std::min(RestOf(v).parent_level + 1, most);
  next.degree = DegreeWithParent(v);
  const bool good = v->degree < K(v) && continuing;
  next.mark.good_since = good ? static_cast<Count>(v->degree + 1 == K(v)) : kNoCount;
  SetFragment(next, good ? FragmentOf(continuing) : std::pair(v.id(), v->level));
  next.max_degree = DueMaxDegree(v);
  // While some child may be missing, turning good would set off a repair for nothing.
  if (AllAgree(v)) Update(v, next);
}

inline Neighbor BestNeighbor(View v) {
  Neighbor best;
  for (const Neighbor u : v.neighbors()) {
    if (!best || TreeKey(u) < TreeKey(best)) best = u;
  }
  return best;
}

// It waits only for the best tree. A member of any other may be waiting to join that one too.
inline bool IsInvited(View v) {
  if (!RestOf(v).requesting || !SeesBetterTree(v)) return false;
  const auto best = TreeKey(BestNeighbor(v));
  return v.All([=](Neighbor u) { return TreeKey(u) != best || IsInviting(u); });
}

// It gets fewer tries than it or that neighbour had. A node that should be the root sounds an
// alarm.
inline void Enrol(View v, Register& next) {
  const Neighbor model = BestNeighbor(v);
  Withdraw(v, next);
  next.order = model->order;
  EditRest(next).signature = SignatureOf(v.id());
  EditRest(next).probe.tries = std::max(RestOf(v).probe.tries, RestOf(model).probe.tries);
  if (OwnClaim(v) < RootOf(model)) {
    SetRoot(next, v.id(), v->is_chosen);
    SoundAlarm(v, next);
  } else {
    SetRoot(next, model->tree.root, model->root_is_chosen);
    TakePlace(v, next);
  }
  UseTry(v, next);
}

constexpr auto HandshakeRules() {
  // So each invitation that a node follows is a new one, and has cost a try.
  const auto may_request = [](View v) {
    return !RestOf(v).requesting && SeesBetterTree(v) &&
           !v.Any([=](Neighbor u) { return TreeKey(u) < TreeKey(v) && IsInviting(u); });
  };
  return InOrder(
      Rule(
          "Enrol", [](View v) { return IsInvited(v); },
          [](View v, Register& next) { Enrol(v, next); }),
      Rule("Request", may_request, [](View, Register& next) { EditRest(next).requesting = true; }),
      Rule(
          "EndRequest", [](View v) { return RestOf(v).requesting && !SeesBetterTree(v); },
          [](View, Register& next) { EditRest(next).requesting = false; }),
      Rule(
          "Invite", [](View v) { return !IsInviting(v) && HasRequest(v) && !SeesBetterTree(v); },
          [](View v, Register& next) {
            if (!UseTry(v, next)) return;
            EditRest(next).invitation =
                DegreeWithParent(v) < v->degree ? Invitation::kMissingChild : Invitation::kInviting;
          }),
      Rule(
          "EndInvitation", [](View v) { return IsInviting(v) && !HasRequest(v); },
          [](View, Register& next) { EditRest(next).invitation = Invitation::kNone; }));
}

constexpr auto BorderRules() {
  return InOrder(
      Rule(
          "Alarm",
          [](View v) { return IsMember(v) && v.Any([=](Neighbor u) { return Alarms(u, v); }); },
          [](View v, Register& next) { PassAlarmOn(v, next); }),
      Rule(
          "Withdraw", [](View v) { return MustWithdraw(v); },
          [](View v, Register& next) { Withdraw(v, next); }),
      Rule(
          "Wake", [](View v) { return MustWake(v); }, [](View, Register& next) { Wake(next); }),
      When([](View v) { return RestsWithoutAlarm(v); }, HandshakeRules()));
}

}  // namespace stillwood::internal::fr::repair

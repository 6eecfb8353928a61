// Epoch: many swaps at once, in one wave, none of which lifts a node above the cap.
//
// A node above the cap cuts, in thought, its child edges, which splits the tree into zones. Each
// zone offers an edge into a zone of smaller key. The node above releases its best zones, up to its
// excess; each end of an offered edge grants its best claims, up to its room; and a zone that has
// all three rehangs itself. One hashed priority orders every choice, so the best swap always wins.
//
// Relief frees ends that sit at the cap: one that an epoch of level l finds in the way sheds a zone
// in epochs of higher level.
#pragma once

#include <cstdint>

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

inline Count Cap(View v) { return v->order.degree; }
inline Count Level(View v) { return v->order.number; }

inline bool IsRelieving(View v) { return v->role.relief != 0 && v->role.relief <= Level(v); }

inline Count Excess(View v) {
  const Count allowed = IsRelieving(v) ? Cap(v) - 1 : Cap(v);
  return v->degree > allowed ? v->degree - allowed : 0;
}

inline bool HasRoom(const auto& node, View v) { return node->degree < Cap(v); }

// A top gives up its parent for the new edge, so it needs no room.
inline bool CanTakeEdge(View v) { return IsTop(v) || HasRoom(v, v); }

inline std::uint64_t Priority(Id top, View v) { return Shuffled(top, v->wave.tick); }

inline bool Passes(Id threshold, View v) {
  return threshold == kNoId || Priority(v->zone.top, v) <= Priority(threshold, v);
}

// Thresholds that let through the best of the child zones that have an offer, up to the excess; and
// the best of the claims, up to the room.
Id LastReleased(View v);
Id LastGranted(View v);

inline Offer OwnOffer(View v) {
  Offer best;
  if (v->zone.cuts == 0 || !CanTakeEdge(v)) return best;
  for (const Neighbor u : v.neighbors()) {
    if (!And(u->zone.top != v->zone.top, HasRoom(u, v)) || u->zone.key() > v->zone.key()) continue;
    const Count cost = (IsTop(v) ? 0 : v->degree) + u->degree;
    best.Consider({.source = v.id(), .target = u.id(), .cost = cost}, v->wave.tick);
  }
  return best;
}

// Whether one more unit of room here would let some zone rehang.
inline bool IsInTheWay(View v) {
  return v->degree == Cap(v) && v.Any([=](Neighbor u) {
    return And(u->zone.top != v->zone.top, u.id() != v->tree.parent, !IsChild(u, v),
               Or(HasRoom(u, v), u->zone.top == u.id()));
  });
}

inline void EnterZone(View v, Register& next) {
  const Neighbor parent = Parent(v);
  JoinZone(v, next, parent, parent && parent->role.sheds);
  next.degree = TreeDegree(v);
  next.role = {.sheds = Excess(v) != 0,
               .relief = IsRelieving(v) ? v->role.relief : std::uint8_t{0},
               .pendant = v.degree() == 1};
  next.wave.stage = Stage::kDown;
}

inline void OfferAndRelease(View v, Register& next) {
  if (v->role.sheds) {
    next.thresholds.last_released = LastReleased(v);
  } else if (IsInTheWay(v)) {
    next.role.relief = static_cast<std::uint8_t>(Level(v) + 1);
  }
  next.role.grant = GrantState::kUnclaimed;
  PassOfferUp(v, next, OwnOffer(v));
}

inline Verdict IsReleased(View v) {
  const Neighbor parent = Parent(v);
  if (!parent) return Verdict::kNo;
  if (!HasReached(Stage::kUp, parent, v)) return Verdict::kPending;
  return YesIf(Passes(parent->thresholds.last_released, v));
}

inline bool OffersEdgeTo(Neighbor u, View v) {
  return u->offer.target == v.id() && u->offer.source == u.id();
}

inline bool NeedsOwnRoom(View v) { return v->offer.source == v.id() && !IsTop(v); }

inline bool ClaimsOwnRoom(View v) { return At(Stage::kChosen, v) && NeedsOwnRoom(v); }

inline bool Claims(Neighbor u, View v) {
  return At(Stage::kChosen, u) && InSameWave(u, v) && OffersEdgeTo(u, v);
}

inline bool IsClaimed(View v) {
  return ClaimsOwnRoom(v) || v.Any([=](Neighbor u) { return Claims(u, v); });
}

inline bool AllClaimsAreIn(View v) {
  return !(At(Stage::kUp, v) && NeedsOwnRoom(v)) && v.All([=](Neighbor u) {
    return HasReached(Stage::kUp, u, v) && !(At(Stage::kUp, u) && OffersEdgeTo(u, v));
  });
}

inline bool Is(GrantState state, const auto& node) {
  return And(node->wave.stage >= Stage::kUp, node->role.grant == state);
}

inline Verdict IsGranted(View v) {
  const Neighbor target = v.Find(v->offer.target);
  if (!InSameWave(target, v) || !Is(GrantState::kGranted, target)) return Verdict::kPending;
  if (!Passes(target->thresholds.last_granted, v)) return Verdict::kNo;
  if (IsTop(v)) return Verdict::kYes;
  return Is(GrantState::kGranted, v) ? YesIf(Passes(v->thresholds.last_granted, v))
                                     : Verdict::kPending;
}

inline Tally OwnTally(View v) {
  Tally tally = {.max_degree = v->degree,
                 .swaps = IsTop(v) && v->zone.turned ? 1U : 0U,
                 .in_the_way = v->role.relief == Level(v) + 1};
  if (v->degree > Cap(v)) {
    tally.excess = v->degree - Cap(v);
    for (const Neighbor u : v.neighbors()) tally.pendants += u->role.pendant ? 1 : 0;
  }
  return tally;
}

constexpr auto EpochRules() {
  return InOrder(
      Rule(
          "Zone", [](View v) { return At(Stage::kReceived, v) && ParentIsDown(v); },
          [](View v, Register& next) { EnterZone(v, next); })
          .Wakes([](View v, Neighbor u) {
            return And(InSameWave(u, v), Or(IsChild(u, v), At(Stage::kDown, u)));
          }),
      Rule(
          "Offer", [](View v) { return CanOffer(v); },
          [](View v, Register& next) { OfferAndRelease(v, next); })
          .Wakes([](View v, Neighbor u) {
            return Or(u.id() == v->tree.parent, And(IsChild(u, v), At(Stage::kUp, u)),
                      Is(GrantState::kClaimed, u));
          }),
      RehangRules<Register>([](View v) { return IsReleased(v); },
                            [](View v) { return IsGranted(v); }),
      // Only a node that says it is claimed needs to hear of each offer around it.
      Rule(
          "Claimed", [](View v) { return Is(GrantState::kUnclaimed, v) && IsClaimed(v); },
          [](View, Register& next) { next.role.grant = GrantState::kClaimed; })
          .WakesOnly(kNoOne),
      Rule(
          "Grant", [](View v) { return Is(GrantState::kClaimed, v) && AllClaimsAreIn(v); },
          [](View v, Register& next) {
            next.thresholds.last_granted = LastGranted(v);
            next.role.grant = GrantState::kGranted;
          })
          .Wakes([](View, Neighbor u) { return At(Stage::kChosen, u); }),
      Report<&Register::tally>(kIsFinished, [](View v) { return OwnTally(v); }), GiveUp());
}

}  // namespace stillwood::internal::fr

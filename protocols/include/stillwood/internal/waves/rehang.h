// How a zone hangs itself from another edge. The best offer climbs to the zone's top; if the top
// accepts, the choice goes back down to the offer's source; the source takes its target as parent;
// and then each node on the path takes the one before it. Every step leaves a tree, as long as
// offers lead only to zones that come earlier in some order.
//
// A register needs the member `offer`.
#pragma once

#include <utility>

#include "stillwood/internal/waves/zones.h"

namespace stillwood::internal {

// The best edge out of a zone among this node and those below it in the zone.
struct Offer {
  Id source = kNoId;
  Id target = kNoId;
  // The child that it came through.
  Id via = kNoId;
  Count cost = 0;
  bool last_resort = false;
  STILLWOOD_FIELDS(source, target, via, cost, last_resort)

  // Keeps the better of the two, and says whether that is the other.
  bool Consider(const Offer& other, std::uint8_t salt) {
    const auto tie_break = [&](const Offer& offer) {
      return Shuffled(offer.source, salt) ^ Shuffled(offer.target, salt) >> 1;
    };
    const auto rival = std::pair(other.last_resort, other.cost);
    const auto held = std::pair(last_resort, cost);

    const bool better =
        source == kNoId || rival < held || (rival == held && tie_break(other) < tie_break(*this));
    if (better) *this = other;
    return better;
  }
};

template <class R>
bool IsTop(View<R> v) {
  return v->zone.top == v.id();
}

template <class R>
bool CanOffer(View<R> v) {
  return At(Stage::kDown, v) && v.All([=](Neighbor<R> u) {
    return And(HasReached(Stage::kDown, u, v), !And(IsChild(u, v), At(Stage::kDown, u)));
  });
}

// Publishes the better of the node's own offer and its children's. Without any, it is finished.
template <class R>
void PassOfferUp(View<R> v, R& next, Offer best) {
  for (const Neighbor<R> u : v.neighbors()) {
    if (!And(IsChild(u, v), u->zone.top == v->zone.top, At(Stage::kUp, u))) continue;
    Offer from_child = u->offer;
    from_child.via = u.id();
    best.Consider(from_child, v->wave.tick);
  }
  next.offer = best;
  next.wave.stage = best.source == kNoId ? Stage::kFinished : Stage::kUp;
}

// An answer that may not be in yet.
enum class Verdict : std::uint8_t { kPending, kNo, kYes };

constexpr Verdict YesIf(bool yes) { return yes ? Verdict::kYes : Verdict::kNo; }

template <class R>
Verdict ParentChose(View<R> v) {
  const Neighbor<R> parent = Parent(v);
  if (!parent) return Verdict::kNo;
  if (!HasReached(Stage::kUp, parent, v)) return Verdict::kPending;
  if (parent->offer.via != v.id()) return Verdict::kNo;
  return At(Stage::kUp, parent) ? Verdict::kPending : YesIf(At(Stage::kChosen, parent));
}

template <class R>
Verdict ChildTurned(View<R> v) {
  const Neighbor<R> via = v.Find(v->offer.via);
  if (!via) return Verdict::kNo;
  if (HasReached(Stage::kFinished, via, v)) return YesIf(via->zone.turned);
  return IsChild(via, v) ? Verdict::kPending : Verdict::kNo;
}

// `top_may_leave(v)` and `source_may_hang(v)` give a Verdict. The second is asked only if the
// target is a neighbour.
template <class R>
constexpr auto RehangRules(auto top_may_leave, auto source_may_hang) {
  const auto chosen = [=](View<R> v) { return IsTop(v) ? top_may_leave(v) : ParentChose(v); };
  const auto turns = [=](View<R> v) {
    if (v->offer.source != v.id()) return ChildTurned(v);
    return v.Find(v->offer.target) ? source_may_hang(v) : Verdict::kNo;
  };
  return InOrder(
      Rule(
          "Choose", [=](View<R> v) { return At(Stage::kUp, v) && chosen(v) != Verdict::kPending; },
          [=](View<R> v, R& next) {
            next.wave.stage = chosen(v) == Verdict::kYes ? Stage::kChosen : Stage::kFinished;
          })
          .Wakes([](View<R> v, Neighbor<R> u) {
            return Or(u.id() == v->offer.via, u.id() == v->offer.target, u.id() == v->tree.parent);
          }),
      Rule(
          "Turn", [=](View<R> v) { return At(Stage::kChosen, v) && turns(v) != Verdict::kPending; },
          [=](View<R> v, R& next) {
            if (turns(v) == Verdict::kYes) {
              next.tree.parent = v->offer.source == v.id() ? v->offer.target : v->offer.via;
              next.zone.turned = true;
            }
            next.wave.stage = Stage::kFinished;
          }));
}

}  // namespace stillwood::internal

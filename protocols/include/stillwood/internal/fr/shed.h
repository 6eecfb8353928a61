// Shed: each node above the cap, an owner, probes its children's subtrees (kAsking), and releases
// those that found a good edge (kReleasing). An end that this lifts above the cap becomes an owner
// in its turn, so excess moves downhill, or sideways until it finds room. The rest of the network
// only passes the wave on.
//
// A sideways move goes to the end of least height, and the owner's height becomes one more than
// that, so excess does not go round in circles. In a guided wave the heights start as the rounds of
// a search, and so lead along the chains that it found.
//
// It ends from any state: each probe uses up a try at each of its nodes, it widens only while its
// zones grow, and neither probes nor swaps wait for ever.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "stillwood/internal/fr/probe.h"
#include "stillwood/internal/fr/swap.h"

namespace stillwood::internal::fr {

// How many nodes a probe may cover. Nodes far above the cap are few, and cannot move sideways.
inline std::uint64_t Budget(View v) {
  return std::uint64_t{v->probe.budget} << std::min(v->degree - Cap(v) - 1, Count{20});
}

// Excess stops at this height. Without a budget, it moves sideways only where a search has led.
inline Count Ceiling(View v) {
  return v->order.number == kNoCount ? 0 : static_cast<Count>(std::bit_width(v->order.number)) / 2;
}

inline bool IsOverloaded(View v) { return v->degree > Cap(v) && !v->mark.bad() && v->tries != 0; }

struct Answers {
  Candidates offers;
  Count zones = 0;
  Count size = 0;
  bool blocked = false;
};

inline Answers AnswersTo(View v) {
  Answers answers;
  ForEachChild(v, [&](Neighbor u) {
    answers.blocked |= HasAnswered(u, v) ? u->blocked : IsBusy(u, v);
    if (!HasAnswered(u, v)) return;
    ++answers.zones;
    answers.size += u->tree.size;
    if (u->offer.source != kNoId) answers.offers.push_back({u->offer.cost, u.id()});
  });
  SortBestFirst(answers.offers, v->wave.tick);
  return answers;
}

// A hub sheds many zones at once, but at most half way down to what their ends would have.
inline void Release(View v, Register& next, const Answers& answers) {
  const Candidates& offers = answers.offers;
  std::size_t count = 1;
  while (count < offers.size() && v->degree - count > Cap(v) &&
         offers[count].cost + 2 * count < v->degree) {
    ++count;
  }
  next.threshold = offers[count - 1];
  const bool sideways = v->threshold.cost >= v->degree;
  next.probe.limit = sideways ? v->degree : v->degree - static_cast<Count>(count);
  if (sideways) {
    next.mark.good_since = std::max(Height(v), v->threshold.cost - Cap(v) + 1);
    // So excess that finds no room stops after some sixteen full probes.
    if (v->probe.budget != kNoCount) {
      next.probe.budget -= std::min(v->probe.budget, 1 + answers.size / 16);
    }
  }
  next.role = Role::kReleasing;
}

// Along a path the reach grows fourfold. Where the subtree is bushy, one more level doubles the
// size.
inline void Widen(View v, Register& next, const Answers& answers) {
  const std::uint64_t reach = std::min(v->probe.reach, answers.size);
  const std::uint64_t step = 3 * reach * reach / answers.size * answers.zones;
  const std::uint64_t wider = v->probe.reach + std::clamp(step, reach / 4, 3 * reach) + 1;
  next.probe.reach = static_cast<Count>(std::min<std::uint64_t>(wider, v->order.nodes));
  next.tree.size = answers.size;
}

inline void Decide(View v, Register& next) {
  const Answers answers = AnswersTo(v);
  const bool can_widen = answers.size > v->tree.size && answers.size < Budget(v) + answers.zones;
  const Count height =
      can_widen || v->probe.budget == 0 ? Height(v) : std::max(Height(v), Ceiling(v));
  const std::uint64_t too_costly = std::max<std::uint64_t>(v->degree, Cap(v) + height);
  // Two zones that offer into each other both abort, so after an abort an owner may sit a round
  // out.
  if (std::exchange(next.blocked, false) && (Shuffled(v.id(), v->tries) >> 32 & 1) != 0) {
    next.role = Role::kIdle;
  } else if (!answers.offers.empty() && answers.offers.front().cost < too_costly) {
    Release(v, next, answers);
  } else if (can_widen) {
    Widen(v, next, answers);
  } else {
    if (!answers.blocked) next.mark.good_since = kNoCount;
    next.role = Role::kIdle;
  }
}

constexpr auto OwnerRules() {
  return InOrder(
      Rule(
          "Ask", [](View v) { return IsIdle(v) && IsOverloaded(v) && IsAwaited(v) && IsFree(v); },
          [](View v, Register& next) {
            --next.tries;
            next.probe = {.reach = 1, .limit = v->degree, .budget = v->probe.budget};
            next.tree.size = 0;
            next.role = Role::kAsking;
          })
          .Wakes(kWakesFamily),
      Rule(
          "Decide", [](View v) { return v->role == Role::kAsking && ChildrenHaveAnswered(v); },
          [](View v, Register& next) { Decide(v, next); })
          .Wakes(kWakesFamily),
      Rule(
          "Finish", [](View v) { return v->role == Role::kReleasing && IsFree(v); },
          [](View v, Register& next) {
            next.blocked = std::exchange(next.degree, TreeDegree(v)) == v->degree;
            next.role = Role::kIdle;
          }));
}

constexpr auto ShedRules() {
  return InOrder(ChooseRule(), SwapRules(), OwnerRules(), ProbeRules(),
                 ReportWhenStill<Register>([](View v) { return IsIdle(v) && !IsOverloaded(v); }));
}

}  // namespace stillwood::internal::fr

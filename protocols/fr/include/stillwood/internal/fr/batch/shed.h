// Shed: each node above the cap, an owner, probes its children's subtrees (kAsking), and releases
// those that found a good edge (kReleasing). An end that this lifts above the cap becomes an owner
// in its turn, so excess moves downhill, or sideways until it finds room. The rest of the network
// only passes the wave on.
//
// A sideways move goes to the end of least height, and the owner's height becomes one more than
// that, so excess does not go round in circles.
//
// It ends from any state: each probe uses up a try at each of its nodes, it widens only while its
// zones grow, and neither probes nor swaps wait for ever.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "stillwood/internal/fr/batch/swap.h"

namespace stillwood::internal::fr {

struct Shedding : Swapping {
  static void Enter(View v, Register& next, Count budget) {
    next.degree = TreeDegree(v);
    next.state.set(Shed{.wave_budget = budget,
                        .budget = budget,
                        .probe = {.tries = kTriesInAWave},
                        .height = FirstHeight(v, v->wave.phase)});
  }

  static bool IsOverloaded(View v) {
    return v->degree > Cap(v) && StateOf(v).height != kNoCount && Of(v).tries != 0;
  }

  // How many nodes a probe may cover. Nodes far above the cap are few, and cannot move sideways.
  static std::uint64_t Budget(View v) {
    return std::uint64_t{StateOf(v).budget} << std::min(v->degree - Cap(v) - 1, Count{20});
  }

  // Excess stops at this height. Without a budget, it moves sideways only where a search has led.
  static Count Ceiling(View v) {
    const Count budget = StateOf(v).wave_budget;
    return budget == kNoCount ? 0 : static_cast<Count>(std::bit_width(budget)) / 2;
  }

  struct Answers {
    Candidates offers;
    Count zones = 0;
    Count size = 0;
    bool blocked = false;
  };

  static Answers AnswersTo(View v) {
    Answers answers;
    ForEachChild(v, [&](Neighbor u) {
      answers.blocked |= IsBlocked(u, v);
      if (!HasAnswered(u, v)) return;
      ++answers.zones;
      answers.size += Of(u).size;
      if (HasOffer(u)) answers.offers.push_back({Of(u).offer.cost, u.id()});
    });
    SortBestFirst(answers.offers, v->wave.tick);
    return answers;
  }

  // A hub sheds many zones at once, but at most half way down to what their ends would have.
  static void Release(View v, Shed& shed, const Answers& answers) {
    const Candidates& offers = answers.offers;
    std::size_t count = 1;
    while (count < offers.size() && v->degree - count > Cap(v) &&
           offers[count].cost + 2 * count < v->degree) {
      ++count;
    }
    const Threshold worst = offers[count - 1];
    const bool sideways = worst.cost >= v->degree;
    shed.probe.offer = {.via = worst.last, .cost = worst.cost};
    shed.probe.role = kReleasing;
    shed.limit = sideways ? v->degree : v->degree - static_cast<Count>(count);
    if (!sideways) return;
    shed.height = std::max(Height(v), worst.cost - Cap(v) + 1);
    // So excess that finds no room stops after some sixteen full probes.
    if (shed.budget != kNoCount) shed.budget -= std::min(shed.budget, 1 + answers.size / 16);
  }

  // Along a path the reach grows fourfold. In a bushy subtree, one more hop doubles the size.
  static void Widen(View v, Probe& probe, const Answers& answers) {
    const std::uint64_t reach = std::min(probe.reach, answers.size);
    const std::uint64_t step = 3 * reach * reach / answers.size * answers.zones;
    const std::uint64_t wider = probe.reach + std::clamp(step, reach / 4, 3 * reach) + 1;
    probe.reach = static_cast<Count>(std::min<std::uint64_t>(wider, v->order.nodes));
    probe.size = answers.size;
  }

  static void Decide(View v, Shed& shed) {
    const Answers answers = AnswersTo(v);
    const bool can_widen =
        answers.size > shed.probe.size && answers.size < Budget(v) + answers.zones;
    const Count height =
        can_widen || shed.budget == 0 ? Height(v) : std::max(Height(v), Ceiling(v));
    const std::uint64_t too_costly = std::max<std::uint64_t>(v->degree, Cap(v) + height);
    // Two zones that offer into each other both abort, so after an abort an owner may sit a round
    // out.
    if (std::exchange(shed.probe.blocked, false) &&
        (Shuffled(v.id(), Of(v).tries) >> 32 & 1) != 0) {
      shed.probe.role = kIdle;
    } else if (!answers.offers.empty() && answers.offers.front().cost < too_costly) {
      Release(v, shed, answers);
    } else if (can_widen) {
      Widen(v, shed.probe, answers);
    } else {
      if (!answers.blocked) shed.height = kNoCount;
      shed.probe.role = kIdle;
    }
  }

  static constexpr auto OwnerRules() {
    return InOrder(
        Rule(
            "Ask",
            [](View v) { return IsIdle(v) && IsOverloaded(v) && Work::IsAwaited(v) && IsFree(v); },
            [](View v, Register& next) {
              Probe& probe = Edit(next).probe;
              --probe.tries;
              probe.reach = 1;
              probe.size = 0;
              probe.role = kAsking;
              Edit(next).limit = v->degree;
            })
            .Wakes(kFamily),
        Rule(
            "Decide", [](View v) { return Is(kAsking, v) && CanAnswer(v); },
            [](View v, Register& next) { Decide(v, Edit(next)); })
            .Wakes(kFamily),
        Rule(
            "Finish", [](View v) { return Is(kReleasing, v) && IsFree(v); },
            [](View v, Register& next) {
              const Count before = std::exchange(next.degree, TreeDegree(v));
              Edit(next).probe.blocked = v->degree == before;
              Edit(next).probe.role = kIdle;
            }));
  }

  static constexpr auto Rules() {
    return InOrder(PathRules(),
                   ClaimRules([](View v, Register& next) { SetDegree(v, next, TreeDegree(v)); }),
                   OwnerRules(), ProbeRules(),
                   Work::ReportRules([](View v) { return IsIdle(v) && !IsOverloaded(v); }));
  }
};

}  // namespace stillwood::internal::fr

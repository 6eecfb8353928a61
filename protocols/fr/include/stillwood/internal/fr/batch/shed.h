// Shed: each node above the cap, an owner, probes its children's subtrees (kAsking), and releases
// those that found a good edge (kReleasing). An end that this lifts above the cap becomes an owner
// in its turn, so excess moves downhill, or sideways until it finds room. The rest of the network
// only passes the wave on.
//
// A sideways move goes to the end of least height, and the owner's height becomes one more than
// that, so excess does not go round in circles. A guide starts from the heights of a flood.
//
// A hub, or an owner whose swap has aborted, first asks only a sample of its children: about half,
// or fewer. So a hub pays for what it sheds, and the other zones stay put for these to hang from,
// as in Borůvka's algorithm.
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
  // An owner asks at least so many children, and looks on until it could shed such a share of its
  // excess at once. So its tries are enough for any excess.
  static constexpr Count kLeastSample = 16;
  static constexpr Count kShare = 8;

  // Whether the wave before has looked for an edge out of this subtree, and knows of none. The
  // leader has already dropped that wave's state.
  static bool HasNoEdge(View v, const Shed& from) {
    if (IsLeader(v)) return false;
    if (IsGuided(v)) return !In<Flood>(v).highest.exists();
    return from.budget_bits == Shed::kDirect && !In<Marking>(v).leads_out;
  }

  static void Enter(View v, Register& next, Shed from) {
    next.degree = DueDegree(v);
    next.state.set(
        Shed{.probe = {.role = HasNoEdge(v, from) ? kStuck : kIdle, .tries = kTriesInAWave},
             .height = FirstHeight(v, v->wave.phase),
             .budget_bits = from.budget_bits,
             .may_branch = from.may_branch});
    Edit(next).budget = FullBudget(v);
  }

  static Count Excess(View v) { return ExcessOf(v->degree, v); }

  // How many nodes a probe may cover below the tops. A node of excess e has e times the work, and
  // fewer rivals. Where a flood has seen an edge, the probe goes on until it finds that.
  static std::uint64_t ProbeBudget(View v) {
    const Shed& shed = StateOf(v);
    const bool knows_edge = IsGuided(v) && shed.height != 0 && shed.height == v->mark.good_since &&
                            shed.budget == FullBudget(v);
    const std::uint64_t excess = std::min(Excess(v), Count{1} << 15);
    return knows_edge || shed.budget_bits == Shed::kDirect ? kNoCount
                                                           : shed.budget * excess * excess;
  }

  // The height that an owner may take, once it has found no lower end.
  static std::uint64_t Ceiling(View v) {
    const Shed& shed = StateOf(v);
    if (shed.budget == 0 || shed.budget_bits == Shed::kDirect) return Height(v);
    if (IsGuided(v)) return std::uint64_t{Height(v)} + shed.budget_bits;
    return std::max<Count>(Height(v), (shed.budget_bits + 1U) / 2);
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
    SortBestFirst(answers.offers, Of(v).tries);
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
    const Count height = HeightOfEnd(v->degree, worst.cost) + 1;
    // So excess that finds no room stops after a few full probes. The way of a flood is free.
    if (height > Height(v) || !IsGuided(v)) {
      shed.budget -= std::min(shed.budget, 1 + answers.size / kShare);
    }
    shed.height = std::max(Height(v), height);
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
    const bool can_deepen =
        answers.size > shed.probe.size && answers.size < ProbeBudget(v) + answers.zones;
    const bool is_last_round = !can_deepen && shed.sample_bits == 0;
    const std::uint64_t too_costly =
        SidewaysCost(v->degree, is_last_round ? Ceiling(v) : Height(v));
    const auto is_cheap = [=](const Threshold& offer) { return offer.cost < too_costly; };
    const Count too_few = can_deepen || shed.sample_bits > 1 ? Excess(v) / kShare : 0;
    if (std::ranges::count_if(answers.offers, is_cheap) > too_few) {
      Release(v, shed, answers);
    } else if (shed.sample_bits > (can_deepen ? 1 : 0)) {
      --shed.sample_bits;
    } else if (can_deepen) {
      Widen(v, shed.probe, answers);
    } else {
      // Busy nodes are worth another probe, but only a few.
      if (!answers.blocked) shed.height = kNoCount;
      shed.probe.tries /= 4;
      shed.probe.role = kIdle;
    }
  }

  static void Ask(View v, Shed& shed) {
    Probe& probe = shed.probe;
    const Count for_each_asked = v->degree / (kLeastSample + Excess(v) / kShare);
    const bool has_aborted = std::exchange(probe.blocked, false);
    shed.sample_bits = static_cast<std::uint8_t>(
        std::bit_width(std::max(for_each_asked / 2, has_aborted ? 1U : 0U)));
    shed.limit = v->degree;
    --probe.tries;
    probe.reach = 1;
    probe.size = 0;
    probe.role = kAsking;
  }

  static constexpr auto OwnerRules() {
    return InOrder(
        Rule(
            "Ask",
            [](View v) { return IsIdle(v) && IsOverloaded(v) && Work::IsAwaited(v) && IsFree(v); },
            [](View v, Register& next) { Ask(v, Edit(next)); })
            .Wakes(kFamily),
        Rule(
            "Decide", [](View v) { return Is(kAsking, v) && CanAnswer(v); },
            [](View v, Register& next) { Decide(v, Edit(next)); })
            .Wakes([](View v, Neighbor u) { return kFamily(v, u) || IsOnPath(u); }),
        Rule(
            "Finish", [](View v) { return Is(kReleasing, v) && IsFree(v); },
            [](View v, Register& next) {
              Probe& probe = Edit(next).probe;
              const Count before = std::exchange(next.degree, DueDegree(v));
              probe.blocked = v->degree == before;
              if (probe.blocked) probe.tries /= 2;
              probe.role = kIdle;
            }));
  }

  static constexpr auto Rules() {
    return InOrder(PathRules(),
                   ClaimRules([](View v, Register& next) { SetDegree(v, next, DueDegree(v)); }),
                   OwnerRules(), ProbeRules(),
                   Work::ReportRules([](View v) { return IsIdle(v) && !IsOverloaded(v); }));
  }
};

}  // namespace stillwood::internal::fr

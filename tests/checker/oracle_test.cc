// The checker against plain fixed points, on random protocols of three nodes with three values.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bit>
#include <bitset>

#include "stillwood/check.h"
#include "tests/checker/toy.h"
#include "tests/support/graphs.h"

namespace stillwood::test {
namespace {

constexpr std::array<Count, 3> kWeights = {1, 3, 9};
constexpr Count kStates = 27;

// What each node does in each state, which is the three values in base 3.
using MoveTable = std::array<std::array<Toy::Next, 3>, kStates>;

struct Arc {
  Count from;
  Count to;
  // The nodes that move or are disabled.
  unsigned served;
};

MoveTable RandomMoveTable(Random& random) {
  const std::uint32_t odds = 2 + random.Below(4);
  MoveTable table;
  for (Count state = 0; state < kStates; ++state) {
    for (Node v = 0; v < 3; ++v) {
      const Count change = random.OneIn(30) ? 0 : 1 + random.Below(2);
      table[state][v] = If(random.OneIn(odds), (state / kWeights[v] + change) % 3);
    }
  }
  return table;
}

std::vector<Arc> ArcsOf(const MoveTable& table, Daemon daemon) {
  std::vector<Arc> arcs;
  for (Count state = 0; state < kStates; ++state) {
    unsigned enabled = 0;
    for (Node v = 0; v < 3; ++v) enabled |= table[state][v] ? 1U << v : 0;
    for (unsigned movers = 1; movers < 8; ++movers) {
      if ((movers & ~enabled) != 0 || (daemon == Daemon::kSynchronous && movers != enabled) ||
          (daemon == Daemon::kCentral && std::popcount(movers) != 1)) {
        continue;
      }
      Count to = 0;
      for (Node v = 0; v < 3; ++v) {
        to += kWeights[v] * ((movers >> v & 1) != 0 ? *table[state][v] : state / kWeights[v] % 3);
      }
      arcs.push_back({state, to, movers | ~enabled});
    }
  }
  return arcs;
}

// Emerson and Lei: keep the states from which, for each node, a step that serves it can be reached.
bool HasFairRun(const std::vector<Arc>& arcs) {
  std::bitset<kStates> kept = ~std::bitset<kStates>();
  for (Count round = 0; round < 3 * (kStates + 1); ++round) {
    std::bitset<kStates> can_serve;
    for (Count pass = 0; pass < kStates; ++pass) {
      for (const Arc arc : arcs) {
        const bool serves = (arc.served >> (round % 3) & 1) != 0;
        if (kept[arc.to] && (serves || can_serve[arc.to])) can_serve[arc.from] = true;
      }
    }
    kept &= can_serve;
  }
  return kept.any();
}

std::optional<std::uint64_t> LongestRun(const std::vector<Arc>& arcs) {
  std::array<std::uint64_t, kStates> steps = {};
  for (Count pass = 0; pass < kStates; ++pass) {
    for (const Arc arc : arcs) steps[arc.from] = std::max(steps[arc.from], steps[arc.to] + 1);
  }
  const std::uint64_t most = std::ranges::max(steps);
  return most < kStates ? std::optional(most) : std::nullopt;
}

void ExpectFairLoop(const Counterexample& found, Network<Toy>& network) {
  Counterexample stem = found;
  stem.steps.resize(found.loop_start.value());
  ASSERT_TRUE(Replay(stem, network).ok());
  const std::vector<Count> entry = ValuesOf(network);
  std::bitset<3> served;
  std::size_t steps = 0;
  const auto note_served = [&](std::span<const Move> moves) {
    if (steps++ < *found.loop_start) return absl::OkStatus();
    for (const Move move : moves) served[move.node] = true;
    for (Node v = 0; v < 3; ++v) served[v] = served[v] || !network.IsEnabled(v);
    return absl::OkStatus();
  };
  ASSERT_TRUE(Replay(found, network, note_served).ok());
  EXPECT_EQ(ValuesOf(network), entry);
  EXPECT_TRUE(served.all());
}

TEST(Checker, AgreesWithFixedPointsOnRandomProtocols) {
  const Graph triangle = MakeGraph(3, {{0, 1}, {1, 2}, {0, 2}});
  Random random(1);
  int fair = 0;
  int only_unfair = 0;
  int acyclic = 0;
  for (int trial = 0; trial < 500; ++trial) {
    SCOPED_TRACE(trial);
    const MoveTable table = RandomMoveTable(random);
    const Toy toy = {[&](Toy::View v) {
      return table[ValueAt(0, v) + 3 * ValueAt(1, v) + 9 * ValueAt(2, v)][NodeOf(v.id())];
    }};
    Checker<Toy> checker(triangle, toy);
    checker.StartFromAll(2, [](Node, const Toy::Register& reg) { return reg.x != kNoCount; });
    checker.SilentOn([](const Network<Toy>&) { return true; });
    for (const Daemon daemon : {Daemon::kCentral, Daemon::kSynchronous, Daemon::kDistributed}) {
      const std::vector<Arc> arcs = ArcsOf(table, daemon);
      const CheckResult result = checker.Check({.daemon = daemon}).value();
      ASSERT_EQ(result.transitions, arcs.size());
      ASSERT_EQ(result.outcome == CheckResult::Outcome::kViolated, HasFairRun(arcs));
      ASSERT_EQ(result.worst_steps, LongestRun(arcs));
      ++(result.counterexample ? fair : result.worst_steps ? acyclic : only_unfair);
      Network<Toy> network(triangle, toy);
      if (result.counterexample) ExpectFairLoop(*result.counterexample, network);
    }
  }
  EXPECT_GT(std::min({fair, only_unfair, acyclic}), 20);
}

}  // namespace
}  // namespace stillwood::test

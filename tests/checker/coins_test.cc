// Randomized rules, under the engines and under the checker.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "stillwood/check.h"
#include "stillwood/history.h"
#include "tests/support/graphs.h"

namespace stillwood {
namespace {

// A node draws its number anew while a neighbour has the same, modulo `period`.
struct Gamble {
  struct Register {
    Count x = 0;
    STILLWOOD_FIELDS(x)
  };
  using View = stillwood::View<Register>;

  std::function<Count(View, Coins&)> draw;
  Count period = kNoCount;

  static Register Clean(Id /*id*/) { return {}; }

  bool Clashes(View v) const {
    return v.Any([&](auto u) { return u->x % period == v->x % period; });
  }

  auto Rules() const {
    return RandomRule(
        "Draw", [this](View v) { return Clashes(v); },
        [this](View v, Register& next, Coins& coins) { next.x = draw(v, coins); });
  }
};

Gamble DieOf(Count faces) {
  return {[faces](Gamble::View, Coins& coins) { return coins.Below(faces); }};
}

Graph OddCycle() { return test::MakeGraph(3, {{0, 1}, {1, 2}, {0, 2}}); }

absl::StatusOr<CheckResult> CheckGamble(const Graph& graph, const Gamble& gamble) {
  Checker<Gamble> checker(graph, gamble);
  checker.StartFrom(Network<Gamble>(graph, gamble));
  checker.SilentOn([](const auto& network) {
    return network.Everywhere([&](Gamble::View v) { return !network.protocol().Clashes(v); });
  });
  return checker.Check();
}

std::vector<Count> Thrown(std::uint64_t seed, Daemon daemon) {
  Network<Gamble> network(OddCycle(), DieOf(1'000'000));
  EXPECT_TRUE(Run(network, {.daemon = daemon, .threads = 1, .seed = seed}).value().silent);
  return {network[0].x, network[1].x, network[2].x};
}

TEST(Coins, FollowTheSeed) {
  for (const Daemon daemon : {Daemon::kSynchronous, Daemon::kCentral, Daemon::kConcurrent}) {
    EXPECT_EQ(Thrown(1, daemon), Thrown(1, daemon));
    EXPECT_NE(Thrown(1, daemon), Thrown(2, daemon));
  }
}

TEST(Coins, AreFairAndEachNodeHasItsOwn) {
  // Two nodes in lockstep part with probability 1/2 at each step, so after two on average.
  constexpr std::uint64_t kRuns = 2000;
  const Graph pair = test::MakeGraph(2, {{0, 1}});
  std::uint64_t steps = 0;
  for (std::uint64_t seed = 0; seed < kRuns; ++seed) {
    Network<Gamble> network(pair, DieOf(2));
    steps +=
        *stillwood::Run(network, {.daemon = Daemon::kSynchronous, .seed = seed, .max_moves = 200})
             ->steps;
  }
  EXPECT_NEAR(static_cast<double>(steps) / kRuns, 2, 0.15);
}

TEST(Coins, DoNotStartOverWithEachRun) {
  Network<Gamble> network(OddCycle(), DieOf(2));
  std::vector<Count> seen;
  for (int run = 0; run < 40; ++run) {
    network[0].x = network[1].x = 0;
    ASSERT_TRUE(stillwood::Run(network, {.daemon = Daemon::kSynchronous, .max_moves = 1}).ok());
    seen.push_back(network[0].x);
  }
  EXPECT_THAT(seen, ::testing::IsSupersetOf({0, 1}));
}

TEST(Coins, TakeNoBitsAndLeaveAHistoryThatReplays) {
  Network<Gamble> network(OddCycle(), DieOf(2));
  EXPECT_EQ(network.register_bits(), 3);
  EXPECT_GE(RunAndCheckHistory(network, {.threads = 3, .max_moves = 5000}).value().moves, 5000);
}

TEST(CheckedCoins, ACycleThatLuckEndsIsNoLivelock) {
  const CheckResult result = CheckGamble(OddCycle(), DieOf(3)).value();
  EXPECT_EQ(result.outcome, CheckResult::Outcome::kHolds);
  EXPECT_EQ(result.states, 3 * 3 * 3);
  EXPECT_EQ(result.worst_steps, std::nullopt);
}

TEST(CheckedCoins, OneThatNoLuckEndsIsAndItReplays) {
  const CheckResult result = CheckGamble(OddCycle(), DieOf(2)).value();
  EXPECT_THAT(result.violation, ::testing::StartsWith("livelock"));
  Network<Gamble> network(OddCycle(), DieOf(2));
  EXPECT_TRUE(Replay(result.counterexample.value(), network).ok());
}

// The two part only if one moves alone, and the daemon need never let it.
TEST(CheckedCoins, CoinsThatDecideNothingHideNoLivelock) {
  const Gamble step_up = {
      [](Gamble::View v, Coins& coins) { return (v->x + 1) % 2 + 2 * coins.Below(2); }, 2};
  EXPECT_THAT(CheckGamble(test::MakeGraph(2, {{0, 1}}), step_up).value().violation,
              ::testing::StartsWith("livelock"));
}

TEST(CheckedCoins, ARareOutcomeIsFoundAndReplayed) {
  const Gamble rarely_nine = {[](Gamble::View, Coins& coins) {
    return coins.Flip() && coins.Below(1000) == 777 ? Count{9} : 1;
  }};
  const Graph pair = test::MakeGraph(2, {{0, 1}});
  Network<Gamble> network(pair, rarely_nine);
  Checker<Gamble> checker(pair, rarely_nine);
  checker.StartFrom(network);
  checker.Always("no nine", [](const auto& state) { return state[1].x != 9; });
  ASSERT_TRUE(Replay(checker.Check().value().counterexample.value(), network).ok());
  EXPECT_EQ(network[1].x, 9);
}

TEST(CheckedCoins, EndlessTossingIsRefused) {
  const Gamble until_heads = {[](Gamble::View, Coins& coins) {
    Count tails = 0;
    while (!coins.Flip()) ++tails;
    return tails;
  }};
  EXPECT_TRUE(absl::IsInvalidArgument(CheckGamble(OddCycle(), until_heads).status()));
}

}  // namespace
}  // namespace stillwood

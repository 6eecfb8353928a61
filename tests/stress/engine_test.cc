// The concurrent engine's promises, under as much contention as can be arranged.
#include <gtest/gtest.h>

#include <cstdint>
#include <stdexcept>

#include "runtime/src/concurrent/checked_engine.h"
#include "runtime/src/concurrent/concurrent_engine.h"
#include "tests/stress/protocols.h"

namespace stillwood::test {
namespace {

using internal::MachineOf;

constexpr auto kNeverPause = [](std::uint64_t /*moves*/) { return false; };

// The parameter is the length of a slice. The rings have both blocks of one node and larger ones.
class EngineStress : public testing::TestWithParam<int> {
 protected:
  template <class Engine = internal::ConcurrentEngine>
  Engine EngineFor(AnyNetwork& network) const {
    return Engine(MachineOf(network), options, {.slice = GetParam()});
  }

  void TearDown() override { EXPECT_TRUE(jostle.overlapped()) << "no two threads ran at once"; }

  RunOptions options = {.threads = MoreThreadsThanCores()};
  Jostle jostle;
};

INSTANTIATE_TEST_SUITE_P(Slice, EngineStress, testing::Values(1, 16),
                         testing::PrintToStringParamName());

TEST_P(EngineStress, NoReadIsTorn) {
  for (const Node n : {12U, 160U}) {
    const Count limit = 2400 / n;
    Network<Halves> network(Ring(n, 3), {&jostle, limit});
    auto engine = EngineFor(network);
    ASSERT_EQ(engine.Run(kNeverPause), absl::OkStatus());
    EXPECT_EQ(engine.Stats().moves, n * limit);
    EXPECT_TRUE(network.Everywhere([](auto v) { return !v->saw_torn; })) << "a torn read";
  }
}

TEST_P(EngineStress, NoWakeUpIsLost) {
  for (const Node n : {24U, 160U}) {
    const Count limit = 2400 / n;
    Network<TakeTurns> network(Ring(n), {&jostle, limit});
    auto engine = EngineFor(network);
    ASSERT_EQ(engine.Run(kNeverPause), absl::OkStatus());
    EXPECT_TRUE(engine.Stats().silent);
    EXPECT_EQ(engine.Stats().moves, n * limit) << "a lost wake-up";
  }
}

TEST_P(EngineStress, SilenceIsNeverEarly) {
  constexpr Node kNodes = 20;
  constexpr Count kLaps = 40;
  constexpr std::uint64_t kAllMoves = std::uint64_t{kNodes} * kLaps;
  Network<Token> network(Ring(kNodes), {&jostle, kNodes, kLaps});
  auto engine = EngineFor(network);
  // Each pause catches the token somewhere on its way from one worker to the next.
  while (!engine.Stats().silent) {
    const std::uint64_t pause = engine.Stats().moves + 23;
    ASSERT_EQ(engine.Run([&](std::uint64_t moves) { return moves >= pause; }), absl::OkStatus());
    ASSERT_TRUE(engine.Stats().silent || engine.Stats().moves >= pause) << "the workers gave up";
  }
  EXPECT_EQ(engine.Stats().moves, kAllMoves);
}

// No bound is fair while the system may hold a thread back, so starvation shows here as a hang.
TEST_P(EngineStress, AHubMovesAmongRestlessNeighbours) {
  Network<Restless> network(Star(48), {&jostle});
  auto engine = EngineFor(network);
  for (int turn = 0; turn < 4; ++turn) {
    const Count before = network[0].count;
    while (network[0].count == before || !network.Everywhere([](auto v) { return v->count > 0; })) {
      const std::uint64_t pause = engine.Stats().moves + 1000;
      ASSERT_EQ(engine.Run([&](std::uint64_t moves) { return moves >= pause; }), absl::OkStatus());
      ASSERT_FALSE(engine.Stats().silent);
    }
  }
}

// The thrower's neighbours are waiting for its claim, and must be let go.
TEST_P(EngineStress, ARuleThatThrowsReachesTheCaller) {
  constexpr Count kFatal = 100;
  Network<Restless> network(Ring(12, 3), {&jostle, kFatal});
  auto engine = EngineFor(network);
  EXPECT_THROW(engine.Run(kNeverPause).IgnoreError(), std::domain_error);
  EXPECT_GE(network[0].count, kFatal);
}

TEST_P(EngineStress, TheHistoryIsAScheduleOfTheModel) {
  for (const Node n : {24U, 160U}) {
    const Count turns = 1200 / n;
    Network<TwoLayers> network(Ring(n), {{&jostle, turns}, 8 * turns});
    auto engine = EngineFor<internal::CheckedEngine>(network);
    ASSERT_EQ(engine.Run(kNeverPause), absl::OkStatus());
    EXPECT_TRUE(engine.Stats().silent);
    EXPECT_EQ(engine.Stats().moves, n * 9 * turns);
  }
}

// One thread repeats exactly, so here the queues can be held to a bound.
TEST(QueueFairness, EveryRestlessNodeGetsItsShare) {
  constexpr Node kNodes = 200;
  constexpr Count kAverageMoves = 400;
  Network<Restless> network(Star(kNodes));
  const RunOptions options = {.threads = 1};
  internal::ConcurrentEngine engine(MachineOf(network), options, {.slice = 1});
  const auto is_over = [](std::uint64_t moves) { return moves / kNodes >= kAverageMoves; };
  ASSERT_EQ(engine.Run(is_over), absl::OkStatus());
  EXPECT_TRUE(network.Everywhere([](auto v) { return v->count >= kAverageMoves / 10; }))
      << "a starved node";
}

}  // namespace
}  // namespace stillwood::test

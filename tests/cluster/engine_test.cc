#include "cluster/src/engine/engine.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cstring>

#include "stillwood/corrupt.h"
#include "stillwood/generate.h"
#include "stillwood/min_degree.h"
#include "stillwood/verify.h"
#include "tests/cluster/networks.h"
#include "tests/support/graphs.h"

namespace stillwood::test {
namespace {

namespace mpi = internal::mpi;

// Neighbours that move together and toss the same coins would never part. One byte, so that the
// register is no whole number of words.
struct CoinColouring {
  struct Register {
    std::uint8_t colour = 0;
    STILLWOOD_FIELDS(colour)
  };

  static Register Clean(Id) { return {}; }
  static bool Clashes(View<Register> v) {
    return v.Any([&](auto u) { return u->colour == v->colour; });
  }

  static auto Rules() {
    return RandomRule("Recolour", Clashes, [](View<Register>, Register& next, Coins& coins) {
      next.colour = static_cast<std::uint8_t>(coins.Below(8));
    });
  }
};

TEST(RankEngine, RunsAreSchedulesAndEndOnCertifiedTrees) {
  Random random(1);
  for (std::uint64_t trial = 0; trial < 16; ++trial) {
    SCOPED_TRACE(trial);
    const Graph graph = trial < 3 ? *Generate("path", static_cast<Node>(trial) + 1, 1)
                                  : RandomConnectedGraph(2 + random.Below(24), random);
    const auto pace = trial % 3 == 0 ? MinDegree::Pace::kStepwise : MinDegree::Pace::kBatch;
    Cluster<MinDegree> cluster(graph, trial % 2 * trial, {pace});
    Random noise(trial * 100 + TheWorld().rank());
    if (trial % 4 != 0) ScrambleAll(cluster.network, noise);
    const mpi::EngineStats stats =
        RunShards(cluster.shard, {.threads = trial % 5 == 4 ? 2 : 1, .check_history = true});
    EXPECT_TRUE(stats.run.silent);
    EXPECT_GT(stats.run.rounds, 0U);
    EXPECT_LE(stats.run.steps, stats.run.moves);
    EXPECT_EQ(stats.traffic.bytes > 0, cluster.shard.cut() > 0);

    const Network<MinDegree> whole = cluster.Gather();
    EXPECT_TRUE(!TheWorld().is_root() || Verify(graph, TreeOf(whole)).ok());
  }
}

TEST(RankEngine, ThreadsAndRanksTogetherKeepToTheModel) {
  Cluster<MinDegree> cluster(*Generate("geometric", 400, 1), 0);
  Random noise(TheWorld().rank());
  ScrambleAll(cluster.network, noise);
  const mpi::EngineStats stats = RunShards(cluster.shard, {.threads = 2, .check_history = true});
  EXPECT_TRUE(stats.run.silent);
  // Only the frontiers move more than one node in a step.
  EXPECT_EQ(stats.run.steps < stats.run.moves, TheWorld().size() > 1);
}

TEST(RankEngine, TheHistoryCheckCatchesAStaleGhost) {
  if (TheWorld().size() == 1) GTEST_SKIP() << "one rank has no ghosts";
  Cluster<MinDegree> cluster(*Generate("grid", 100, 1), 0);
  internal::Machine& machine = cluster.shard.machine();
  const internal::Slot ghost = machine.layout().first_ghost();
  const std::vector<std::byte> old(machine.register_at(ghost), machine.register_at(ghost + 1));
  int polls = 0;
  const auto go_back_in_time = [&] {
    if (TheWorld().is_root()) std::ranges::copy(old, machine.register_at(ghost));
    return ++polls > 50;
  };
  const absl::Status status = TheWorld().Together(
      [&] { RunShards(cluster.shard, {.check_history = true, .should_stop = go_back_in_time}); });
  EXPECT_THAT(std::string(status.message()), testing::HasSubstr("history does not replay"));
}

TEST(RankEngine, CountsEveryMoveAndSendsOnlyChanges) {
  const Graph ring = *Generate("ring", 200, 1);
  Cluster<Counter> cluster(ring, 0, {.last = 50});
  const mpi::EngineStats stats = RunShards(cluster.shard, {});
  EXPECT_TRUE(stats.run.silent);
  EXPECT_EQ(stats.run.moves, 200U * 50);
  // A move sends each copy its place, the number of one word, that word, and a zero.
  const internal::Layout& layout = cluster.shard.layout();
  EXPECT_EQ(stats.traffic.bytes,
            TheWorld().Sum(layout.node_count() - layout.first_ghost()) * 50 * 7);
  const mpi::EngineStats again = RunShards(cluster.shard, {});
  EXPECT_TRUE(again.run.silent);
  EXPECT_EQ(again.run.moves + again.traffic.bytes, 0U);
}

// The hub is on the frontier with more leaves than one exchange can carry.
TEST(RankEngine, IsFairToEveryNodeOfARunThatNeverEnds) {
  Cluster<Counter> cluster(*Generate("star", 20'000 * static_cast<Node>(TheWorld().size()), 1), 1);
  const auto all_have_counted = [&] {
    return !TheWorld().Any(!cluster.network.Everywhere([](auto v) { return v->count >= 5; }));
  };
  const mpi::EngineStats stats = RunShards(cluster.shard, {.is_done = all_have_counted});
  EXPECT_FALSE(stats.run.silent || stats.stopped);
  EXPECT_TRUE(all_have_counted());
}

TEST(RankEngine, AHubThatWaitsIsNotTakenForSilence) {
  const Graph hubs = *Generate("hubs", 1500, 1);
  Cluster<Counter> cluster(hubs, 1, {.last = 4});
  const mpi::EngineStats stats = RunShards(cluster.shard, {.check_history = true});
  EXPECT_TRUE(stats.run.silent);
  EXPECT_EQ(stats.run.moves, 4 * hubs.node_count());
}

TEST(RankEngine, NeighboursOnTwoRanksTossTheirOwnCoins) {
  Cluster<CoinColouring> cluster(*Generate("grid", 400, 1), 1);
  EXPECT_TRUE(RunShards(cluster.shard, {.check_history = true}).run.silent);
  EXPECT_TRUE(cluster.network.Everywhere([](auto v) { return !CoinColouring::Clashes(v); }));
}

TEST(RankEngine, OneRankStopsAll) {
  for (const Daemon daemon : {Daemon::kConcurrent, Daemon::kCentral}) {
    Cluster<Counter> cluster(*Generate("grid", 400, 1), 0);
    int polls = 0;
    const auto last_rank_tires = [&] {
      return TheWorld().rank() + 1 == TheWorld().size() && ++polls == 3;
    };
    const mpi::EngineStats stats = RunShards(
        cluster.shard, {.daemon = daemon, .check_history = true, .should_stop = last_rank_tires});
    EXPECT_TRUE(stats.stopped && !stats.run.silent);
  }
}

TEST(RankEngine, ARuleThatThrowsOnOneRankEndsAll) {
  for (const std::uint64_t seed : {0U, 1U, 2U}) {
    const Daemon daemon = seed == 2 ? Daemon::kDistributed : Daemon::kConcurrent;
    Cluster<Counter> cluster(*Generate("grid", 400, 1), seed, {.fails_at = IdOf(399)});
    const absl::Status status =
        TheWorld().Together([&] { RunShards(cluster.shard, {.daemon = daemon}); });
    EXPECT_THAT(std::string(status.message()), testing::EndsWith(": a rule failed"));
  }
}

TEST(Partition, IsBalancedAndLocal) {
  const Graph grid = *Generate("grid", 10'000, 1);
  const Cluster<Counter> cluster(grid, 0);
  const internal::Layout& layout = cluster.shard.layout();
  EXPECT_LE(layout.node_count(), grid.node_count() / TheWorld().size() * 115 / 100);
  EXPECT_EQ(TheWorld().Sum(layout.first_ghost()), grid.node_count());
  EXPECT_LE(cluster.shard.cut(), 150 * (TheWorld().size() - 1));
}

}  // namespace
}  // namespace stillwood::test

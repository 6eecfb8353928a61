// The seeded daemons on ranks are held against the engine of one machine.
#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "cluster/src/engine/engine.h"
#include "stillwood/generate.h"
#include "stillwood/min_degree.h"
#include "tests/cluster/networks.h"

namespace stillwood::test {
namespace {

namespace mpi = internal::mpi;

using Steps = std::vector<std::vector<Move>>;

struct StepLog final : internal::RunObserver {
  void OnState(const internal::Machine& /*machine*/) override {}
  void OnStep(std::span<const Move> moves, const internal::Machine& /*after*/) override {
    steps.emplace_back(moves.begin(), moves.end());
  }

  Steps steps;
};

void ExpectSameCost(const RunStats& on_ranks, const RunStats& on_one) {
  EXPECT_TRUE(on_ranks.silent && on_one.silent);
  EXPECT_EQ(on_ranks.moves_by_rule, on_one.moves_by_rule);
  EXPECT_EQ(on_ranks.steps, on_one.steps);
  EXPECT_EQ(on_ranks.rounds, on_one.rounds);
}

template <class P>
void ExpectTheSynchronousRunOfOneMachine(const Graph& graph, std::uint64_t parts,
                                         const P& protocol) {
  Cluster<P> cluster(graph, parts, protocol);
  const RunStats stats = RunShards(cluster.shard, {.daemon = Daemon::kSynchronous}).run;
  const Network<P> gathered = cluster.Gather();
  Network<P> alone(graph, protocol);
  ExpectSameCost(stats, Run(alone, {.daemon = Daemon::kSynchronous}).value());
  Node different = 0;
  for (Node v = 0; v < gathered.node_count(); ++v) {
    different += SameFields(gathered[v], alone[v]) ? 0U : 1U;
  }
  EXPECT_EQ(different, 0U);
}

// On rank 0, the steps of a run. The cost is checked by following them on one machine.
Steps StepsUnder(Daemon daemon, std::uint64_t parts, std::uint64_t seed) {
  const Graph graph = *Generate("road", 12, 1);
  Cluster<MinDegree> cluster(graph, parts);
  StepLog log;
  const bool leads = TheWorld().is_root();
  const RunStats stats =
      RunShards(cluster.shard, {.daemon = daemon, .seed = seed, .observer = leads ? &log : nullptr})
          .run;
  if (!leads) return {};
  std::size_t next = 0;
  const auto follow = [&](Turn& turn) {
    const std::vector<Move>& step = log.steps.at(next++);
    for (const Move move : step) turn.Choose(move.node);
    if (daemon != Daemon::kStarving) return;
    const bool starves =
        turn.stalled_steps() < kDefaultPatience && turn.waiting().size() < turn.enabled().size();
    EXPECT_EQ(std::ranges::count(turn.waiting(), step[0]), starves ? 0 : 1);
  };
  Network<MinDegree> alone(graph);
  ExpectSameCost(stats, Run(alone, {.custom_daemon = follow}).value_or(RunStats()));
  return log.steps;
}

TEST(Lockstep, TheSynchronousRunIsThatOfOneMachine) {
  ExpectTheSynchronousRunOfOneMachine(*Generate("geometric", 300, 1), 0, MinDegree{});
  ExpectTheSynchronousRunOfOneMachine(*Generate("preferential", 100, 1), 1, MinDegree{});
}

TEST(Lockstep, AStepMayHaveMoreChangesThanOneExchangeCarries) {
  const Graph ring = *Generate("ring", 25'000 * static_cast<Node>(TheWorld().size()), 1);
  ExpectTheSynchronousRunOfOneMachine(ring, 1, Counter{.last = 3});
}

TEST(Lockstep, ASeedGivesOneRunUnderAnyPartition) {
  for (const Daemon daemon : {Daemon::kDistributed, Daemon::kCentral, Daemon::kStarving}) {
    const Steps steps = StepsUnder(daemon, /*parts=*/1, /*seed=*/1);
    EXPECT_TRUE(steps == StepsUnder(daemon, /*parts=*/2, /*seed=*/1));
    const Steps other = StepsUnder(daemon, /*parts=*/1, /*seed=*/2);
    if (!TheWorld().is_root()) continue;
    EXPECT_FALSE(steps == other);
    EXPECT_EQ(std::ranges::any_of(steps, [](const auto& step) { return step.size() > 1; }),
              daemon == Daemon::kDistributed);
  }
}

}  // namespace
}  // namespace stillwood::test

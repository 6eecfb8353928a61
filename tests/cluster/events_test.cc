// Events on ranks are held against those on one machine.
#include <gtest/gtest.h>

#include <vector>

#include "cluster/src/engine/distributed_trial.h"
#include "graph/src/topology.h"
#include "runtime/src/trial/run_trial.h"
#include "stillwood/min_degree.h"
#include "stillwood/verify.h"
#include "tests/cluster/networks.h"
#include "tests/support/graphs.h"

namespace stillwood::test {
namespace {

// Bursts of whichever random events are possible, with corruption or without.
std::vector<Burst> RandomBursts(internal::Topology& topology, bool corrupts, Random& random) {
  std::vector<Burst> bursts(3);
  for (Burst& burst : bursts) {
    while (burst.size() < 5) {
      const Node nodes = topology.node_count();
      const Event event = {static_cast<Event::Kind>(random.Below(5)), random.Below(nodes + 1),
                           random.Below(nodes)};
      if (event.kind == Event::Kind::kCorrupt && !corrupts) continue;
      if (topology.Apply(event).ok()) burst.push_back(event);
    }
  }
  return bursts;
}

TEST(DistributedEvents, ASynchronousRecoveryIsThatOfOneMachine) {
  Random random(1);
  for (std::uint64_t parts = 1; parts <= 6; ++parts) {
    SCOPED_TRACE(parts);
    const Graph graph = RandomConnectedGraph(2 + random.Below(16), random);
    internal::Topology topology(graph);
    const TrialOptions options = {.daemon = Daemon::kSynchronous,
                                  .events = RandomBursts(topology, /*corrupts=*/false, random)};
    Cluster<MinDegree> cluster(graph, parts);
    const Recovery on_ranks =
        RunDistributedTrial(cluster.shard, options, nullptr, nullptr).stats.recovery.value();
    const Network<MinDegree> gathered = cluster.Gather();

    Network<MinDegree> alone(graph);
    const Recovery on_one = internal::RunTrial(graph, alone, {}, options)->stats.recovery.value();
    EXPECT_EQ(on_ranks.moves, on_one.moves);
    EXPECT_EQ(on_ranks.edges_changed, on_one.edges_changed);
    EXPECT_TRUE(!TheWorld().is_root() || TreeOf(gathered) == TreeOf(alone));
  }
}

TEST(DistributedEvents, AConcurrentRecoveryEndsOnACertifiedTree) {
  Random random(2);
  for (std::uint64_t parts = 1; parts <= 6; ++parts) {
    SCOPED_TRACE(parts);
    const Graph graph = RandomConnectedGraph(2 + random.Below(16), random);
    internal::Topology topology(graph);
    const TrialOptions options = {.seed = parts,
                                  .random_start = true,
                                  .faults = 1,
                                  .events = RandomBursts(topology, /*corrupts=*/true, random),
                                  .check_history = true};
    Cluster<MinDegree> cluster(graph, parts);
    EXPECT_TRUE(RunDistributedTrial(cluster.shard, options, nullptr, nullptr).stats.run.silent);
    const Network<MinDegree> gathered = cluster.Gather();
    EXPECT_TRUE(!TheWorld().is_root() || Verify(topology.WholeGraph(), TreeOf(gathered)).ok());
  }
}

}  // namespace
}  // namespace stillwood::test

#include "workbench/src/churn.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "catalog/src/protocols.h"
#include "graph/src/forest/forest.h"
#include "graph/src/topology.h"
#include "stillwood/generate.h"
#include "stillwood/internal/any_protocol_of.h"
#include "stillwood/tree_and_lead.h"
#include "workbench/src/reach.h"

namespace stillwood::internal {
namespace {

TEST(Outages, AreAllPossibleAndAllOver) {
  const Graph graph = *Generate("grid", 16, 1);
  Topology topology(graph);
  Outages outages(graph, {.failures = 2000, .downtime = 8}, [](Node v) { return v == 0; }, 1);
  double time = 0;
  while (!outages.done()) {
    ASSERT_LE(std::exchange(time, outages.next_time()), outages.next_time());
    ASSERT_EQ(topology.ApplyAll(outages.Take()), absl::OkStatus());
    ASSERT_TRUE(topology.IsPresent(0));
  }
  EXPECT_NEAR(time, 2000, 200);
  EXPECT_EQ(topology.SurvivingGraph().Edges(), graph.Edges());
}

TEST(Reach, CountsWhatAWalkFromEachNodeFinds) {
  const Graph graph = *Generate("geometric", 40, 1);
  const Network<TreeAndLead> network(graph);
  Random random(1);
  std::vector<Node> parents = RootAtLeastNodes(graph, RandomSpanningForest(graph, random))->parent;
  Reach reach(network, parents);
  for (int i = 0; i < 2000; ++i) {
    std::vector<Node> changed(1 + random.Below(3));
    for (Node& v : changed) {
      v = 1 + random.Below(graph.node_count() - 1);
      parents[v] = random.OneIn(8) ? kNoNode : graph.neighbors(v)[random.Below(graph.degree(v))];
    }
    reach.Update(changed);
    ASSERT_EQ(reach.count(), std::ranges::count(TopsOf(parents), 0));
  }
}

// The leaf is down for half of the time, in which only the root has a way.
TEST(Churn, MeasuresTheTimeWithoutAWay) {
  const ChurnResult result =
      RunChurn(BuiltInProtocol("batch"), *Generate("path", 2, 1),
               {.outages = {.failures = 4000, .rate = 1e-4, .downtime = 1e4, .node_share = 0},
                .daemon = Daemon::kSynchronous})
          .value();
  EXPECT_NEAR(result.reached, 0.75, 0.02);
  EXPECT_GT(result.silent, 0.99);
  EXPECT_TRUE(result.legal);
}

struct PickyTreeAndLead : TreeAndLead {
  bool picky = false;
  STILLWOOD_PARAMETERS(picky)

  bool Accepts(View v) const { return !picky && TreeAndLead::Accepts(v); }
};

TEST(Churn, GivesTheProtocolItsParameters) {
  const auto ends_legal = [](const Settings& settings) {
    return RunChurn(
               AnyProtocolOf<PickyTreeAndLead>("picky"), *Generate("ring", 5, 1),
               {.outages = {.failures = 3}, .daemon = Daemon::kCentral, .parameters = {settings}})
        .value()
        .legal;
  };
  EXPECT_TRUE(ends_legal({}));
  EXPECT_FALSE(ends_legal({{"picky", "true"}}));
}

TEST(Churn, LocalRepairHoldsTheTreeThatWavesLose) {
  const Graph graph = *Generate("geometric", 1000, 1);
  const ChurnOptions options = {.outages = {.failures = 50, .rate = 0.01, .downtime = 100},
                                .daemon = Daemon::kSynchronous};
  const ChurnResult local = RunChurn(BuiltInProtocol("batch"), graph, options).value();
  const ChurnResult global = RunChurn(BuiltInProtocol("nca"), graph, options).value();
  EXPECT_EQ(local.events, global.events);
  EXPECT_GT(local.reached, 0.99);
  EXPECT_LT(local.moves, global.moves);
  EXPECT_TRUE(local.legal && global.legal);
}

}  // namespace
}  // namespace stillwood::internal

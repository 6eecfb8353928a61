#include "stillwood/tree_and_lead.h"

#include <gtest/gtest.h>

#include "stillwood/generate.h"
#include "stillwood/switching.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"

namespace stillwood {
namespace {

TEST(TreeAndLead, ElectsTheLeastIdFromEveryKindOfStart) {
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    const Graph graph = test::RandomConnectedGraph(1 + random.Below(16), random);
    for (const Daemon daemon : test::kDaemons) {
      for (const test::Start start : test::kStarts) {
        Network<TreeAndLead> network(graph);
        test::Prepare(network, start, random);
        test::RunToSilence(network, {.daemon = daemon, .seed = random.Next()});
        ASSERT_TRUE(test::IsSpanningTree(graph, test::ParentsOf(network))) << i;
        ASSERT_TRUE(network.Everywhere(TreeAndLead::Accepts));
      }
    }
  }
}

TEST(TreeAndLead, RestsOnAnyTreeRootedAtTheLeastId) {
  Random random(2);
  for (int i = 0; i < 200; ++i) {
    const Graph graph = test::RandomConnectedGraph(20, random);
    const auto labels = Switching::Labelled(test::RandomSpanningTree(graph, random));
    Network<TreeAndLead> network(graph);
    for (Node v = 0; v < graph.node_count(); ++v) {
      network[v] = {labels[v].root, labels[v].parent, labels[v].distance};
    }
    ASSERT_EQ(test::RunToSilence(network, {}).moves, 0);
  }
}

TEST(TreeAndLead, EndsWhereThePrintedRulesLivelock) {
  Network<TreeAndLead> network(test::MakeGraph(2, {{0, 1}}));
  network[1].root = Id{0};
  EXPECT_FALSE(network.Everywhere(TreeAndLead::Accepts));
  test::RunToSilence(network, {.daemon = Daemon::kSynchronous});
  EXPECT_EQ(network[1].root, IdOf(0));
}

// Were it to come round again, one false root could keep a large random graph busy for n rounds.
TEST(TreeAndLead, AFalseRootTakesEachNodeAtMostOnce) {
  const Graph graph = *Generate("uniform", 500, 1);
  for (const Daemon daemon : test::kDaemons) {
    Network<TreeAndLead> network(graph);
    // A chain with a false root, whose tip has a head start on the freezing.
    Node tip = 1;
    network[tip].root = Id{0};
    for (Count distance = 1; distance <= 20; ++distance) {
      const auto next = std::ranges::max(graph.neighbors(tip), {}, [&](Node u) {
        return network[u].root == Id{0} || u == 0 ? 0 : graph.degree(u);
      });
      if (network[next].root == Id{0}) break;
      network[next] = {Id{0}, IdOf(std::exchange(tip, next)), distance};
    }
    std::vector<int> restarts(graph.node_count());
    test::RunToSilence(network, {.daemon = daemon, .observer = [&](std::span<const Move> moves) {
                                   for (const Move move : moves) {
                                     const auto rule = static_cast<std::size_t>(move.rule);
                                     restarts[move.node] += network.rule_names()[rule] == "Start";
                                   }
                                   return absl::OkStatus();
                                 }});
    EXPECT_EQ(std::ranges::max(restarts), 1);
  }
}

TEST(TreeAndLead, PrefersTheNeighborNearestTheRoot) {
  Network<TreeAndLead> network(test::MakeGraph(4, {{0, 2}, {2, 1}, {1, 3}, {2, 3}}));
  network[2] = {IdOf(0), IdOf(0), 1};
  network[1] = {IdOf(0), IdOf(2), 2};
  test::RunToSilence(network, {});
  EXPECT_EQ(network[3].parent, IdOf(2));
}

TEST(TreeAndLead, TakesLinearlyManyRounds) {
  Random random(3);
  for (const char* family : {"path", "ring", "ladder", "star", "uniform"}) {
    for (const Node n : {16U, 64U, 256U}) {
      for (const Daemon daemon : {Daemon::kSynchronous, Daemon::kDistributed}) {
        Network<TreeAndLead> network(*Generate(family, n, random.Next()));
        ScrambleAll(network, random);
        EXPECT_LE(test::RunToSilence(network, {.daemon = daemon}).rounds, 4 * n) << family;
      }
    }
  }
}

}  // namespace
}  // namespace stillwood

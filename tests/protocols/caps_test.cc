// MinDegree with a chosen root and with caps.
#include <gtest/gtest.h>

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "catalog/src/soak_checks.h"
#include "graph/src/forest/forest.h"
#include "runtime/src/live/changing_run.h"
#include "runtime/src/trial/load_tree.h"
#include "stillwood/generate.h"
#include "stillwood/min_degree.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"

namespace stillwood {
namespace {

MinDegree Capped(Node root, Node cap) {
  return {.repair = MinDegree::Repair::kLocal, .root = root, .max_degree = cap};
}

// By trying every spanning tree.
Node LeastExcess(const Graph& graph, const MinDegree& protocol) {
  Node least = kNoNode;
  for (const Tree& tree : internal::AllSpanningTrees(graph)) {
    least = std::min(least, internal::ExcessOf(tree, internal::WantedBy(protocol)));
  }
  return least;
}

TEST(Caps, TheExcessIsWithinOneOfTheLeastOnEveryGraphOfUpToSixNodes) {
  Random random(1);
  int within = 0;
  int above = 0;
  for (Node n = 1; n <= 6; ++n) {
    for (const Graph& listed : test::AllConnectedGraphs(n)) {
      for (const test::Start start : test::kStarts) {
        const Graph graph = test::ShuffleIds(listed, random);
        MinDegree protocol = {.pace = static_cast<MinDegree::Pace>(random.Below(2)),
                              .repair = static_cast<MinDegree::Repair>(random.Below(2)),
                              .root = random.Below(n)};
        for (Node v = 0; v < n; ++v) protocol.caps.emplace_back(v, 1 + random.Below(3));
        Network<MinDegree> network(graph, protocol);
        test::Prepare(network, start, random);
        test::RunToSilence(network,
                           {.daemon = test::kDaemons[random.Below(4)], .seed = random.Next()});
        ASSERT_EQ(internal::CheckSilence(graph, network), absl::OkStatus());
        const Node excess = internal::ExcessOf(TreeOf(network), internal::WantedBy(protocol));
        ASSERT_LE(excess, LeastExcess(graph, protocol) + 1);
        ++(excess == 0 ? within : above);
      }
    }
  }
  EXPECT_GT(within, 100);
  EXPECT_GT(above, 100);
}

TEST(Caps, ACompleteGraphFillsEachLevel) {
  // 1 + 3 + 6 + 12 nodes.
  const Graph graph = *Generate("complete", 22, 1);
  Random random(1);
  for (const Daemon daemon : test::kDaemons) {
    Network<MinDegree> network(graph, Capped(7, 3));
    internal::LoadTree(network, test::RandomSpanningTree(graph, random));
    test::RunToSilence(network, {.daemon = daemon});
    EXPECT_EQ(TreeOf(network).parent[7], kNoNode);
    EXPECT_EQ(internal::DepthOf(TreeOf(network)), 3);
  }
}

TEST(Caps, WithRoomToSpareEachNodeGetsItsDistance) {
  // The corner farthest from node 0 of a grid of 12 by 12.
  std::vector<Edge> edges;
  for (Node v = 0; v < 144; ++v) {
    if (v % 12 != 11) edges.push_back({v, v + 1});
    if (v < 132) edges.push_back({v, v + 12});
  }
  const Graph graph = test::MakeGraph(144, edges);
  Random random(1);
  for (const Daemon daemon : test::kDaemons) {
    Network<MinDegree> network(graph, Capped(143, 4));
    internal::LoadTree(network, test::RandomSpanningTree(graph, random));
    test::RunToSilence(network, {.daemon = daemon});
    const std::vector<internal::TreeLabels> labels = internal::LabelForest(TreeOf(network));
    for (Node v = 0; v < 144; ++v) ASSERT_EQ(labels[v].distance, 22 - v / 12 - v % 12);
  }
}

TEST(Caps, ANodeWithoutACapTakesAllWhoCannotRelay) {
  const Graph graph = *Generate("complete", 30, 1);
  MinDegree protocol = {.root = 29};
  for (Node v = 0; v < 29; ++v) protocol.caps.emplace_back(v, 1);
  Random random(1);
  // A tree in which some of them have degree 2 is an FR-tree too, and must not be the end.
  for (const Daemon daemon : test::kDaemons) {
    Network<MinDegree> network(graph, protocol);
    internal::LoadTree(network, test::RandomSpanningTree(graph, random));
    test::RunToSilence(network, {.daemon = daemon});
    EXPECT_EQ(test::TreeDegrees(TreeOf(network))[29], 29);
  }
}

TEST(Caps, CutLinksAreRepairedWithinTheCapsAndWithoutAWave) {
  const Graph graph = *Generate("complete", 60, 1);
  Network<MinDegree> network(graph, Capped(31, 4));
  internal::ChangingRun run(network, {{.daemon = Daemon::kSynchronous}});
  ASSERT_TRUE(run.Finish().value().silent);
  const std::uint64_t last_wave = network[31].wave.name();
  for (Node v = 0; v < 31; ++v) {
    const Event cut = {Event::Kind::kRemoveLink, v, NodeOf(network[v].tree.parent)};
    ASSERT_EQ(run.Apply({cut}), absl::OkStatus());
    ASSERT_TRUE(run.Finish().value().silent);
    ASSERT_EQ(internal::CheckSilence(run.graph(), network), absl::OkStatus());
    ASSERT_LE(test::MaxDegree(TreeOf(network)), 4);
  }
  EXPECT_EQ(network[31].wave.name(), last_wave);
}

TEST(Caps, TheLeastNodeStandsInWhileTheRootIsAway) {
  using enum Event::Kind;
  const Graph graph = *Generate("complete", 8, 1);
  Network<MinDegree> network(graph, Capped(5, 3));
  internal::ChangingRun run(network, {{.daemon = Daemon::kDistributed}});
  const auto root_after = [&](const Burst& events) {
    EXPECT_EQ(run.Apply(events), absl::OkStatus());
    EXPECT_TRUE(run.Finish().value().silent);
    return internal::TopsOf(TreeOf(network).parent)[3];
  };
  EXPECT_EQ(root_after({{kCorrupt, 5}}), 5);
  EXPECT_EQ(root_after({{kRemoveNode, 5}}), 0);
  EXPECT_EQ(root_after({{kAddNode, 5}, {kAddLink, 5, 7}}), 5);
}

TEST(Caps, WrongCapsAreRefusedAndAHugeOneIsNone) {
  const Graph graph = *Generate("complete", 9, 1);
  EXPECT_THROW(Network<MinDegree>(graph, {.caps = {{1, 0}}}), std::invalid_argument);
  EXPECT_THROW(Network<MinDegree>(graph, {.caps = {{2, 3}, {1, 3}}}), std::invalid_argument);
  // Cut to 16 bits, it would be 2.
  Network<MinDegree> network(graph, {.max_degree = 65'538});
  test::RunToSilence(network, {});
  EXPECT_EQ(internal::DepthOf(TreeOf(network)), 1);
}

}  // namespace
}  // namespace stillwood

// The four examples, judged by code that shares nothing with their own verifiers.
#include <gtest/gtest.h>

#include <algorithm>
#include <queue>

#include "cli/src/built_in/protocols.h"
#include "stillwood/examples/bfs_tree.h"
#include "stillwood/examples/colouring.h"
#include "stillwood/examples/independent_set.h"
#include "stillwood/examples/token_ring.h"
#include "stillwood/generate.h"
#include "workbench/src/daemon_names.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::internal {
namespace {

// Under each daemon, from a corrupt start and through faults.
template <class P>
void ForEachEnd(const char* name, const Graph& graph,
                const std::function<void(Network<P>&)>& judge) {
  for (const auto& [daemon_name, daemon] : kDaemonNames) {
    SCOPED_TRACE(daemon_name);
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      const TrialOptions options = {.daemon = daemon,
                                    .seed = seed,
                                    .random_start = true,
                                    .faults = 3,
                                    .max_moves = 1'000'000};
      const ProtocolRun run =
          RunProtocol(BuiltInProtocol(name), graph, {graph.node_count()}, options).value();
      ASSERT_EQ(run.ending(), Ending::kLegal);
      judge(static_cast<Network<P>&>(*run.network));
    }
  }
}

// A sensor field, and beside it an edge and a lone node.
Graph Archipelago() {
  const Graph field = Generate("geometric", 120, 1).value();
  std::vector<Edge> edges = field.Edges();
  edges.push_back({field.node_count(), field.node_count() + 1});
  return Graph::FromEdges(field.node_count() + 3, edges).value();
}

check::SweepResult Checked(const char* name, Node nodes, Daemon daemon = Daemon::kDistributed) {
  check::SweepResult sweep =
      CheckProtocol(BuiltInProtocol(name), {.nodes = nodes, .search = {.daemon = daemon}}).value();
  EXPECT_EQ(sweep.total.outcome, CheckResult::Outcome::kHolds) << sweep.total.violation;
  EXPECT_EQ(sweep.nodes, nodes);
  return sweep;
}

TEST(TokenRing, EndsWithOneTokenThatVisitsEveryNode) {
  const Graph ring = Generate("ring", 17, 1).value();
  ForEachEnd<TokenRing>("token-ring", ring, [&](Network<TokenRing>& network) {
    std::vector<int> visits(ring.node_count());
    const auto count = [&](std::span<const Move> moves) {
      for (const Move move : moves) ++visits[move.node];
      return absl::OkStatus();
    };
    const RunStats lap = stillwood::Run(network, {.daemon = Daemon::kSynchronous,
                                                  .max_moves = ring.node_count(),
                                                  .observer = count})
                             .value();
    EXPECT_EQ(lap.steps, ring.node_count());
    EXPECT_EQ(visits, std::vector<int>(ring.node_count(), 1));
  });
}

TEST(TokenRing, RefusesAllButOneRing) {
  const std::vector<Edge> two_rings = {{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}};
  EXPECT_FALSE(TokenRing::For(Graph::FromEdges(6, two_rings).value()).ok());
  EXPECT_FALSE(TokenRing::For(Generate("path", 6, 1).value()).ok());
  EXPECT_FALSE(TokenRing::For(Generate("wheel", 6, 1).value()).ok());
  EXPECT_FALSE(CheckProtocol(BuiltInProtocol("token-ring"), {.nodes = 2}).ok());
}

TEST(TokenRing, HoldsUnderEverySchedule) {
  const check::SweepResult sweep = Checked("token-ring", 5);
  // There are (n - 1)! / 2 rings on n numbered nodes.
  EXPECT_EQ(sweep.graphs, 1 + 3 + 12);
  EXPECT_EQ(sweep.graphs + sweep.refused, 772);
}

TEST(BfsTree, HasTheDistancesOfASearch) {
  const Graph graph = Archipelago();
  std::vector<Count> distance(graph.node_count(), kNoCount);
  distance[0] = 0;
  for (std::queue<Node> queue({0}); !queue.empty(); queue.pop()) {
    for (const Node u : graph.neighbors(queue.front())) {
      if (distance[u] != kNoCount) continue;
      distance[u] = distance[queue.front()] + 1;
      queue.push(u);
    }
  }
  ForEachEnd<BfsTree>("bfs-tree", graph, [&](Network<BfsTree>& network) {
    for (Node v = 0; v < graph.node_count(); ++v) {
      const Node parent = NodeOf(network[v].parent);
      ASSERT_EQ(network[v].distance, distance[v]);
      ASSERT_TRUE(v == 0 || distance[v] == kNoCount
                      ? parent == kNoNode
                      : graph.HasEdge(v, parent) && distance[parent] + 1 == distance[v]);
    }
  });
}

TEST(BfsTree, HoldsUnderEverySchedule) { Checked("bfs-tree", 3); }

TEST(IndependentSet, IsIndependentAndMaximal) {
  const Graph graph = Archipelago();
  ForEachEnd<IndependentSet>("independent-set", graph, [&](Network<IndependentSet>& network) {
    std::vector<bool> covered(graph.node_count());
    for (const auto [u, v] : graph.Edges()) {
      ASSERT_FALSE(network[u].member && network[v].member);
      if (network[u].member || network[v].member) covered[u] = covered[v] = true;
    }
    for (Node v = 0; v < graph.node_count(); ++v) ASSERT_TRUE(covered[v] || network[v].member);
  });
}

TEST(IndependentSet, HoldsUnderEverySchedule) { Checked("independent-set", 5); }

TEST(Colouring, IsProperAndFrugal) {
  const Graph graph = Archipelago();
  ForEachEnd<Colouring>("colouring", graph, [&](Network<Colouring>& network) {
    for (const auto [u, v] : graph.Edges()) ASSERT_NE(network[u].colour, network[v].colour);
    for (Node v = 0; v < graph.node_count(); ++v) ASSERT_LE(network[v].colour, graph.degree(v));
  });
}

TEST(Colouring, HoldsUnderEveryScheduleThoughLuckHasNoBound) {
  EXPECT_EQ(Checked("colouring", 4).total.worst_steps, std::nullopt);
}

TEST(AnyProtocol, WithConstantsRefusesAChangingGraph) {
  const Graph ring = Generate("ring", 5, 1).value();
  const TrialOptions options = {.events = {{{Event::Kind::kAddNode, 5}}}};
  for (const char* name : {"token-ring", "bfs-tree"}) {
    EXPECT_TRUE(
        absl::IsInvalidArgument(RunProtocol(BuiltInProtocol(name), ring, {5}, options).status()));
  }
  EXPECT_EQ(
      RunProtocol(BuiltInProtocol("colouring"), ring, {5}, options).value().network->node_count(),
      6);
}

}  // namespace
}  // namespace stillwood::internal

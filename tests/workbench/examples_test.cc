// The examples, judged by code that shares nothing with their own verifiers.
#include <gtest/gtest.h>

#include <algorithm>
#include <queue>

#include "catalog/src/protocols.h"
#include "stillwood/examples/bfs_tree.h"
#include "stillwood/examples/colouring.h"
#include "stillwood/examples/dfs_tree.h"
#include "stillwood/examples/independent_set.h"
#include "stillwood/examples/k_state_ring.h"
#include "stillwood/examples/matching.h"
#include "stillwood/examples/shortest_paths.h"
#include "stillwood/examples/token_ring.h"
#include "stillwood/generate.h"
#include "workbench/src/daemon_names.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::internal {
namespace {

// Under each daemon, from a corrupt start and through faults.
template <class P>
void ForEachEnd(const char* name, const Graph& graph, const std::function<void(Network<P>&)>& judge,
                const ParameterValues& parameters = {}) {
  for (const auto& [daemon_name, daemon] : kDaemonNames) {
    SCOPED_TRACE(daemon_name);
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      const TrialOptions options = {.daemon = daemon,
                                    .seed = seed,
                                    .random_start = true,
                                    .faults = 3,
                                    .max_moves = 1'000'000};
      const ProtocolRun run =
          RunProtocol(BuiltInProtocol(name), graph, {graph.node_count(), {}, parameters}, options)
              .value();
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
  ForEachEnd<KStateRing>("token-ring", ring, [&](AnyNetwork& network) {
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
  EXPECT_FALSE(OrientedRing::Of(Graph::FromEdges(6, two_rings).value()).ok());
  EXPECT_FALSE(OrientedRing::Of(Generate("path", 6, 1).value()).ok());
  EXPECT_FALSE(OrientedRing::Of(Generate("wheel", 6, 1).value()).ok());
  EXPECT_FALSE(CheckProtocol(BuiltInProtocol("token-ring"), {.nodes = 2}).ok());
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

Node NodeAt(NeighborPointer pointer) { return NodeIn(pointer); }

TEST(Matching, IsAMaximalOne) {
  const Graph graph = Archipelago();
  ForEachEnd<Matching>("matching", graph, [&](Network<Matching>& network) {
    for (const auto [u, v] : graph.Edges()) {
      ASSERT_TRUE(network[u].partner || network[v].partner);
      ASSERT_EQ(NodeAt(network[u].partner) == v, NodeAt(network[v].partner) == u);
    }
  });
}

TEST(ShortestPaths, HasTheDistancesOfBellmanAndFord) {
  const Graph graph = Archipelago();
  const std::vector<Edge> edges = graph.Edges();
  Random random(1);
  std::vector<std::int64_t> weights(edges.size());
  for (std::int64_t& weight : weights) weight = 1 + random.Below(20);
  std::vector<std::int64_t> distance(graph.node_count(), ShortestPaths::kInfinite);
  distance[6] = 0;
  for (std::size_t i = 0; i < edges.size() * graph.node_count(); ++i) {
    const auto [u, v] = edges[i % edges.size()];
    const std::int64_t least = std::min(distance[u], distance[v]);
    if (least == ShortestPaths::kInfinite) continue;
    for (const Node w : {u, v})
      distance[w] = std::min(distance[w], least + weights[i % edges.size()]);
  }
  const auto judge = [&](Network<ShortestPaths>& network) {
    for (Node v = 0; v < graph.node_count(); ++v) ASSERT_EQ(network[v].distance, distance[v]);
  };
  ForEachEnd<ShortestPaths>("shortest-paths", graph, judge,
                            {{{"root", "7"}}, {{"weight", weights}}});
}

TEST(DfsTree, IsThatOfASearchInTheOrderOfPorts) {
  const Graph graph = Generate("geometric", 30, 1).value();
  std::vector<Node> parent(graph.node_count(), kNoNode);
  for (Node v = 0; v != kNoNode;) {
    const auto next = std::ranges::find_if(graph.neighbors(v),
                                           [&](Node u) { return u != 0 && parent[u] == kNoNode; });
    if (next != graph.neighbors(v).end()) parent[*next] = v;
    v = next != graph.neighbors(v).end() ? *next : parent[v];
  }
  ForEachEnd<DfsTree>("dfs-tree", graph, [&](Network<DfsTree>& network) {
    for (Node v = 0; v < graph.node_count(); ++v) ASSERT_EQ(NodeAt(network[v].parent), parent[v]);
  });
}

TEST(ExamplesWithDomains, HoldUnderEverySchedule) {
  Checked("shortest-paths", 3);
  Checked("unison", 3);
  Checked("matching", 4, Daemon::kCentral);
  Checked("dfs-tree", 2);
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

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "tests/support/chains.h"
#include "tests/support/graphs.h"

namespace stillwood::test {
namespace {

TEST(AllConnectedGraphs, HasTheKnownCounts) {
  Node n = 0;
  for (const std::size_t count : {1U, 1U, 2U, 6U, 21U, 112U, 853U}) {
    const std::vector<Graph> graphs = AllConnectedGraphs(++n);
    EXPECT_EQ(graphs.size(), count);
    Random random(n);
    for (const Graph& graph : graphs) {
      ASSERT_EQ(graph.node_count(), n);
      ASSERT_EQ(TreeEdges(RandomSpanningTree(graph, random)).size(), n - 1);
    }
  }
}

TEST(OptimumDegree, IsTwoOnExactlyTheGraphsWithASpanningPath) {
  // The known numbers of traceable graphs.
  const auto traceable = [](const Graph& graph) { return OptimumDegree(graph) == 2; };
  EXPECT_EQ(std::ranges::count_if(AllConnectedGraphs(5), traceable), 18);
  EXPECT_EQ(std::ranges::count_if(AllConnectedGraphs(6), traceable), 91);
  EXPECT_EQ(std::ranges::count_if(AllConnectedGraphs(7), traceable), 734);
}

TEST(OptimumDegree, IsTheLargestOverTheComponents) {
  const Graph star = MakeGraph(4, {{0, 1}, {0, 2}, {0, 3}});
  EXPECT_EQ(OptimumDegree(MakeGraph(3, {})), 0U);
  EXPECT_EQ(OptimumDegree(DisjointUnion(MakeGraph(2, {{0, 1}}), star)), 3U);
}

TEST(RandomSpanningTree, SpansEachComponentFromItsLeastNode) {
  Random random(1);
  const Graph graph = DisjointUnion(RandomConnectedGraph(12, random), AllConnectedGraphs(7).back());
  std::set<std::vector<Node>> distinct;
  for (int i = 0; i < 100; ++i) {
    const Tree tree = RandomSpanningTree(graph, random);
    distinct.insert(tree.parent);
    for (Node v = 0; v < graph.node_count(); ++v) {
      Node top = v;
      for (int hops = 0; hops < 12 && tree.parent[top] != kNoNode; ++hops) {
        ASSERT_TRUE(graph.HasEdge(top, tree.parent[top]));
        top = tree.parent[top];
      }
      ASSERT_EQ(top, v < 12 ? 0U : 12U);
    }
  }
  EXPECT_GT(distinct.size(), 50U);
}

std::vector<Edge> Chords(const ChainInstance& chain) {
  std::vector<Edge> chords;
  std::ranges::set_difference(chain.graph.Edges(), TreeEdges(chain.start),
                              std::back_inserter(chords));
  return chords;
}

// The waves of the search until node 0 is good. A wave takes every chord between good nodes.
int SearchWaves(const ChainInstance& chain, Node k) {
  std::vector<bool> good;
  for (const Node degree : TreeDegrees(chain.start)) good.push_back(degree < k - 1);
  int waves = 0;
  for (std::vector<bool> before; !good[0] && good != before; ++waves) {
    before = good;
    for (auto [u, v] : Chords(chain)) {
      if (!before[u] || !before[v]) continue;
      // Parents have lower numbers than their children.
      while (u != v) {
        Node& lower = u > v ? u : v;
        lower = chain.start.parent[lower];
        good[lower] = true;
      }
    }
  }
  return good[0] ? waves : -1;
}

void ExpectForced(ChainShape shape, int depth, Node k, std::size_t swaps) {
  SCOPED_TRACE(testing::Message() << "depth " << depth << ", degree " << k);
  const ChainInstance chain = ForcedChain(shape, depth, k);
  const std::vector<Node> degree = TreeDegrees(chain.start);
  EXPECT_EQ(degree[0], k);
  EXPECT_EQ(std::ranges::count_if(degree, [&](Node d) { return d >= k; }), 1);
  EXPECT_EQ(SearchWaves(chain, k), depth);
  EXPECT_EQ(OptimumDegree(chain.graph), k - 1);
  EXPECT_EQ(Chords(chain).size(), swaps);
  for (const Edge chord : Chords(chain)) {
    std::vector<Edge> others = chain.graph.Edges();
    std::erase(others, chord);
    EXPECT_EQ(OptimumDegree(MakeGraph(chain.graph.node_count(), others)), k);
  }
}

TEST(ForcedChain, LinearNeedsEverySwapInTurn) {
  for (int depth = 1; depth <= 5; ++depth) {
    ExpectForced(ChainShape::kLinear, depth, 4, static_cast<std::size_t>(depth));
  }
  ExpectForced(ChainShape::kLinear, 3, 6, 3);
}

TEST(ForcedChain, BranchingNeedsEverySwapInTurn) {
  ExpectForced(ChainShape::kBranching, 2, 5, 3);
  ExpectForced(ChainShape::kBranching, 3, 4, 7);
}

}  // namespace
}  // namespace stillwood::test

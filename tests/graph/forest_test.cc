#include "graph/src/forest/forest.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "tests/support/graphs.h"

namespace stillwood::internal {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// A triangle with a tail, an edge, and a lone node.
Graph ThreeComponents() { return test::MakeGraph(7, {{0, 1}, {1, 2}, {0, 2}, {2, 3}, {4, 6}}); }

std::string Rejection(const std::vector<Node>& parent) {
  const auto letter = [](Node v) { return std::string(1, "abcdefg"[v]); };
  return RootAtLeastNodes(ThreeComponents(), Tree{parent}, letter).status().ToString();
}

TEST(RootAtLeastNodes, KeepsEdgesAndMarks) {
  const Tree tree = {{1, 2, 3, kNoNode, 6, kNoNode, kNoNode},
                     {false, true, true, false, true, false, true}};
  const Tree rooted = RootAtLeastNodes(ThreeComponents(), tree).value();
  EXPECT_THAT(rooted.parent, ElementsAre(kNoNode, 0, 1, 2, kNoNode, kNoNode, 4));
  EXPECT_EQ(rooted.bad, tree.bad);
}

TEST(RootAtLeastNodes, NamesWhyTheParentsAreNoSpanningForest) {
  EXPECT_THAT(Rejection({kNoNode}), HasSubstr("has 1 nodes, but the graph has 7"));
  EXPECT_THAT(Rejection({kNoNode, 9, 1, 2, kNoNode, kNoNode, 4}), HasSubstr("node b is not in"));
  EXPECT_THAT(Rejection({kNoNode, 3, 1, 2, kNoNode, kNoNode, 4}), HasSubstr("b has the parent d"));
  EXPECT_THAT(Rejection({2, 0, 1, 2, kNoNode, kNoNode, 4}), HasSubstr("cycle through node c"));
  EXPECT_THAT(Rejection({kNoNode, 0, 1, 2, 6, kNoNode, 4}), HasSubstr("cycle through node g"));
  EXPECT_THAT(Rejection({kNoNode, 0, 1, kNoNode, kNoNode, kNoNode, 4}),
              HasSubstr("c and d are in different trees"));
}

TEST(CompleteToSpanningForest, KeepsAsManyEdgesAsAForestCan) {
  Random random(1);
  for (int trial = 0; trial < 500; ++trial) {
    const Graph graph = test::ShuffleIds(test::DisjointUnion(test::RandomConnectedGraph(12, random),
                                                             test::RandomConnectedGraph(5, random)),
                                         random);
    std::vector<Node> parent;
    std::vector<Edge> real;
    for (Node v = 0; v < graph.node_count(); ++v) {
      parent.push_back(random.OneIn(4) ? random.Below(20) - 1
                                       : graph.neighbors(v)[random.Below(graph.degree(v))]);
      if (graph.HasEdge(v, parent[v])) real.push_back({v, parent[v]});
    }
    const Tree forest = CompleteToSpanningForest(graph, parent);
    ASSERT_TRUE(RootAtLeastNodes(graph, forest).value() == forest);

    const Graph wanted = test::MakeGraph(graph.node_count(), real);
    const auto kept = std::ranges::count_if(
        test::TreeEdges(forest), [&](Edge edge) { return wanted.HasEdge(edge.u, edge.v); });
    ASSERT_EQ(kept, std::ssize(test::TreeEdges(test::RandomSpanningTree(wanted, random))));
  }
}

}  // namespace
}  // namespace stillwood::internal

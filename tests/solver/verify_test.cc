#include "stillwood/verify.h"

#include <gmock/gmock.h>

#include "tests/support/graphs.h"

namespace stillwood {
namespace {

using test::MakeGraph;
using testing::HasSubstr;

// The tree, with its bad nodes in brackets. The graph also has the edges 2-4 and 2-5.
//
//          6     7
//          |     |
//     1 - [0] - [2] - 3 - 4
//          |
//          5
class VerifyTest : public testing::Test {
 protected:
  std::string Rejection(const NodeNamer& name = {}) const {
    return std::string(Verify(MakeGraph(8, edges), tree, name).status().message());
  }

  std::vector<Edge> edges = {{0, 1}, {0, 2}, {0, 5}, {0, 6}, {2, 3},
                             {2, 7}, {3, 4}, {2, 4}, {2, 5}};
  Tree tree = {{kNoNode, 0, 0, 2, 3, 0, 0, 2},
               {true, false, true, false, false, false, false, false}};
};

TEST_F(VerifyTest, AcceptsAnFrTreeAndReportsItsBound) {
  EXPECT_EQ(Verify(MakeGraph(8, edges), tree).value(), (Certificate{1, 4, 3, false}));
}

TEST_F(VerifyTest, AcceptsAnyRoot) {
  tree.parent[0] = 1;
  tree.parent[1] = kNoNode;
  EXPECT_EQ(Rejection(), "");
}

TEST_F(VerifyTest, RejectsAMissingNode) {
  tree.parent.pop_back();
  EXPECT_EQ(Rejection(), "the tree has 7 nodes, but the graph has 8");
}

TEST_F(VerifyTest, RejectsMissingMarks) {
  tree.bad.pop_back();
  EXPECT_EQ(Rejection(), "the tree has 7 marks for 8 nodes");
  tree.bad.clear();
  EXPECT_EQ(Rejection(), "the tree has no marks");
}

TEST_F(VerifyTest, RejectsAParentThatIsNoNeighbour) {
  tree.parent[4] = 1;
  EXPECT_EQ(Rejection(), "node 4 has the parent 1, which is not its neighbour");
  tree.parent[4] = 4;
  EXPECT_EQ(Rejection(), "node 4 has the parent 4, which is not its neighbour");
  tree.parent[4] = 8;
  EXPECT_EQ(Rejection(), "the parent of node 4 is not in the graph");
}

TEST_F(VerifyTest, RejectsACycleBesideTheRoot) {
  tree.parent[2] = 4;
  EXPECT_EQ(Rejection(), "the parents form a cycle through node 2");
}

TEST_F(VerifyTest, RejectsTwoNodesThatAreEachOthersParent) {
  tree.parent[0] = 1;
  EXPECT_EQ(Rejection(), "the parents form a cycle through node 0");
}

TEST_F(VerifyTest, RejectsASecondRoot) {
  tree.parent[3] = kNoNode;
  EXPECT_EQ(Rejection(), "the nodes 0 and 3 are both roots in one component");
}

TEST_F(VerifyTest, RejectsAGoodNodeOfTheTreesDegree) {
  tree.bad[0] = false;
  EXPECT_EQ(Rejection(), "node 0 is marked good but has degree 4 in a tree of degree 4");
}

TEST_F(VerifyTest, RejectsABadNodeOfLowDegree) {
  tree.bad[3] = true;
  EXPECT_EQ(Rejection(), "node 3 is marked bad but has degree 2 in a tree of degree 4");
}

TEST_F(VerifyTest, RejectsAnEdgeBetweenFragments) {
  edges.push_back({4, 7});
  EXPECT_EQ(Rejection(), "the edge 4 7 joins good nodes of two fragments");
}

TEST_F(VerifyTest, RejectsAGoodMarkThatExposesAnEdge) {
  tree.bad[2] = false;
  EXPECT_EQ(Rejection(), "the edge 2 5 joins good nodes of two fragments");
}

TEST_F(VerifyTest, UsesTheCallersNames) {
  edges.push_back({1, 6});
  EXPECT_THAT(Rejection([](Node v) { return std::string(1, "abcdefgh"[v]); }),
              HasSubstr("the edge b g "));
}

TEST(Verify, TakesTheDegreeOfEachComponentByItself) {
  const Graph graph = MakeGraph(8, {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {5, 6}});
  Tree tree = {{kNoNode, 0, 0, 0, 0, kNoNode, 5, kNoNode},
               {true, false, false, false, false, true, true, false}};
  EXPECT_EQ(Verify(graph, tree).value(), (Certificate{3, 4, 4, true}));
  tree.bad[6] = false;
  EXPECT_THAT(Verify(graph, tree).status().ToString(), HasSubstr("in a tree of degree 1"));
}

TEST(Verify, AcceptsTheSmallestGraphs) {
  EXPECT_EQ(Verify(Graph(), Tree()).value(), (Certificate{0, 0, 0, true}));
  for (const bool bad : {false, true}) {
    EXPECT_EQ(Verify(MakeGraph(1, {}), {{kNoNode}, {bad}}).value(), (Certificate{1, 0, 0, true}));
  }
  EXPECT_EQ(Verify(MakeGraph(2, {{0, 1}}), {{kNoNode, 0}, {true, true}}).value(),
            (Certificate{1, 1, 1, true}));
}

TEST(Verify, ClimbsADeepPath) {
  constexpr Node kNodes = 500'000;
  Tree path = {std::vector<Node>(kNodes, kNoNode), std::vector<bool>(kNodes, true)};
  for (Node v = 0; v + 1 < kNodes; ++v) path.parent[v] = v + 1;
  EXPECT_EQ(Verify(MakeGraph(kNodes, test::TreeEdges(path)), path).value(),
            (Certificate{1, 2, 2, true}));
}

TEST(Verify, WhateverItAcceptsBracketsTheOptimum) {
  constexpr Node kNodes = 6;
  Random random(1);
  int accepted = 0;
  for (const Graph& graph : test::AllConnectedGraphs(kNodes)) {
    const Node optimum = test::OptimumDegree(graph);
    for (int trial = 0; trial < 10; ++trial) {
      Tree tree = test::RandomSpanningTree(graph, random);
      tree.bad.resize(kNodes);
      for (Node marks = 0; marks < 1U << kNodes; ++marks) {
        for (Node v = 0; v < kNodes; ++v) tree.bad[v] = (marks >> v & 1) != 0;
        const absl::StatusOr<Certificate> certificate = Verify(graph, tree);
        if (!certificate.ok()) continue;
        ++accepted;
        ASSERT_EQ(certificate->degree, test::MaxDegree(tree));
        ASSERT_LE(certificate->lower_bound, optimum);
        ASSERT_LE(certificate->degree, certificate->lower_bound + 1);
      }
    }
  }
  EXPECT_GT(accepted, 500);
}

}  // namespace
}  // namespace stillwood

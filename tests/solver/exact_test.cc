#include "solver/src/exact.h"

#include <gtest/gtest.h>

#include "graph/src/forest/forest.h"
#include "stillwood/mdst.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"

namespace stillwood::internal {
namespace {

class Exact : public testing::Test {
 protected:
  void SetUp() override {
    if (absl::IsUnimplemented(MinimumDegreeTree(NoPath(), Algorithm::kExact).status())) {
      GTEST_SKIP() << "built without CaDiCaL";
    }
  }

  // Petersen's graph has no spanning cycle, and so no spanning path between two neighbours.
  static Graph NoPath() {
    std::vector<Edge> edges = {{0, 10}, {1, 11}};
    for (Node v = 0; v < 5; ++v)
      edges.insert(edges.end(), {{v, (v + 1) % 5}, {v, v + 5}, {v + 5, (v + 2) % 5 + 5}});
    return test::MakeGraph(12, edges);
  }

  static void ExpectOptimum(const Graph& graph, Random& random) {
    const Node optimum = test::OptimumDegree(graph);
    // A given FR-tree is kept, which leaves more to the search.
    const MdstResult result = MinimumDegreeTree(graph, Algorithm::kExact,
                                                {.from = test::RandomSpanningTree(graph, random)})
                                  .value();
    ASSERT_EQ(result.certificate, (Certificate{result.components, optimum, optimum, true}));
    ASSERT_EQ(Verify(graph, result.tree).value().degree, optimum);
    ASSERT_EQ(MinimumDegreeTree(graph, Algorithm::kExact).value().degree, optimum);

    // The search by itself, with no bound to spare it the work.
    for (Tree tree = test::RandomSpanningTree(graph, random); DegreeOf(tree) > 2;) {
      const SearchResult lower =
          LowerExcessByOne(graph, tree, [](std::uint64_t) { return false; }).value();
      const Node degree = DegreeOf(tree);
      ASSERT_EQ(lower.outcome == SearchResult::Outcome::kImpossible, degree == optimum);
      if (degree == optimum) break;
      tree = CompleteToSpanningForest(test::MakeGraph(graph.node_count(), lower.edges),
                                      std::vector(graph.node_count(), kNoNode));
      ASSERT_TRUE(RootAtLeastNodes(graph, tree).ok());
      ASSERT_LT(DegreeOf(tree), degree);
    }
  }
};

TEST_F(Exact, AgreesWithBruteForceOnEveryGraphOfUpToSevenNodes) {
  Random random(1);
  for (Node n = 1; n <= 7; ++n) {
    for (const Graph& graph : test::AllConnectedGraphs(n)) {
      ASSERT_NO_FATAL_FAILURE(ExpectOptimum(test::ShuffleIds(graph, random), random));
    }
  }
}

TEST_F(Exact, AgreesWithBruteForceOnRandomGraphsOfUpToTwelveNodes) {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    Graph graph = test::RandomConnectedGraph(8 + random.Below(5), random);
    if (seed % 4 == 0)
      graph = test::DisjointUnion(test::RandomConnectedGraph(6, random),
                                  test::RandomConnectedGraph(6, random));
    ASSERT_NO_FATAL_FAILURE(ExpectOptimum(test::ShuffleIds(graph, random), random)) << seed;
  }
}

// The constraints on many literals have encodings of their own.
TEST_F(Exact, CountsTheEdgesOfHubs) {
  for (const Node hubs : {3U, 40U}) {
    const Node others = hubs == 3 ? 7 : 41;
    std::vector<Edge> edges(std::size_t{hubs} * others);
    for (Node v = 0; v < edges.size(); ++v) edges[v] = {v % hubs, hubs + v / hubs};
    const Graph graph = test::MakeGraph(hubs + others, edges);
    Random random(1);
    Tree tree = test::RandomSpanningTree(graph, random);
    while (DegreeOf(tree) > (hubs == 3 ? 3 : 2)) {
      const SearchResult lower =
          LowerExcessByOne(graph, tree, [](std::uint64_t) { return false; }).value();
      ASSERT_EQ(lower.edges.size(), graph.node_count() - 1);
      const Node degree = DegreeOf(tree);
      tree = CompleteToSpanningForest(test::MakeGraph(graph.node_count(), lower.edges),
                                      std::vector(graph.node_count(), kNoNode));
      ASSERT_LT(DegreeOf(tree), degree);
    }
  }
}

TEST_F(Exact, SaysWhenOnlyASearchProvesIt) {
  const MdstResult result = MinimumDegreeTree(NoPath(), Algorithm::kExact).value();
  EXPECT_EQ(result.certificate, (Certificate{1, 3, 3, true}));
  EXPECT_EQ(result.proof.reason, BoundReason::kSearch);
  EXPECT_TRUE(absl::IsUnimplemented(VerifyBound(NoPath(), result.proof)));
  EXPECT_FALSE(Verify(NoPath(), result.tree).value().optimal);
}

TEST_F(Exact, StoppedAtAnyMomentClaimsNoMoreThanItKnows) {
  int stopped_in_search = 0;
  for (int polls = 0; polls < 40; ++polls) {
    int left = polls;
    const MdstResult result =
        MinimumDegreeTree(NoPath(), Algorithm::kExact, {.should_stop = [&] { return left-- == 0; }})
            .value();
    ASSERT_TRUE(test::IsSpanningTree(NoPath(), result.tree));
    if (!result.certificate || left >= 0) continue;
    EXPECT_EQ(result.certificate->degree, 3);
    stopped_in_search += result.certificate->lower_bound == 2 ? 1 : 0;
  }
  EXPECT_GT(stopped_in_search, 0);
}

}  // namespace
}  // namespace stillwood::internal

#include "solver/src/sequential/sequential.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>

#include "graph/src/forest/forest.h"
#include "solver/src/sequential/relief.h"
#include "stillwood/generate.h"
#include "stillwood/verify.h"
#include "tests/support/chains.h"
#include "tests/support/graphs.h"

namespace stillwood::internal {
namespace {

using test::ChainShape;

bool IsRootedAtLeastNodes(const Graph& graph, const Tree& tree) {
  return RootAtLeastNodes(graph, tree).value() == tree;
}

// Solves, and checks all that holds of every result. A rejected tree throws.
Certificate Solve(const Graph& graph, const SequentialOptions& options = {}) {
  const Tree tree = SolveSequentially(graph, options).value();
  EXPECT_TRUE(IsRootedAtLeastNodes(graph, tree));
  if (options.start != nullptr) {
    EXPECT_LE(test::MaxDegree(tree), test::MaxDegree(*options.start));
  }
  return Verify(graph, tree).value();
}

Graph RandomComponents(Random& random) {
  Graph graph = test::MakeGraph(random.Below(3), {});
  for (int i = 0; i < 3; ++i) {
    graph = test::DisjointUnion(graph, test::RandomConnectedGraph(1 + random.Below(25), random));
  }
  return test::ShuffleIds(graph, random);
}

TEST(Sequential, IsWithinOneOfTheOptimumOnAllSmallGraphs) {
  Random random(1);
  for (Node n = 1; n <= 7; ++n) {
    for (const Graph& listed : test::AllConnectedGraphs(n)) {
      const Node optimum = test::OptimumDegree(listed);
      for (int trial = 0; trial < 6; ++trial) {
        const Graph graph = test::ShuffleIds(listed, random);
        const Tree start = test::RandomSpanningTree(graph, random);
        const Certificate certificate = Solve(graph, {trial < 2 ? nullptr : &start});
        ASSERT_LE(certificate.degree, optimum + 1);
        ASSERT_LE(certificate.lower_bound, optimum);
      }
    }
  }
}

TEST(Sequential, CertifiesRandomGraphsFromAnyStart) {
  for (std::uint64_t seed = 0; seed < 4'000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = test::RandomConnectedGraph(2 + random.Below(seed % 8 ? 40 : 400), random);
    const Tree start = test::RandomSpanningTree(graph, random);
    const Certificate greedy = Solve(graph);
    const Certificate given = Solve(graph, {&start});
    ASSERT_LE(greedy.lower_bound, given.degree);
    ASSERT_LE(given.lower_bound, greedy.degree);
  }
}

TEST(Sequential, FindsAPathThatIsHiddenAmongRandomEdges) {
  for (const Node n : {30U, 300U, 3000U}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      Random random(seed);
      std::vector<Edge> edges;
      for (Node v = 1; v < n; ++v) edges.insert(edges.end(), {{v - 1, v}, {v, random.Below(n)}});
      EXPECT_EQ(Solve(test::ShuffleIds(test::MakeGraph(n, edges), random)).degree, 2)
          << n << " " << seed;
    }
  }
}

TEST(Sequential, SolvesEachComponent) {
  EXPECT_EQ(Solve(Graph()), (Certificate{0, 0, 0, true}));
  EXPECT_EQ(Solve(test::MakeGraph(3, {})), (Certificate{3, 0, 0, true}));
  Random random(1);
  for (int trial = 0; trial < 500; ++trial) {
    const Graph graph = RandomComponents(random);
    const Tree start = test::RandomSpanningTree(graph, random);
    ASSERT_GE(Solve(graph).components, 3U);
    ASSERT_GE(Solve(graph, {&start}).components, 3U);
  }
}

// Without the rotations of the whole solver, which could hide a chain that the search missed.
TEST(Relieve, AppliesAWholeChainInOnePass) {
  for (const auto& [shape, depth] :
       {std::pair{ChainShape::kLinear, 3}, std::pair{ChainShape::kLinear, 500},
        std::pair{ChainShape::kBranching, 3}, std::pair{ChainShape::kBranching, 10}}) {
    for (const Node k : {4U, 7U}) {
      const test::ChainInstance chain = test::ForcedChain(shape, depth, k);
      std::vector<Node> renumbered(chain.graph.node_count(), kNoNode);
      const Component component(chain.graph, 0, renumbered);
      UnrootedForest tree(component.node_count());
      for (const auto [u, v] : test::TreeEdges(chain.start))
        tree.Link(renumbered[u], renumbered[v]);
      EXPECT_FALSE(Relieve(component, k - 1, tree).has_value());
      EXPECT_EQ(Caps().MaxExcess(tree), k - 1);
      EXPECT_EQ(Solve(chain.graph, {&chain.start}).degree, k - 1);
    }
  }
}

TEST(Sequential, NeedsFewPassesOnEveryFamily) {
  Random random(1);
  for (const std::string_view family : GraphFamilies()) {
    SCOPED_TRACE(family);
    const Graph graph = Generate(family, family == "complete" ? 200 : 20'000, 1).value();
    const Tree bushy = CompleteToSpanningForest(graph, std::vector(graph.node_count(), kNoNode));
    const Tree arbitrary = test::RandomSpanningTree(graph, random);
    for (const Tree* start : std::initializer_list<const Tree*>{nullptr, &bushy, &arbitrary}) {
      int passes = 0;
      EXPECT_EQ(Solve(graph, {start, [&] { return ++passes > 40; }}).components, 1U);
    }
  }
}

TEST(Sequential, FindsThePathInRegularShapes) {
  for (const char* family : {"grid", "path", "ring", "ladder", "wheel"}) {
    EXPECT_EQ(Solve(Generate(family, 10'000, 1).value()).degree, 2U) << family;
  }
}

TEST(Sequential, RotatesToAPlantedPath) {
  constexpr Node kNodes = 300;
  Random random(1);
  std::vector<Node> second_ring(kNodes);
  std::iota(second_ring.begin(), second_ring.end(), Node{0});
  random.Shuffle(std::span(second_ring));
  std::vector<Edge> edges;
  for (Node v = 0; v < kNodes; ++v) {
    edges.push_back({v, (v + 1) % kNodes});
    edges.push_back({second_ring[v], second_ring[(v + 1) % kNodes]});
  }
  EXPECT_EQ(Solve(test::MakeGraph(kNodes, edges)).degree, 2U);
}

TEST(Sequential, ProvesARoadNetworkOptimal) {
  // Here the marks of the search alone prove only 3.
  EXPECT_EQ(Solve(Generate("road", 50'000, 1).value()), (Certificate{1, 4, 4, true}));
}

bool HasFrMarks(const Graph& graph, Tree tree) {
  const Node n = graph.node_count();
  tree.bad.resize(n);
  for (Node marks = 0; marks < 1U << n; ++marks) {
    for (Node v = 0; v < n; ++v) tree.bad[v] = (marks >> v & 1) != 0;
    if (Verify(graph, tree).ok()) return true;
  }
  return false;
}

TEST(Sequential, KeepsTheEdgesOfExactlyTheFrTrees) {
  Random random(1);
  int kept_above_optimum = 0;
  for (const Graph& graph : test::AllConnectedGraphs(7)) {
    for (int trial = 0; trial < 3; ++trial) {
      Tree start = test::RandomSpanningTree(graph, random);
      Evert(start.parent, random.Below(7));
      const Tree result = SolveSequentially(graph, {&start}).value();
      const bool kept = test::TreeEdges(result) == test::TreeEdges(start);
      ASSERT_EQ(kept, HasFrMarks(graph, start));
      if (kept && test::MaxDegree(start) > test::OptimumDegree(graph)) ++kept_above_optimum;
    }
  }
  EXPECT_GT(kept_above_optimum, 0);
}

TEST(Sequential, StopsAtAnyPointWithASpanningForest) {
  Random random(1);
  const Graph graph =
      test::DisjointUnion(Generate("preferential", 2'000, 1).value(), RandomComponents(random));
  const Tree start = test::RandomSpanningTree(graph, random);
  Node degree = test::MaxDegree(start);
  for (int allowed = 0;; ++allowed) {
    int asked = 0;
    const Tree tree = SolveSequentially(graph, {&start, [&] { return ++asked > allowed; }}).value();
    ASSERT_TRUE(IsRootedAtLeastNodes(graph, tree));
    ASSERT_LE(test::MaxDegree(tree), degree);
    degree = test::MaxDegree(tree);
    if (asked <= allowed) {
      EXPECT_GT(allowed, 5);
      EXPECT_TRUE(Verify(graph, tree).ok());
      break;
    }
    ASSERT_EQ(asked, allowed + 1);
    ASSERT_TRUE(tree.bad.empty());
  }
}

TEST(Sequential, RefusesAStartThatIsNoSpanningForest) {
  const Tree cycle = {{1, 2, 0}};
  EXPECT_THAT(
      SolveSequentially(test::MakeGraph(3, {{0, 1}, {1, 2}, {2, 0}}), {&cycle}).status().ToString(),
      testing::HasSubstr("cycle"));
}

}  // namespace
}  // namespace stillwood::internal

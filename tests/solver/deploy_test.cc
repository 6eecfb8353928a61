// Roots, caps, depth and weight, on graphs that are too large for brute force.
#include <gmock/gmock.h>

#include <array>
#include <cmath>
#include <limits>

#include "graph/src/generate/points.h"
#include "graph/src/graph_after_events.h"
#include "solver/src/conclude.h"
#include "stillwood/generate.h"
#include "stillwood/mdst.h"
#include "tests/support/graphs.h"

namespace stillwood {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

MdstResult Sequential(const Graph& graph, const TreeOptions& wanted) {
  return MinimumDegreeTree(graph, wanted, Algorithm::kSequential).value();
}

TEST(Deploy, ASensorFieldGetsAShallowTreeAndALightOne) {
  constexpr Node kNodes = 5000;
  const Graph graph = Generate("geometric", kNodes, 1).value();
  const MdstResult shallow = Sequential(graph, {.root = {7}, .max_degree = 4});
  EXPECT_EQ(shallow.feasible, true);
  EXPECT_EQ(shallow.tree.parent[7], kNoNode);
  EXPECT_LE(shallow.depth, 1.05 * shallow.depth_bound.value());
  EXPECT_GT(Sequential(graph, {.root = {7}}).depth, 2 * shallow.depth);

  const std::vector<internal::PlanePoint> at = internal::GeometricPoints(kNodes, 1);
  TreeOptions wanted = {.max_degree = 3, .minimize = Minimize::kWeight};
  for (const auto [u, v] : graph.Edges())
    wanted.weight.push_back(std::hypot(at[u].x - at[v].x, at[u].y - at[v].y));
  const MdstResult light = Sequential(graph, wanted);
  EXPECT_EQ(light.feasible, true);
  EXPECT_LE(light.weight, 1.001 * light.weight_bound.value());
  wanted.max_degree = 100;
  EXPECT_LT(Sequential(graph, wanted).weight, light.weight_bound);
}

TEST(Deploy, TheBoundOnDepthCountsTheNodesThatFitOnEachLevel) {
  // 1 + 3 + 6 + 12 nodes fit within three hops.
  for (const auto& [n, depth] : {std::pair{22U, 3U}, std::pair{23U, 4U}}) {
    const MdstResult result = Sequential(Generate("complete", n, 1).value(), {.max_degree = 3});
    EXPECT_EQ(result.depth, depth);
    EXPECT_EQ(result.depth_bound, depth);
  }
}

// Without moving leaves, the search stops one above the caps.
TEST(Deploy, LeavesFindTheRelaysThatHaveJustRoomForThem) {
  constexpr Node kRelays = 3000;
  Random random(1);
  TreeOptions wanted = {.max_degree = 5};
  std::vector<Edge> edges;
  for (Node relay = 1; relay < kRelays; ++relay) edges.push_back({relay - 1, relay});
  for (Node leaf = kRelays; leaf < 4 * kRelays; ++leaf) {
    edges.insert(edges.end(), {{leaf, leaf % kRelays}, {leaf, random.Below(kRelays)}});
    wanted.caps[leaf] = 1;
  }
  EXPECT_EQ(Sequential(test::MakeGraph(4 * kRelays, edges), wanted).feasible, true);
}

TEST(Deploy, BranchingClosesTheGapThatPricesLeave) {
  const Graph graph = Generate("complete", 14, 1).value();
  Random random(1);
  for (int trial = 0; trial < 10; ++trial) {
    TreeOptions wanted = {.max_degree = 2, .minimize = Minimize::kWeight};
    // The lightest path, by Held and Karp's table of a set and its last node.
    std::array<std::array<int, 14>, 14> weight = {};
    for (const auto [u, v] : graph.Edges()) {
      weight[u][v] = weight[v][u] = static_cast<int>(random.Below(1000));
      wanted.weight.push_back(weight[u][v]);
    }
    std::vector<std::array<int, 14>> lightest(1 << 14);
    for (Node set = 1; set < lightest.size(); ++set) {
      for (Node last = 0; last < 14; ++last) {
        const Node rest = set & ~(1U << last);
        int& own = lightest[set][last] = rest == 0 ? 0 : 1'000'000;
        for (Node v = 0; v < 14 && rest != set; ++v)
          own = (rest >> v & 1) == 0 ? own : std::min(own, lightest[rest][v] + weight[v][last]);
      }
    }
    const MdstResult result = Sequential(graph, wanted);
    EXPECT_EQ(result.weight, std::ranges::min(lightest.back()));
    EXPECT_EQ(result.weight_bound, result.weight);
  }
}

// A planted tree fills nearly every cap, among random edges.
TEST(Deploy, FindsATreeWhereTheCapsLeaveAlmostNoRoom) {
  constexpr Node kNodes = 60;
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Random random(seed);
    std::vector<Edge> edges;
    TreeOptions wanted = {.caps = {{0, 2}}, .minimize = Minimize::kWeight};
    for (Node v = 1; v < kNodes; ++v) {
      const Node parent = v - 1 - random.Below(std::min<Node>(v, 3));
      edges.insert(edges.end(), {{v, parent}, {v, random.Below(kNodes)}});
      ++wanted.caps[v], ++wanted.caps[parent];
    }
    const Graph graph = test::MakeGraph(kNodes, edges);
    wanted.weight.assign(graph.edge_count(), 1);
    EXPECT_EQ(Sequential(graph, wanted).feasible, true) << seed;
  }
}

// Cliques that meet only at the first few nodes, which are too few to chain them.
Graph CliquesAround(Node joints, Node size) {
  std::vector<Edge> edges;
  for (Node clique = 0; clique < joints + 2; ++clique) {
    const Node first = joints + clique * size;
    for (Node i = 0; i < size; ++i) {
      for (Node j = 0; j < i; ++j) edges.push_back({first + i, first + j});
      if (i < 2 * joints) edges.push_back({first + i, i / 2});
    }
  }
  return test::MakeGraph(joints + (joints + 2) * size, edges);
}

TEST(Deploy, ASeparatorSparesTheSearch) {
  Random random(1);
  for (const Node joints : {2U, 3U, 5U}) {
    for (const Node size : {2 * joints, 2 * joints + 2}) {
      const Graph graph = test::ShuffleIds(CliquesAround(joints, size), random);
      const MdstResult exact = MinimumDegreeTree(graph, Algorithm::kExact).value();
      EXPECT_EQ(exact.certificate, (Certificate{1, 3, 3, true}));
      EXPECT_EQ(VerifyBound(graph, exact.proof), absl::OkStatus());
      const MdstResult capped = Sequential(graph, {.max_degree = 2});
      EXPECT_EQ(capped.feasible, false);
      EXPECT_EQ(capped.proof.nodes.size(), joints);
    }
  }
}

TEST(Deploy, SaysWhyTheCapsCannotBeMet) {
  const auto why = [](const Graph& graph, const TreeOptions& wanted) {
    return DescribeBound(Sequential(graph, wanted).proof);
  };
  EXPECT_EQ(why(CliquesAround(2, 5), {.max_degree = 9, .caps = {{0, 2}, {1, 2}}}),
            "without 0 and 1 the graph falls into 4 parts, so they need 5 tree edges, and their "
            "caps add up to 4");
  const Graph fork = test::MakeGraph(5, {{0, 1}, {1, 2}, {2, 3}, {2, 4}});
  EXPECT_EQ(why(fork, {.caps = {{1, 1}}}),
            "without 1 the graph falls into 2 parts, so it needs 2 tree edges, and its cap is 1");
  EXPECT_EQ(
      why(fork, {.root = {0, 1}, .max_degree = 2}),
      "without 2 the graph has 2 parts with no root, so it needs 3 tree edges, and its cap is 2");
}

TEST(Deploy, JudgesATreeWithoutMarks) {
  const Graph graph = Generate("complete", 5, 1).value();
  EXPECT_EQ(AssessTree(graph, {{kNoNode, 0, 1, 2, 3}})->certificate, (Certificate{1, 2, 2, true}));
  const Tree fork = {{kNoNode, 0, 0, 0, 3}};
  EXPECT_EQ(AssessTree(graph, fork)->certificate, std::nullopt);
  EXPECT_EQ(AssessTree(graph, fork, {.minimize = Minimize::kDepth})->certificate,
            (Certificate{1, 3, 2, false}));
  const Tree star = {{kNoNode, 0, 0, 0, 0}};
  EXPECT_EQ(AssessTree(graph, star, {.minimize = Minimize::kDepth})->certificate, std::nullopt);
  EXPECT_THAT(AssessTree(graph, star, {.root = {1}}).status().ToString(),
              HasSubstr("node 1 is to be a root, but has the parent 0"));
  const Tree forest = {{kNoNode, kNoNode, kNoNode, 0, 1}};
  EXPECT_THAT(AssessTree(graph, forest, {.root = {0, 1}}).status().ToString(),
              HasSubstr("are both roots"));
}

TEST(Deploy, RefusesWrongOptionsByName) {
  const auto refusal = [](const TreeOptions& wanted, Algorithm algorithm = Algorithm::kSequential) {
    const absl::Status status =
        MinimumDegreeTree(test::MakeGraph(3, {{0, 1}, {1, 2}}), wanted, algorithm).status();
    return absl::IsInvalidArgument(status) ? status.ToString() : "";
  };
  EXPECT_THAT(refusal({.root = {3}}), HasSubstr("the root 3"));
  EXPECT_THAT(refusal({.max_degree = 0}), HasSubstr("max_degree is 0"));
  EXPECT_THAT(refusal({.caps = {{2, 0}}}), HasSubstr("node 2 has the cap 0"));
  EXPECT_THAT(refusal({.caps = {{7, 2}}}), HasSubstr("node 7"));
  EXPECT_THAT(refusal({.minimize = Minimize::kWeight}), HasSubstr("0 weights for 2 edges"));
  EXPECT_THAT(refusal({.weight = {1, std::numeric_limits<double>::quiet_NaN()}}),
              HasSubstr("the edge 1 2"));
  EXPECT_THAT(refusal({.root = {0, 1}}, Algorithm::kBatch), HasSubstr("one root"));
  EXPECT_THAT(refusal({.weight = {1, 1}}, Algorithm::kBatch), HasSubstr("no weights"));
  EXPECT_THAT(refusal({.root = {0}}, Algorithm::kStepwise), HasSubstr("stepwise"));
}

TEST(Deploy, OptionsFollowTheirNodesThroughEvents) {
  const Graph graph = Generate("complete", 4, 1).value();
  const auto after =
      internal::GraphAfterEvents::Of(graph, {{{Event::Kind::kRemoveNode, 1}}}).value();
  const auto number_of = [&](Node v) { return after.NumberOf(v); };
  const TreeOptions kept = internal::Renumbered({.root = {3}, .caps = {{1, 1}, {2, 5}}}, number_of);
  EXPECT_THAT(kept.root, ElementsAre(2));
  EXPECT_THAT(kept.caps, ElementsAre(testing::Pair(1, 5)));
  const TreeOptions gone = internal::Renumbered({.root = {1}, .caps = {{1, 1}}}, number_of);
  EXPECT_TRUE(gone.root.empty() && gone.caps.empty() && gone.has_caps());
}

}  // namespace
}  // namespace stillwood

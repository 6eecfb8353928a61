#include "stillwood/generate.h"

#include <gmock/gmock.h>

#include <map>
#include <string>

#include "tests/support/graphs.h"

namespace stillwood {
namespace {

using testing::HasSubstr;

// How many nodes have each degree.
using Histogram = std::map<Node, Node>;

Histogram Degrees(std::string_view family, Node n) {
  const Graph graph = Generate(family, n, 1).value();
  Histogram histogram;
  for (Node v = 0; v < graph.node_count(); ++v) ++histogram[graph.degree(v)];
  return histogram;
}

TEST(Generate, EveryFamilyIsConnectedAtEverySize) {
  Random random(1);
  for (const std::string_view family : GraphFamilies()) {
    for (const Node n : {1U, 2U, 3U, 4U, 5U, 9U, 10U, 11U, 300U}) {
      const Graph graph = Generate(family, n, n).value();
      EXPECT_EQ(test::TreeEdges(test::RandomSpanningTree(graph, random)).size() + 1,
                graph.node_count())
          << family << " " << n;
    }
  }
}

TEST(Generate, TheSeedDecidesTheGraph) {
  for (const std::string_view family : GraphFamilies()) {
    const std::vector<Edge> edges = Generate(family, 200, 1)->Edges();
    EXPECT_TRUE(edges == Generate(family, 200, 1)->Edges()) << family;
    EXPECT_EQ(edges == Generate(family, 200, 2)->Edges(), family == "complete") << family;
  }
}

TEST(Generate, FixedShapesHaveTheirDegrees) {
  EXPECT_EQ(Degrees("grid", 30), (Histogram{{2, 4}, {3, 12}, {4, 9}}));
  EXPECT_EQ(Degrees("path", 30), (Histogram{{1, 2}, {2, 28}}));
  EXPECT_EQ(Degrees("ring", 30), (Histogram{{2, 30}}));
  EXPECT_EQ(Degrees("ladder", 30), (Histogram{{2, 4}, {3, 26}}));
  EXPECT_EQ(Degrees("star", 30), (Histogram{{1, 29}, {29, 1}}));
  EXPECT_EQ(Degrees("wheel", 30), (Histogram{{3, 29}, {29, 1}}));
  EXPECT_EQ(Degrees("hubs", 30), (Histogram{{4, 26}, {26, 4}}));
  EXPECT_EQ(Degrees("complete", 30), (Histogram{{29, 30}}));
}

TEST(Generate, RandomFamiliesHaveTheirDensity) {
  const std::map<std::string_view, double> mean_degree = {
      {"road", 2.8},          {"geometric", 7.9}, {"uniform", 4.1},
      {"preferential", 4},    {"gateways", 5.4},  {"road:3.5", 3.5},
      {"geometric:12", 11.8}, {"uniform:9", 9},   {"preferential:5", 5}};
  for (const auto& [family, expected] : mean_degree) {
    const Graph graph = Generate(family, 10'000, 1).value();
    EXPECT_GT(graph.node_count(), 9'600U) << family;
    EXPECT_NEAR(2 * static_cast<double>(graph.edge_count()) / graph.node_count(), expected, 0.15)
        << family;
  }
}

TEST(Generate, EachLabelledTreeIsEquallyLikely) {
  std::map<std::vector<Edge>, int> draws;
  for (std::uint64_t seed = 0; seed < 3200; ++seed) ++draws[Generate("tree", 4, seed)->Edges()];
  EXPECT_EQ(draws.size(), 16);
  for (const auto& [tree, count] : draws) EXPECT_NEAR(count, 200, 50);
}

TEST(Generate, OnlySkewedFamiliesHaveHubs) {
  EXPECT_LT(Degrees("uniform", 10'000).rbegin()->first, 20U);
  EXPECT_GT(Degrees("preferential", 10'000).rbegin()->first, 100U);
  EXPECT_GT(Degrees("rmat", 10'000).rbegin()->first, 1'000U);
}

TEST(Generate, ExplainsWhatItRefuses) {
  EXPECT_THAT(Generate("torus", 9, 1).status().ToString(),
              HasSubstr("unknown family 'torus'; the families are grid, road, "));
  EXPECT_THAT(Generate("grid", 0, 1).status().ToString(), HasSubstr("nodes, not 0"));
  EXPECT_THAT(Generate("complete", 1'000'000, 1).status().ToString(),
              HasSubstr("from 1 to 23170 nodes"));
  for (const char* family : {"ring:2", "road:5", "uniform:", "uniform:nan", "geometric:1000"}) {
    EXPECT_FALSE(Generate(family, 1'000'000, 1).ok()) << family;
  }
  for (const std::string_view family : GraphFamilies()) {
    EXPECT_FALSE(Generate(family, kNoNode, 1).ok()) << family;
  }
}

}  // namespace
}  // namespace stillwood

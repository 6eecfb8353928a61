// Trees as pictures, and where their nodes go.
#include "io/src/drawing/svg/svg.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <pugixml.hpp>

#include "io/src/drawing/layout/placement.h"
#include "io/src/graphs/numbered_graph.h"
#include "io/src/text/coordinates.h"
#include "io/src/trees/tree_formats.h"
#include "stillwood/generate.h"
#include "stillwood/io/tree_file.h"
#include "tests/io/files.h"

namespace stillwood::internal {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsSupersetOf;

GraphFile Numbered(Node count, const std::vector<Edge>& edges,
                   std::vector<Position> positions = {}) {
  return {*Graph::FromEdges(count, edges), ConsecutiveNames(1, count), std::move(positions)};
}

std::vector<Point> PointsOf(const GraphFile& file) {
  return PlaceNodes(file, {std::vector(file.graph.node_count(), kNoNode)}).points;
}

double LeastDistance(const std::vector<Point>& points) {
  double least = Box::kFar;
  for (std::size_t v = 0; v < points.size(); ++v) {
    if (!std::isfinite(Length(points[v]))) return 0;
    for (std::size_t w = 0; w < v; ++w) least = std::min(least, Length(points[v] - points[w]));
  }
  return least;
}

// The text of each element that `path` selects, as an XML parser reads the picture.
std::vector<std::string> TextsIn(const GraphFile& file, const Tree& tree, const char* path,
                                 const FigureOptions& figure = {}) {
  const ScratchFolder folder;
  EXPECT_EQ(WriteTree(folder.Path("t.svg"), file, tree, figure), absl::OkStatus());
  pugi::xml_document xml;
  EXPECT_TRUE(xml.load_file(folder.Path("t.svg").c_str()));
  std::vector<std::string> texts;
  for (const auto& found : xml.select_nodes(path))
    texts.emplace_back(found.attribute() ? found.attribute().value() : found.node().child_value());
  return texts;
}

TEST(Svg, TellsTheKindsOfNode) {
  const GraphFile file = Numbered(5, {{0, 1}, {1, 2}, {1, 3}, {3, 4}, {0, 2}});
  Tree tree = {{kNoNode, 0, 1, 1, 3}, {false, true, false, true, false}};
  EXPECT_THAT(TextsIn(file, tree, "//tspan"), ElementsAre("Tree of degree 3"));
  EXPECT_THAT(TextsIn(file, tree, "/svg/text"),
              IsSupersetOf({"good (3)", "bad, degree < 3 (1)", "bad, degree 3 (1)", "other edge"}));
  EXPECT_THAT(TextsIn(file, tree, "//path/title"), ElementsAre("2"));
  EXPECT_THAT(TextsIn(file, tree, "//g[@fill='none']/circle/title"), ElementsAre("1"));
  tree = {{kNoNode, 0, 1, kNoNode, 3}};
  EXPECT_THAT(TextsIn(file, tree, "//tspan"), ElementsAre("Forest of degree 2"));
  EXPECT_THAT(TextsIn(file, tree, "/svg/text"),
              IsSupersetOf({"lower degree (4)", "degree 2 (1)", "root (2)"}));
  EXPECT_THAT(TextsIn(Numbered(1, {}), {{kNoNode}}, "//tspan"), ElementsAre("Tree of degree 0"));
}

// The centre of each node that is drawn as a circle.
std::vector<Point> CirclesIn(const GraphFile& file, const Tree& tree,
                             const FigureOptions& figure = {}) {
  const auto xs = TextsIn(file, tree, "//g[@fill!='none']/circle[title]/@cx", figure);
  const auto ys = TextsIn(file, tree, "//g[@fill!='none']/circle[title]/@cy", figure);
  std::vector<Point> points(xs.size());
  for (std::size_t i = 0; i < xs.size(); ++i) points[i] = {std::stod(xs[i]), std::stod(ys[i])};
  return points;
}

// A path through two crowded cities that lie far apart. One node has a leaf that is nowhere.
TEST(Svg, KeepsAMapLegibleAndNamesTheNodesThatMatter) {
  std::vector<Edge> edges = {{70, 150}};
  std::vector<Position> positions;
  Tree tree = {{kNoNode}};
  for (Node v = 0; v < 150; ++v) {
    const Node row = v % 75 / 10;
    positions.push_back({(v < 75 ? 0.0 : 100.0) + v % 10, 2.0 * row, 0});
    if (v > 0) edges.push_back({v - 1, v});
    tree.parent.push_back(v < 149 ? v : 70);
  }
  positions.push_back(kNowhere);
  const GraphFile file = Numbered(151, edges, positions);
  EXPECT_THAT(TextsIn(file, tree, "//g[not(@aria-hidden)]/text", {.proof_nodes = {20, 151}}),
              ElementsAre("1", "21", "71"));
  const double radius = std::stod(TextsIn(file, tree, "//circle[title='2']/@r").at(0));
  EXPECT_GT(radius, 2);
  EXPECT_GT(LeastDistance(CirclesIn(file, tree)), 3 * radius);
  EXPECT_THAT(TextsIn(file, tree, "//text[contains(., 'position')]"), ElementsAre());
  EXPECT_THAT(TextsIn(file, tree, "/svg/desc"),
              ElementsAre("The input has no position for 1 node."));
}

TEST(Svg, DrawsATreeInLayers) {
  const GraphFile file = Numbered(6, {{0, 1}, {1, 2}, {1, 3}, {3, 4}, {0, 2}});
  const Tree tree = {{1, 3, 1, kNoNode, 3, kNoNode}};
  const FigureOptions layered = {TreeLayout::kLayered};
  EXPECT_THAT(TextsIn(file, tree, "//tspan", layered),
              ElementsAre("Forest of degree 3 and depth 2"));
  EXPECT_THAT(TextsIn(file, tree, "//g[@text-anchor='end']/text", layered),
              ElementsAre("depth", "0", "1", "2"));
  // All but the node of greatest degree, which is a diamond.
  const std::vector<Point> points = CirclesIn(file, tree, layered);
  std::vector<double> depths(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) depths[i] = points[i].y / points[3].y;
  EXPECT_THAT(depths, ElementsAre(2, 2, 0, 1, 0));
  EXPECT_GT(LeastDistance(points), 40);

  const ScratchFolder folder;
  EXPECT_THAT(WriteTree(folder.Path("t.csv"), file, tree, layered).ToString(),
              HasSubstr("ends in .svg"));
  EXPECT_THAT(WriteTree(folder.Path("t.svg"), file, {{1, 0, 1, 1, 3, kNoNode}}, layered).ToString(),
              HasSubstr("form a loop"));
  EXPECT_THAT(folder.List(), ElementsAre());
}

TEST(Svg, KeepsNamesAsText) {
  const std::vector<std::string> names = {"<script>a</script>", "&amp; ]]> <!--", "Zürich \"東\""};
  const GraphFile file = {*Graph::FromEdges(3, {}), NodeNames(names)};
  const Tree tree = {{kNoNode, 0, 1}};
  EXPECT_THAT(TextsIn(file, tree, "//title"), IsSupersetOf(names));
  EXPECT_THAT(TextsIn(file, tree, "//g/text"), IsSupersetOf(names));
  EXPECT_THAT(TextsIn(file, tree, "//script"), ElementsAre());
}

TEST(Svg, LeavesRoomForTextInAWideFallbackFont) {
  const std::vector<std::pair<std::string, double>> ems_in_dejavu = {
      {"bad, degree < 3 (50)", 10.52}, {"geometric, synchronous", 12.07}, {"Zürich West", 6.03}};
  for (const auto& [text, ems] : ems_in_dejavu) {
    EXPECT_GE(internal::svg::TextWidth(text, 1), ems) << text;
    EXPECT_LE(internal::svg::TextWidth(text, 1), 1.15 * ems) << text;
  }
}

TEST(Svg, IsNoTreeFile) {
  const ScratchFolder folder;
  const GraphFile file = Numbered(1, {});
  ASSERT_EQ(WriteTree(folder.Path("t.svg"), file, {{kNoNode}}), absl::OkStatus());
  for (const auto& path :
       {folder.Path("t.svg"), folder.Write("t", Contents(folder.Path("t.svg")))}) {
    EXPECT_THAT(ReadTree(path, file).status().ToString(), HasSubstr("a picture cannot be read"));
  }
}

TEST(Svg, RefusesTooLargeAGraphInAdvance) {
  const ScratchFolder folder;
  const GraphFile file = Numbered(kMaxSvgNodes + 1, {});
  const absl::Status status = CheckTreePath(folder.Path("t.svg"), file.graph);
  EXPECT_EQ(status.code(), absl::StatusCode::kResourceExhausted);
  EXPECT_THAT(status.ToString(), HasSubstr("at most 300,000 nodes"));
  EXPECT_EQ(WriteTree(folder.Path("t.svg"), file, {std::vector(kMaxSvgNodes + 1, kNoNode)}),
            status);
  EXPECT_EQ(CheckTreePath(folder.Path("t.csv"), file.graph), absl::OkStatus());
  EXPECT_THAT(folder.List(), ElementsAre());
}

TEST(Placement, KeepsGivenPositionsAndFitsInTheRest) {
  const GraphFile file =
      Numbered(5, {{0, 2}, {2, 1}}, {{10, 0, 0}, {18, 4, 0}, kNowhere, kNowhere, kNowhere});
  const std::vector<Point> points = PointsOf(file);
  EXPECT_NEAR(Length(points[0] - Point{0, 0.5}), 0, 1e-9);
  EXPECT_NEAR(Length(points[1] - Point{1, 0}), 0, 1e-9);
  EXPECT_NEAR(Length(points[2] - Point{0.5, 0.25}), 0, 1e-9);
  EXPECT_GT(std::min(points[3].y, points[4].y), 0.5);
}

TEST(Placement, HidesNoNodeBehindAnother) {
  std::vector<Position> cube;
  cube.reserve(8);
  for (int i = 0; i < 8; ++i)
    cube.push_back({i & 1 ? 1e150 : 0, i & 2 ? 1e150 : 0, i & 4 ? 1e150 : 0});
  std::vector<Position> pile(7, {1, 1, 0});
  pile.push_back({2, 2, 0});
  for (const auto& positions : {cube, pile, std::vector<Position>(8), std::vector<Position>()}) {
    EXPECT_GT(LeastDistance(PointsOf(Numbered(8, {{0, 1}, {1, 2}, {4, 5}}, positions))), 0.015);
  }
}

TEST(Placement, UnfoldsAGridTheSameWayEachTime) {
  const Graph grid = Generate("grid", 900, 1).value();
  const GraphFile file = Numbered(grid.node_count(), grid.Edges());
  const std::vector<Point> points = PointsOf(file);
  EXPECT_EQ(points, PointsOf(file));
  EXPECT_GT(LeastDistance(points), 0.5 / 30);
  for (const auto [u, v] : grid.Edges()) EXPECT_LT(Length(points[u] - points[v]), 1.5 / 30);
}

}  // namespace
}  // namespace stillwood::internal

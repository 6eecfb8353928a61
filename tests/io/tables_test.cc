// Tables of edges and of positions, as people save them.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "io/src/points/point_tree.h"
#include "stillwood/random.h"
#include "tests/io/files.h"

namespace stillwood {
namespace {

TEST(EdgeTable, OrdersNumbersByValueAndTextByAppearance) {
  ExpectGraphs("g.txt", {{"10 9\n9 100\n0 10\n", "0-10 9-10 9-100"},
                         {"4 9000000000\n2000000000 4\n", "4-2000000000 4-9000000000"},
                         {"100000000000000000000 007\n007 8\n", "007-8 007-100000000000000000000"},
                         {"9 b\nb 1\n1 9\n", "9-b 9-1 b-1", "*"},
                         {"5 -1\n-1 2\n", "5--1 -1-2"}});
}

TEST(EdgeTable, FindsTheSeparator) {
  ExpectGraphs("g.csv", {{"a b,c\nc,a b d\na b,c d\n", "a b-c a b-c d c-a b d"},
                         {"1 ; 2;\n2 ;3;\n", "1-2 2-3"},
                         {"1|2\n2|3\n", "1-2 2-3"},
                         {"from, to, km\nAyr, Ely, 5\nEly, Rye, 7\n", "Ayr-Ely Ely-Rye", "weights"},
                         {"10 | 20 | 1\n20 | 30 | 8\n30 | 40 | 4\n40 | 50 | 6\n",
                          "10-20 20-30 30-40 40-50", "weights"},
                         {" 1   2\n2\t3\n3\xC2\xA0"
                          "4\n",
                          "1-2 2-3 3-4"},
                         {"1\t2\n2 3\n3\t4\n", "1-2 2-3 3-4"},
                         {"1;2;0,5\n2;3;1,5\n", "1-2 2-3", "weights"},
                         {"1 2 0,5\n2 3 1,5\n", "1-2 2-3", "weights"},
                         {"1 2\t0.5\n2 3\t1\n", "1-2 2-3", "assumed that space"},
                         {"a,b\nb,c\nc,12 34 Elm St\n", "a-b b-c c-12 34 Elm St"},
                         {"a b {'w': 1, 'c': 2}\nb a {'w': 3, 'c': 4}\n", "a-b", "weights"},
                         {"Doe, A;Roe, B\nRoe, B;Doe, A\n", "Doe, A-Roe, B", "repeated"},
                         {"Doe, A;Roe, B\n", "Doe, A-Roe, B"},
                         {"sep=:\n1:2\n", "1-2"},
                         {"a,b;c\n", "a-b;c", "", {.separator = ","}}});
  ExpectRefusals("g.csv", {{"1,2\n2,3\n3 4\n", "line 3: '3 4' is unlike the other rows"},
                           {"1,2\n", "--separator takes", "", {.separator = "comma"}}});
}

TEST(EdgeTable, TakesQuotes) {
  ExpectGraphs("g.csv",
               {{R"("a,""b""" , " c")"
                 "\n",
                 R"(a,"b"- c)"},
                {"'New York' \"Le Havre\"\n", "New York-Le Havre"},
                {"'s-Gravenhage,'t Zand\n", "'s-Gravenhage-'t Zand"},
                {"from,to,note\na,b,\"two\nlines, x\"\nb,c\n", "a-b b-c", "ignored the others"}});
  ExpectRefusals("g.txt", {{"\"a\n:b\n", "line 1: a quote is not closed"}});
  ExpectRefusals("g.csv", {{"a,b\nb,\"c\nc,d\n", "line 2: a quote is not closed"},
                           {"a,b\nb,c,\"x\nc,\"d\"\n", "line 2: a quote is not closed"},
                           {"a,b\nb,c\n\"c\"d,e\n", "line 3: a quote is not closed"}});
}

TEST(EdgeTable, SkipsCommentsAndBlankRows) {
  ExpectGraphs("g.txt", {{"# a\n% b\n// c\n\n1 2 # d\n \n2 3\n", "1-2 2-3"},
                         {"```\n,,\n,1,2\n,,\n,2,3\n```\n", "1-2 2-3"},
                         {"rack#1 #2\n", "rack#1-#2"},
                         {"1,2 # first\n2,3\n", "1-2 2-3", "took ' # '"},
                         {"a,b\n#c,a\n", "a-b", "--comments none"},
                         {"a,b\n#c,a\n", "a-b a-#c", "", {.comments = "none"}},
                         {"!x\n1 2\n", "1-2", "", {.comments = "!"}}});
}

TEST(EdgeTable, FindsTitlesHeadersAndColumns) {
  ExpectGraphs("g.csv", {{"Source,Target\na,b\nSource,Target\nb,c\n", "a-b b-c"},
                         {"Links, by site\nMay 2020\n\nfrom,to\na,b\n", "a-b", "skipped line 1"},
                         {"Id,Weight,To Node,From Node\n1,5,b,a\n", "a-b", "read columns 4 and 3"},
                         {",left,right\n0,a,b\n1,b,c\n", "a-b b-c", "columns 2 and 3"},
                         {"from to\n1 a b\n2 b c\n", "a-b b-c", "columns 2 and 3"},
                         {"Node 1,Node 2\na,b\n", "a-b"},
                         {"a -- b\nb -- c\n", "a-b b-c", "columns 1 and 3"},
                         {"1 0 1\n2 0 1\n3 0 1\n", "0-1 0-2 0-3", "weights"},
                         {"u,v\n1,2\n2,3\n", "1-2 2-3", "for a header"},
                         {"Here,There,km\na,b,1\nb,c,2\n", "a-b b-c", "for a header"},
                         {"The network of 2020\n1 2\n2 3\n", "1-2 2-3", "as a title"},
                         {"Here,There\na,b\n", "Here-There a-b", "--header yes skips it"},
                         {"Here,There\na,b\n", "a-b", "", {.header = true}},
                         {"from,to\nto,b\n", "from-to to-b", "", {.header = false}},
                         {"Title\nk,P,Q\n1,a,b\n", "b-a", "*", {.columns = "q,p"}},
                         {"7,a,b\n8,b,c\n", "a-b b-c", "*", {.columns = "2,3"}}});
  ExpectRefusals("g.csv", {{"from,to\n", "no nodes"},
                           {"km,source,target\n", "no nodes"},
                           {"a,b\n", "no header has such a column", "", {.columns = "p,q"}},
                           {"a,b\n", "line 1: no node in columns 3 and 4", "", {.columns = "3,4"}},

                           {"1 2\n2 3 4 5\n3 4\n5\n", "lists of neighbours"}});
}

TEST(EdgeTable, TellsCountsFromAnEdge) {
  ExpectGraphs("g.txt", {{"4 2\n1 2\n2 3\n", "1-2 2-3 4", "for counts"},
                         {"3\n0 1\n", "0-1 2", "for counts"},
                         {"3 2\na b\nb c\n", "a-b b-c", "for counts"},
                         {"3 2\n10 20\n20 40\n", "10-20 20-40", "for counts"},
                         {"4 2\n1 2\n2 3\n", "1-2 2-3 2-4", "", {.header = false}},
                         {"4 3\n1 2\n2 3\n", "1-2 2-3 3-4", "for an edge"},
                         {"2 1\n2 3\n", "1-2 2-3", "for an edge"},
                         {"1 2\n2 3\n3 4\n", "1-2 2-3 3-4"}});
  ExpectRefusals("g.txt",
                 {{"4 6\n1 2\n2 3\n3 4\n", "line 1: '4 6' looks like counts"},
                  {"4 3\n1 2\n", "declares 3 edges but the file has 1", "", {.header = true}},
                  {"# Nodes: 3 Edges: 2\n1 2\n", "declares 2 edges but the file ends after 1"}});
}

TEST(EdgeTable, SaysWhatIsOdd) {
  ExpectGraphs("g.txt", {{"1 2\n2 1\n2 2\n1 2\n", "1-2", "2 repeated edges"},

                         {"1 2\n3 3\n", "1-2 3", "1 self-loop"},
                         {"1 2\n3\n", "1-2 3", "without an edge, first on line 2"},
                         {"1,2\n3,", "1-2 3", "no line end"},
                         {"1 2\n2 3\n3 hub\n", "1-2 2-3 3-hub", "line 3 has text"},
                         {"1,2.0\n2,3.0\n", "1-2 2-3", "whole numbers"},
                         {"1.0e+00 2.0e+01\n", "1-20", "whole numbers"},
                         {"1.0 1.1\n1.1 2.0\n", "1.0-1.1 1.1-2.0"},
                         {"7 8\n8 07\n", "7-8 07-8", "'7' and '07' are different"},
                         {"a Rome\na ROME.\n", "a-Rome a-ROME.", "are different"},
                         {"a B\na Ｂ\n", "a-B a-Ｂ", "are different"},
                         {"a é\na e\xCC\x81\n", "a-é a-e\xCC\x81", "accents"}});
  ExpectRefusals("g.txt", {{"1 2\n2 3\n3", "line 3: the last line has one node"}});
}

TEST(PositionTable, FindsItsColumns) {
  const ReadOptions five = {.radius = 5};
  ExpectGraphs(
      "p.csv",
      {{Sample("kite.xy"), "1-2 1-3 2-3 3-4 4-5 6", "", {.radius = 1}},
       {"Field 7\nY (m),name,PosX,battery\n0,b,0,9\n4,a,3,1\n9,c,9,1\n", "b-a c", "title", five},
       {"id x y z\n1 0 0 0\n2 0 3 4\n3 0 0 -5.1\n", "1-2 3", "", five},
       {"x,y\n0,0\n9,9\n3,4\n", "1-3 2", "", five},
       {"7 0 0\n5 3 4\n", "5-7", "name, x, y;", five},
       {"0.5 0 0\n0.5 3 4.5\n", "1 2", "for x, y, z", five},
       {"a;0,5;0\nb;5,5;0\nc;11;0\n", "a-b c", "decimal point", five},
       {"7 0 0\n5 3 4\n", "1 2", "", {.radius = 5, .columns = "0,1,2,3"}},
       {"x y\n-1e150 0\n1e150 0\n1e150 1e-300\n", "1 2-3", "", {.radius = 1e-300}}});
  ExpectRefusals(
      "p.csv", {{"id,x,y\n1,0,0\n2,NaN,1\n", "line 3: expected a coordinate in column 2", "", five},
                {"id,x,y\n1,0,0\n2,1\n", "line 3: expected a coordinate in column 3", "", five},
                {"id,x,y\n1,0,0\n1,1,1\n", "line 3: the node '1' has a second position", "", five},
                {"id,lat,lon\n1,91,0\n", "line 2: there is no latitude 91", "", five},
                {"id,x,y\na,,0\nb,3,4\n", "line 2: expected a coordinate", "", five},
                {"from,to\n1,2\n", "--radius needs positions", "", five},
                {"0,0\n", "--radius takes", "", {.radius = -1}}});
  ExpectRefusals("p.csv", {{"0,0\n0,1\n1,0\n", "2 edges within the radius", "", five}},
                 {.edges_within_radius = 2});
}

TEST(PositionTable, NamesTheLeastRadiusWhenNoneIsGiven) {
  ExpectRefusals("-",
                 {{"id x y\n1 0 0\n2 3 4\n3 3 5\n", "the least radius that connects them is 5"},
                  {"a 0.5 0\nb 3 0\n", "connects them is 2.5 "},
                  {"1 0 0\n2 0 7\n", "connects them is 7", "", {.format = "positions"}}});
}

TEST(PositionTable, MeasuresOnTheGlobeInKm) {
  // A degree of a great circle is 111.195 km, and at 60 degrees north one of longitude is half
  // that.
  const std::string places = "a,0,179.5\nb,0,-179.5\nc,60,10\nd,60,11\n";
  ExpectGraphs(
      "p.csv",
      {{"name,lat,lon\n" + places, "a-b c-d", "in km", {.radius = 111.2}},
       {"name,lat,lon\n" + places, "a b c-d", "in km", {.radius = 111.1}},
       {places, "a b c d", "in km", {.format = "latlon", .radius = 55.5}},
       {"lon,lat\n0,90\n0,-90\n", "1-2", "in km", {.radius = 1e9}},
       {"n,lat,lon\n" + places, "a b c-d", "for lengths", {.radius = 1, .columns = "n,lon,lat"}},
       {"id,x,y\na,0,0\nb,3,4\nTotal,3,4\n", "a-b", "Total", {.radius = 5}}});
  ExpectRefusals("p.csv", {{"lat,lon\n5,0\n6,0\n", "connects them is 111.196 km"}});
}

TEST(PositionTable, KeepsEachPositionWithItsNode) {
  const ScratchFolder folder;
  const auto file = ReadGraph(folder.Write("p.csv", "id,x,y\n9,1,2\n4,3,4\n"), {.radius = 0});
  ASSERT_TRUE(file.ok()) << file.status();
  EXPECT_EQ(file->positions, (std::vector<Position>{{3, 4, 0}, {1, 2, 0}}));
}

double Distance(const Position& a, const Position& b) {
  const double x = a[0] - b[0];
  const double y = a[1] - b[1];
  const double z = a[2] - b[2];
  return std::sqrt(x * x + y * y + z * z);
}

// Prim's method.
double LongestTreeEdge(std::vector<Position> left) {
  std::vector<double> gaps(left.size(), INFINITY);
  double longest = gaps[0] = 0;
  while (!left.empty()) {
    const auto nearest = std::ranges::min_element(gaps);
    const auto place = left.begin() + (nearest - gaps.begin());
    const Position joined = *place;
    longest = std::max(longest, *nearest);
    left.erase(place);
    gaps.erase(nearest);
    for (std::size_t i = 0; i < left.size(); ++i)
      gaps[i] = std::min(gaps[i], Distance(joined, left[i]));
  }
  return longest;
}

TEST(ManyTextNames, AreNumberedByFirstAppearance) {
  constexpr Node kNodes = 5000;
  const auto name = [](Node v) { return std::string(1 + v % 40, 'x') + std::to_string(v); };
  std::string text = "source,target\n";
  for (Node v = 1; v < kNodes; ++v) text += name(v / 2) + "," + name(v) + "\n";
  const ScratchFolder folder;
  const GraphFile file = ReadGraph(folder.Write("heap.csv", text)).value();
  ASSERT_EQ(file.graph.node_count(), kNodes);
  for (Node v = 1; v < kNodes; ++v) {
    ASSERT_EQ(file.names[v], name(v));
    ASSERT_TRUE(file.graph.HasEdge(v / 2, v));
  }
}

TEST(Reading, CanBeCancelledInTheMiddle) {
  std::string text;
  for (Node v = 1; v < 200'000; ++v) text += "0 " + std::to_string(v) + "\n";
  const ScratchFolder folder;
  int polls = 0;
  const absl::StatusOr<GraphFile> file =
      ReadGraph(folder.Write("star.txt", text), {.should_stop = [&] { return ++polls == 4; }});
  EXPECT_TRUE(absl::IsCancelled(file.status()));
  EXPECT_EQ(polls, 4);
}

TEST(PointTree, AgreesWithTryingEveryPair) {
  Random random(1);
  for (int round = 0; round < 60; ++round) {
    // Whole coordinates give many ties, and exact squares.
    const Node side = 2 + random.Below(60);
    const auto coordinate = [&] { return static_cast<double>(random.Below(side)); };
    std::vector<Position> points(1 + random.Below(300));
    for (Position& point : points)
      point = {coordinate(), coordinate(), round % 2 == 0 ? 0 : coordinate()};
    const double radius = LongestTreeEdge(points);
    std::vector<Edge> expected;
    for (Node u = 0; u < points.size(); ++u) {
      for (Node v = u + 1; v < points.size(); ++v) {
        if (Distance(points[u], points[v]) <= radius) expected.push_back({u, v});
      }
    }
    const internal::PointTree tree(points);
    EXPECT_EQ(tree.LeastConnectingRadius(), radius);
    const auto pairs = tree.PairsWithin(radius, expected.size());
    ASSERT_TRUE(pairs);
    EXPECT_TRUE(Graph::FromEdges(static_cast<Node>(points.size()), *pairs)->Edges() == expected);
  }
}

}  // namespace
}  // namespace stillwood

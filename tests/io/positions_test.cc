// The positions that come with a graph.
#include <gtest/gtest.h>

#include <cmath>
#include <sstream>
#include <string>

#include "stillwood/io/tree_file.h"
#include "tests/io/files.h"

namespace stillwood {
namespace {

// Each node's "x,y,z" to three digits, or "?" if it has no position.
std::string Places(const GraphFile& file) {
  std::ostringstream text;
  text.precision(3);
  for (const auto& [x, y, z] : file.positions) {
    if (text.tellp() > 0) text << ' ';
    std::isnan(x) ? text << '?' : text << x << ',' << y << ',' << z;
  }
  return text.str();
}

GraphFile ReadText(const std::string& text) {
  return ReadGraph(ScratchFolder().Write("graph", text)).value();
}

TEST(Positions, ComeFromEveryFormatThatHasThem) {
  for (const char* text : {
           "graph [ node [ id 2 ] node [ id 1 x 1.5 Y -2 ] ]",
           "graph [ node [ id 1 graphics [ center [ x 1.5 y 2 ] ] a [ x 7 ] ] node [ id 2 x 4 ] ]",
           "graph [ node [ id 1 pos 1.5 pos -2 ] node [ id 2 ] ]",
           R"(<graphml><key id="a" attr.name="x"/><key id="b" attr.name="y"><default>-2</default>
              </key><graph><node id="1"><data key="a"> 1.5
              </data></node><node id="2"/></graph></graphml>)",
           R"(<graphml><graph><node id="1"><data><y:ShapeNode><y:Geometry x="1.5" y="2"/>
              </y:ShapeNode></data></node><node id="2"/></graph></graphml>)",
           R"(graph { 2; 1 [pos="1.5,-2!"] })",
           R"({"nodes": [{"id": 1, "x": 1.5, "y": "-2"}, {"id": 2, "x": null}], "links": []})",
           R"({"nodes": [{"id": 1, "pos": [1.5, -2]}, {"id": 2}], "links": []})",
           "*Vertices 2\n2 \"b 3 4\"\n1 \"a 7\" 1.5 2 ellipse\n*Edges\n",
           "*Vertices 2\n0 a 1.5 2\n*Edges\n",
       }) {
    EXPECT_EQ(Places(ReadText(text)), "1.5,-2,0 ?") << text;
  }
}

TEST(Positions, AreLeftOutIfTheyMakeNoSense) {
  for (const char* text : {
           "graph [ node [ id 1 x [ a 1 ] y 2 graphics 3 ] node [ id 2 x 1e200 y 0 ] ]",
           "graph [ node [ id 1 Longitude 10 Latitude 91 ] node [ id 2 x nan y inf ] ]",
           R"(graph { 1 [pos="left,top"]; 2 [pos="1"] })",
           R"({"nodes": [{"id": 1, "x": [1, 2], "y": {}}, {"id": 2, "pos": "!"}], "links": []})",
           "*Vertices 2\n1 \"open 1 2\n2 b 1e999 2\n*Edges\n",
       }) {
    const GraphFile file = ReadText(text);
    EXPECT_EQ(Drawing(file), "1 2") << text;
    EXPECT_EQ(Places(file), "") << text;
  }
}

TEST(Positions, OnTheGlobeKeepTheirShape) {
  // At 60 degrees north, a degree of latitude is as long as two of longitude.
  EXPECT_EQ(Places(ReadText("graph [ node [ id 1 Longitude 10 Latitude 59.5 ] node [ id 2 ]"
                            " node [ id 3 Longitude 12 Latitude 60.5 ] ]")),
            "10,74.5,0 ? 12,76.5,0");
  EXPECT_EQ(Places(ReadText("graph [ node [ id 1 lon 175 lat 0 ] node [ id 2 lon -170 lat 90 ] ]")),
            "175,0,0 190,179,0");
}

TEST(Positions, SurviveATreeFile) {
  const ScratchFolder folder;
  for (const char* text : {R"(graph { 1 [pos="1,2"]; 2 })", R"(graph { 1; 2 [pos="1,2,3"] })"}) {
    const GraphFile file = ReadText(text);
    for (const char* name : {"t.json", "t.graphml", "t.dot"}) {
      ASSERT_EQ(WriteTree(folder.Path(name), file, {{kNoNode, 0}}), absl::OkStatus());
      EXPECT_EQ(Places(ReadGraph(folder.Path(name)).value()), Places(file)) << name;
    }
  }
}

}  // namespace
}  // namespace stillwood

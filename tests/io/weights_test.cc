// The weights of edges, from each format that has them.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "io/src/text/words.h"
#include "tests/io/files.h"

namespace stillwood {
namespace {

using ::testing::HasSubstr;

// The weights in the order of the edges, or the error.
std::string Weights(const std::string& text, const ReadOptions& options = {},
                    const std::string& name = "") {
  const auto read = ReadWeightedGraph(ScratchFolder().Write("g", text), options, name);
  if (!read.ok()) return std::string(read.status().message());
  std::string weights;
  for (const double weight : read->weights) weights += " " + internal::Shortest(weight);
  return weights.erase(0, 1);
}

TEST(Weights, MayBeDecimalInEveryFormat) {
  for (
      const char* text : {
          "2 3 4\n1 2 1.5\n3 3 x\n1 3 1\n2 1 1.50\n",
          "from;to;km\n2;3;4\n1;2;1,5\n1;3;1\n",
          "2 3 {'weight': np.int64(4)}\n1 2 {'weight': np.float64(1.5)}\n1 3 {'weight': 1}\n",
          "from,to,weight\nA b,c,1.5\nd,A\u00A0b,1\nc,d,4\n",
          ",a,b,c\nc,1,4,0\na,0,1.5,1\nb,1.5,0,4\n",
          "3 3 011\n9 2 1.5 3 1\n9 1 1.5 3 4\n9 1 1 2 4\n",
          "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1.5\n1\n0\n4\n0\n",
          "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n3 2 4\n2 1 15e-1\n3 1 1\n",
          R"({"a": {"b": 1.5, "c": 1}, "b": {"a": 1.5, "c": 4}, "c": {"a": 1, "b": 4}})",
          "from to km\n\"1\" 1 2 1.5\n\"2\" 1 3 1\n\"3\" 2 3 4\n",
          "*Vertices 3\n*Edgeslist\n1 3\n*Matrix\n0 1.5 0\n0 0 0\n0 0 0\n*Edges\n2 3 4 c Red\n",
          "SECTION Graph\nNodes 3\nEdges 3\nHopLimit 2\nE 2 3 4\nE 1 2 1.5\nE 1 3 1\nEND\n",
          R"(strict graph { 1 -- 2 [weight=8]; 2 -- 3; 1 -- 3 [weight=1]; 3 -- 2 [weight=4];
              2 -- 1 [weight=1.5] })",
          R"(<gexf><graph><nodes><node id="1"/><node id="2"/><node id="3"/></nodes><edges>
              <edge source="1" target="2" weight="1.5"/><edge source="1" target="3"/>
              <edge source="2" target="3" weight="4"/></edges></graph></gexf>)",
          R"(<graphml><key id="w" for="node" attr.name="weight"/><graph><node id="1"/><node id="2"/>
              <node id="3"/><edge source="1" target="2"><data key="w">1.5</data></edge>
              <edge source="1" target="3"><data key="w">1</data></edge>
              <edge source="2" target="3"><data key="w">
              4</data></edge></graph></graphml>)",
      }) {
    EXPECT_EQ(Weights(text), "1.5 1 4") << text;
  }
}

TEST(Weights, MayBeDefaultsOrDistances) {
  EXPECT_EQ(Weights(R"(<gexf><graph><attributes class="edge"><attribute id="0" title="Km"><default>7
      </default></attribute></attributes><nodes><node id="1"/><node id="2"/><node id="3"/></nodes>
      <edges><edge source="1" target="2"/><edge source="2" target="3"><attvalues>
      <attvalue for="0" value="2"/></attvalues></edge></edges></graph></gexf>)",
                    {}, "KM"),
            "7 2");
  EXPECT_EQ(Weights("id,x,y\n3,0,0\n2,3,4\n1,3,4.5\n", {.radius = 5}), "0.5 5");
  EXPECT_THAT(Weights("lat,lon\n0,0\n90,0\n", {.radius = 2e4}), ::testing::StartsWith("10007.5"));
}

TEST(Weights, OfARepeatedEdgeMustAgreeOrBeCombined) {
  for (const char* text : {"a b 2\nb a 0.5\n", ",a,b\na,0,2\nb,0.5,0\n", "2 1 1\n2 2\n1 0.5\n"}) {
    EXPECT_THAT(Weights(text), ::testing::ContainsRegex("is '0.5', but '2' on line .; --repeats"));
    EXPECT_EQ(Weights(text, {.repeats = "min"}), "0.5");
    EXPECT_EQ(Weights(text, {.repeats = "max"}), "2");
    EXPECT_EQ(Weights(text, {.repeats = "sum"}), "2.5");
  }
  // These list each edge from both ends, which is no repeat.
  EXPECT_EQ(Weights(",a,b\na,0,2\nb,2,0\n", {.repeats = "sum"}), "2");
  EXPECT_EQ(Weights("2 1 1\n2 2\n1 2\n", {.repeats = "sum"}), "2");
  EXPECT_THAT(Weights("a b 1e308\nb a 1e308\n", {.repeats = "sum"}), HasSubstr("too large"));
  EXPECT_THAT(Weights("a b 2\n", {.repeats = "mean"}), HasSubstr("--repeats takes"));
}

TEST(Weights, ThatAreMissingOrNotFiniteNameTheirEdge) {
  const std::string top = "from,to,weight\na,b,1\nb,c,";
  EXPECT_THAT(Weights(top + "\n"), HasSubstr("line 3: the edge between 'b' and 'c' has no weight"));
  for (const std::string value : {"inf", "NaN", "1e999", "far"}) {
    EXPECT_THAT(Weights(internal::Concat(top, value, "\n")),
                HasSubstr("line 3: the weight of the edge between 'b' and 'c' is '" + value));
  }
  EXPECT_THAT(Weights(top + "\"1,250\"\n"), HasSubstr("decimals or thousands"));
  EXPECT_EQ(Weights("from;to;weight\na;b;0,5\nb;c;1,250\n"), "0.5 1.25");
  EXPECT_THAT(Weights("1 2\n2 3\n"), HasSubstr("no edge has a 'weight'"));
}

}  // namespace
}  // namespace stillwood

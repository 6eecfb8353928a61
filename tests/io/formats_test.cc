// The formats other than tables, and what all formats share: detection, packing and encodings.
#include <gtest/gtest.h>

#include <array>
#include <string>

#include "io/src/formats/readers.h"
#include "io/src/text/byte_source.h"
#include "io/src/text/words.h"
#include "stillwood/random.h"
#include "tests/io/files.h"

namespace stillwood {
namespace {

using namespace std::string_literals;
using internal::Concat;

constexpr char kKite[] = "1-2 1-3 2-3 3-4 4-5 6";
constexpr std::array kKites = {"kite.edges",  "kite.csv",        "kite.graph", "kite.mtx",
                               "kite.col",    "kite.hcp",        "kite.net",   "kite.gml",
                               "kite.dot",    "kite.graphml",    "kite.json",  "kite.gexf",
                               "kite.sndlib", "kite-sndlib.xml", "kite.stp",   "kite.matrix"};

std::string ReplaceLineEnds(const std::string& text, const std::string& line_end) {
  std::string replaced;
  for (const char c : text) replaced += c == '\n' ? line_end : std::string(1, c);
  return replaced;
}

// Latin-1 as UTF-16 or UTF-32: `unit` is one code unit, with an x for its low byte.
std::string Widen(const std::string& text, std::string unit) {
  const std::size_t low = unit.find('x');
  std::string wide;
  for (const char c : text) wide += unit.replace(low, 1, 1, c);
  return wide;
}

std::string Repeat(const std::string& text, int count) {
  std::string repeated;
  for (int i = 0; i < count; ++i) repeated += text;
  return repeated;
}

std::string Numbers(int count) {
  std::string numbers;
  for (int i = 0; i < count; ++i) numbers += Concat(i, ' ');
  return numbers;
}

TEST(AnyFormat, GivesOneGraphHoweverItWasSaved) {
  for (const std::string name : kKites) {
    const std::string text = Sample(name);
    std::vector<Case> cases;
    for (const std::string& bytes :
         {text, "\xEF\xBB\xBF" + text, ReplaceLineEnds(text, "\r\n"), ReplaceLineEnds(text, "\r"),
          ReplaceLineEnds(text, "\r\r\n"), ReplaceLineEnds(text, " \n"), text + "\n\n\x1A",
          "\xFF\xFE" + Widen(text, "x\0"s), "\xFE\xFF" + Widen(text, "\0x"s), Widen(text, "x\0"s),
          "\xFF\xFE\0\0"s + Widen(text, "x\0\0\0"s), Gzip(text), Xz(text),
          Gzip(text.substr(0, 20)) + Gzip(text.substr(20))}) {
      cases.push_back({bytes, kKite, "*"});
    }
    ExpectGraphs(name, cases);
    ExpectGraphs("-", cases);
  }
}

TEST(AnyFormat, NeverTakesACutFileForAnotherGraphInSilence) {
  const ScratchFolder folder;
  // An edge list or a Pajek file that is cut between two lines is still a sound file.
  for (const std::string name :
       {"kite.graph", "kite.mtx", "kite.col", "kite.hcp", "kite.gml", "kite.dot", "kite.graphml",
        "kite.json", "kite.gexf", "kite.sndlib", "kite.stp"}) {
    const std::string text = Sample(name);
    for (std::size_t size = 0; size < text.size(); ++size) {
      const auto file = ReadGraph(folder.Write(name, text.substr(0, size)));
      EXPECT_TRUE(!file.ok() || Drawing(*file) == kKite) << name << " cut to " << size;
    }
  }
}

TEST(AnyFormat, ReadsSeededRandomGraphs) {
  Random random(1);
  for (int round = 0; round < 50; ++round) {
    const Node nodes = 2 + random.Below(40);
    std::vector<Edge> edges = {{0, 1}};
    for (Node i = random.Below(80); i > 0; --i)
      edges.push_back({random.Below(nodes), random.Below(nodes)});
    GraphFile file{*Graph::FromEdges(nodes, edges), {}};
    std::vector<std::uint64_t> numbers;
    std::string rows;
    std::string gml;
    std::string dot;
    for (Node u = 0; u < nodes; ++u) {
      numbers.push_back(u + 1);
      gml += Concat("node [ id ", nodes - u, " ]\n");
      dot += Concat(nodes - u, ";");
      for (const Node v : file.graph.neighbors(u)) rows += Concat(v + 1, " ");
      rows += "\n";
    }
    std::string pairs;
    for (const auto [u, v] : edges) {
      pairs += Concat(u + 1, " ", v + 1, "\n");
      gml += Concat("edge [ source ", u + 1, " target ", v + 1, " ]\n");
      dot += Concat(u + 1, " -- ", v + 1, ";");
    }
    file.names = NodeNames(numbers);
    const std::string counts = Concat(nodes, " ", edges.size(), "\n");
    const auto expect = [&](const std::string& name, const std::string& bytes) {
      ExpectGraphs(name, {{bytes, Drawing(file), "*"}});
    };
    expect("g.txt", counts + pairs);
    expect("g.gr", Concat("p tw ", counts, pairs));
    expect("g.mtx", Concat(nodes, " ", counts, pairs));
    expect("g.graph", Concat(nodes, " ", file.graph.edge_count(), "\n", rows));
    expect("g.hcp", Concat("DIMENSION: ", nodes, "\nEDGE_DATA_SECTION\n", pairs, "-1\n"));
    expect("g.net", Concat("*Vertices ", nodes, "\n*Edges\n", pairs));
    expect("g.gml", Concat("graph [", gml, "]"));
    expect("g.dot", Concat("graph {", dot, "}"));
  }
}

TEST(Detection, TrustsContentOverExtensionAndTheOptionOverBoth) {
  ExpectGraphs("wrong.csv", {{Sample("kite.mtx"), kKite}, {Sample("kite.gml"), kKite, "weights"}});
  ExpectGraphs("g.MTX.gz", {{Gzip("2 2 1\n1 2\n"), "1-2"}});
  ExpectGraphs("g.graph", {{"graph {a -- b}", "a-b"}, {"7 8\n", "7-8", "", {.format = "edges"}}});
  ExpectGraphs("-", {{"graph node {}\nnode edge {}\n", "graph-node node-edge"},
                     {"c d\nd p\np c\n", "c-d c-p d-p"},
                     {"A title\n2 1\n2\n1\n", "1-2", "", {.format = "metis", .skip = 1}}});
  ExpectRefusals("g.graph", {{"a b\n", "read as metis; --format chooses another"},
                             {"1 2\n", "--format takes one of edges, csv", "", {.format = "pdf"}},
                             {"1 0\n\n", "--radius applies to tables", "", {.radius = 1}},
                             {"", "the file is empty"}});
}

TEST(Bytes, AreDecoded) {
  ExpectGraphs("g.txt",
               {{"Z\xFCrich \x80\n\xE2\x82\xAC Z\xC3\xBCrich\n", "Zürich-€", "line 1 is not UTF-8"},
                {"\xA3\xF3\x64\x9F x\n", "Łódź-x", "", {.encoding = "windows-1250"}},
                {"\xFF\xFE" + Widen("\xE9 b\n", "x\0"s), "é-b"},
                {"1 2\n\xEF\xBB\xBF"
                 "2 3\n",
                 "1-2 2-3"},
                {"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xA3'/>"
                 "</graph></graphml>",
                 "Ł"}});
}

TEST(Bytes, MayBreakAnywhereBetweenBlocks) {
  for (std::size_t shift = 0; shift < 12; ++shift) {
    const std::string text =
        "%" + std::string(internal::kBlockBytes - shift, ' ') + "\r\né b\r\nb c\r\n\"\r\n";
    ExpectRefusals("g.txt", {{text, "line 4: a quote is not closed"}});
    ExpectGraphs("g.txt", {{text.substr(0, text.size() - 3), "é-b b-c"}});
  }
}

TEST(Bytes, ThatAreDamagedAreRefused) {
  const std::string gzip = Gzip("1 2\n2 3\n");
  const std::string xz = Xz("1 2\n2 3\n");
  std::string bad_checksum = gzip;
  bad_checksum[gzip.size() - 6] ^= 1;
  ExpectRefusals("g.txt",
                 {{gzip.substr(0, gzip.size() - 2), "gzip data is cut short"},
                  {bad_checksum, "gzip data is damaged"},
                  {xz.substr(0, xz.size() - 2), "xz data is cut short"},
                  {"1 2\n2 3\n\0\0\0"s, "line 3: a zero byte"},
                  {"\xFF\xFE"
                   "1\0 \0002"s,
                   "cut short inside a character"},
                  {"a b\n\x81 b\n", "line 2: this is neither UTF-8 nor Windows-1252"},
                  {"a b\n\xFF b\n", "line 2: this is not utf-8", "", {.encoding = "utf-8"}},
                  {"a b\n", "'runes' is unknown", "", {.encoding = "runes"}},
                  {"<?xml encoding='x\xFF'?>", "the encoding 'x?' is unknown"},
                  {"PK\3\4", "zip archive"}});
}

TEST(Limits, RefuseHeadersThatAskForTooMuch) {
  ExpectRefusals(
      "-", {{"p edge 1000000000000 1\ne 1 2\n", "line 1: past the limit of 500000000 nodes"},
            {"p edge 400000000 1\ne 1 2\n", "nodes without edges"},
            {"p edge 2 1000000000000\ne 1 2\n", "but the file has 1"},
            {"p edge 99999999999999999999 1\n", "too large"},
            {"*Vertices 400000000\n*Edges\n", "nodes without edges"},
            {"400000000 1\n1 2\n", "nodes without edges"},
            {"400000000 0\n", "nodes without edges", "", {.format = "metis"}},
            {":~~~~~~~~\n", "past the limit"},
            {"graph [" + Repeat("a [", 1000), "100 levels of nesting"},
            {"graph " + Repeat("{", 1000), "100 levels of nesting"},
            {"{\"a\":" + Repeat("[", 1000), "100 levels of nesting"},
            {"<graphml>" + Repeat("<graph><node id='a'>", 101) + Repeat("</node></graph>", 101) +
                 "</graphml>",
             "100 levels of nesting"},

            {"graph { subgraph s {" + Numbers(4000) + "} -- subgraph s {} }", "between groups"},
            {std::string(5000, 'a') + " b\n", "4096 bytes in a name"}});
}

TEST(Limits, HoldForSizes) {
  const std::string blocks = Repeat("1 2\n", 200'000);
  ExpectRefusals("-", {{Gzip(blocks), "1000 bytes in a file"}}, {.file_bytes = 1000});
  ExpectRefusals(
      "-",
      {{"1 2\n" + std::string(1 << 20, '1'), "line 2: past the limit of 1000 bytes in a line"}},
      {.line_bytes = 1000});
  ExpectRefusals("-", {{Sample("kite.gml"), "100 bytes"}}, {.document_bytes = 100});
  ExpectRefusals("-", {{blocks, "past the limit of 3 edges"}, {Sample("kite.mtx"), "3 edges"}},
                 {.edges = 3});
  ExpectRefusals("-", {{"a b\nb c\n", "2 nodes"}, {"1 2\n2 3\n", "2 nodes"}}, {.nodes = 2});
  ExpectRefusals("-", {{"1 2 3 4\n", "3 columns"}}, {.columns = 3});
}

TEST(Metis, FollowsTheManual) {
  ExpectGraphs("g.graph", {{"4 2\n2\n1 4\n\n2\n", "1-2 2-4 3"},
                           {"2 1 110 2\n9 7 7 2\n9 7 7 1\n", "1-2", "weights"},
                           {"3 2\n\n2\n\n1 3\n% comment\n\n2\n", "1-2 2-3"},
                           {"3 2\n1\n0 2\n1\n", "0-1 1-2", "0 to 2"},
                           {"3 1\n2\n1\n", "1-2 3", "after 2 of 3 rows"},
                           {"2 1\n1 2\n1\n", "1-2", "1 self-loop"}});
  ExpectRefusals("g.graph",
                 {{"3 2\n2\n1 3\n", "line 1: the header declares 3 nodes but the file has 2"},
                  {"2 2\n2\n1\n", "declares 2 edges but the file has 1"},
                  {"3 2\n2\n1 3\n1\n", "line 3: node 2 lists 3, but node 3 does not list 2"},
                  {"2 1\n2\n1\n1\n", "line 4: more rows"},
                  {"2 1 1\n2 5\n1\n", "line 3: a weight"},
                  {"2 1 7\n2\n1\n", "expected a format"}});
}

TEST(MatrixMarket, ReadsCoordinatesAndArrays) {
  const std::string banner = "%%MatrixMarket matrix ";
  ExpectGraphs("-", {{"%matrixmarket Coordinate\n\n3 3 1\n0 2\n", "0-2 1", "0 to 2"},
                     {banner + "coordinate complex hermitian\n2 2 1\n2 1 1 -1\n", "1-2", "weights"},
                     {banner + "array real general\n3 3\n0\n0\n0\n0\n0\n.5\n0\n0\n0\n", "1 2-3",
                      "directions"},
                     {banner + "array real symmetric\n3 3\n0\n0\n1\n0\n0\n0\n", "1-3 2"},
                     {banner + "array real skew-symmetric\n3 3\n1\n0\n0\n", "1-2 3"}});
  ExpectRefusals("g.mtx",
                 {{"2 3 1\n1 3\n", "2 by 3"},
                  {"2 2 1\n1 2\n2 1\n", "declares 1 edge but the file has 2"},
                  {"2 2 1\n1 3\n", "line 2: expected a node number from 1 to 2, found '3'"},
                  {"2 2 2\n0 1\n1 2\n", "both a node 0 (line 2) and a node 2 (line 3)"},
                  {banner + "array real general\n2 2\n1\n", "cut short at row 2"}});
}

TEST(Dimacs, ReadsEachKindOfLine) {
  ExpectGraphs("-", {{"p sp 3 2\na 1 2 7\nc late\na 3 2 1\n", "1-2 2-3", "directions"},
                     {"p edge 2 1\ne 1 2\ne 2 1\n", "1-2", "both directions"}});
  ExpectRefusals("g.gr",
                 {{"p tw 3 2\n1 2\n", "line 1: the header declares 2 edges but the file has 1"},
                  {"p tw 3 1\n1\n", "line 2: a node number is missing"},
                  {"p cnf 3 1\n1 2 0\n", "not a graph"},
                  {"e 1 2\n", "expected a line such as 'p edge"}});
}

TEST(Hcp, NeedsItsClosingMark) {
  const std::string top = "NAME: x\nDIMENSION:3\nEDGE_DATA_SECTION\n";
  ExpectGraphs("-", {{top + "1 2\n2 3\nEOF", "1-2 2-3"},
                     {top + "1 2\n-1\nFIXED_EDGES :\n1 2\n-1\nEOF\n", "1-2 3", "fixed edges"}});
  ExpectRefusals("g.hcp", {{top + "1 2\n", "do not end with -1"},
                           {top + "1 2 9\n-1\n", "line 4: "},
                           {top + "1 2\n-1\n2 3\n", "line 6: found '2 3' after the end"},
                           {"TYPE : TSP\n", "ends without"}});
}

TEST(Pajek, ReadsEachSection) {
  ExpectGraphs("-", {{"*vertices 3\n*matrix\n0 1 0\n0 0 2\n0 0 0\n", "1-2 2-3", "weights"},
                     {"*Vertices 3 1\n*Matrix\n0 1\n", "1-3 2", "directions"},
                     {"*Vertices 3\n*Arcslist\n1 -2 3\n", "1-2 1-3", "weights"},
                     {"*Vertices 2\n*Edges :1 \"likes\"\n1: 1 2\n*Partition p\n*Vertices 2\n7\n8\n",
                      "1-2"}});
  ExpectRefusals("g.net", {{"*Vertices 3\n1 \"a\"\n", "without *Edges or *Arcs"},
                           {"*Vertices 2\n*Matrix\n0 1\n", "declares 4 values but the file has 2"},
                           {"*Vertices 2\n*Edges\n1 2\n*Network b\n", "line 4: a second graph"}});
}

TEST(Graph6, ReadsAllThreeCodes) {
  // The first three are the examples of nauty's formats.txt.
  ExpectGraphs("-", {{"DQc\n", "0-2 0-4 1-3 3-4"},
                     {":Fa@x^\n", "0-1 0-2 1-2 3 4 5-6"},
                     {"&DI?AO?\n", "0-2 0-4 1-3 3-4", "directions"},
                     {">>graph6<<" + Sample("kite.g6"), "0-1 0-2 1-2 2-3 3-4 5"},
                     {Sample("kite.s6"), "0-1 0-2 1-2 2-3 3-4 5"}});
  std::string sixty_three = "0-1";
  for (int v = 2; v < 63; ++v) sixty_three += Concat(" ", v);
  ExpectGraphs("-", {{"~??~_" + std::string(325, '?'), sixty_three}});
  ExpectRefusals("g.g6", {{"DQ\n", "takes 2 characters but the line has 1"},
                          {"DQc\nDQc\n", "line 2: a second graph"},
                          {"D1c\n", "only the characters"}});
}

TEST(Documents, NameTheLineOfAFault) {
  const std::string open = "<graphml>\n<graph>\n";
  const std::string close = "</graph></graphml>";
  ExpectRefusals(
      "-", {{"graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: the node '1' is declared twice"},
            {"graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]",
             "line 2: an edge names the node '2'"},
            {"graph [\nnode [ label \"a\" ] ]", "line 2: a node has no id"},
            {"graph [ ]\ngraph [ ]", "line 2: a second graph"},
            {open + "<node/>" + close, "line 3: <node> has no id"},
            {open + "<hyperedge/>" + close, "line 3: <hyperedge> is not supported"},
            {open + "<node id='a'>" + close, "line 3: malformed XML"},
            {open + "<node id='&#1;'/>" + close, "line 3: the name '?' has a control character"},
            {"<!DOCTYPE g [<!ENTITY a 'b'>]>" + open + close, "entities"},
            {"<html></html>", "found 'html'"},
            {"{\"nodes\": [\n{]}", "line 2: malformed JSON"},
            {R"({"nodes": [{"id": 1}]})", R"("links" or "edges")"},
            {R"({"nodes": [{}], "links": []})", R"(has no "id")"}});
}

TEST(Documents, SayThatDirectionsAreIgnored) {
  ExpectGraphs("-", {{"digraph { b -> a }", "b-a", "directions"},
                     {"graph [ directed 1 node [ id 0 ] ]", "0", "directions"},
                     {"<graphml><graph><node id='a&amp;'/><node id='b'/>"
                      "<edge source='b' target='a&amp;' directed='true'/></graph></graphml>",
                      "a&-b", "directions"}});
}

TEST(Dot, ReadsASoundFileAfterEachKindOfFault) {
  for (const Case& fault :
       std::vector<Case>{{"graph {\na -- \"b }", "line 2: a quote is not closed"},
                         {"graph { a /* }", "a comment is not closed"},
                         {"graph {\n\na -> b }", "line 3: malformed DOT"},
                         {"graph {\n1a -- b }", "line 2: malformed DOT"},
                         {"graph { a }\ngraph { b }", "line 2: found 'graph' after the graph"},
                         {"graph { a@b }", "needs quotes"},
                         {"graph { a [ b " + std::string(1200, 'x') + " ] }", "expected '='"},
                         {"graph { " + std::string(1200, '1') + "a }", "needs quotes"}}) {
    ExpectRefusals("g.dot", {fault});
    ExpectGraphs("g.dot", {{Sample("kite.dot"), kKite, "weights"}});
  }
  ExpectGraphs("g.dot", {{"strict graph {" + Repeat("a -- b\n", 5000) + "}", "a-b"},
                         {"graph { a" + Repeat(" -- a", 2000) + "}", "a", "2000 self-loops"}});
}

TEST(Dot, FollowsTheGrammar) {
  ExpectGraphs(
      "g.dot",
      {{"GRAPH g { a, b -- c:p:n -- subgraph s { d { e } } [x=1; y=2] [z=3] }", "a-c b-c c-d c-e"},
       {"graph { subgraph s { a } b -- subgraph s { c } rank = same; edge [] }", "a-b b-c"},
       {R"(graph { "a" + "\"b\\" -- -.5 -- <<i>c</i>> -- "d\
e" })",
        R"(a"b\\--.5 -.5-<i>c</i> <i>c</i>-de)"},
       {"graph {\n# 1 \"file\"\n\"node\" -- é /* } */ }", "node-é"}});
}

TEST(Limits, StopAFileThatUnpacksWithoutEnd) {
  const std::string member = Gzip("#" + std::string(1 << 24, ' ') + "\n");
  ExpectRefusals("-", {{Gzip("1 2\n") + Repeat(member, 400), "200 times its size"}});
}

TEST(AnyFormat, TakesWhatItsProgramsWrite) {
  const std::string hcp = "NAME: x\nDIMENSION: 2\nEDGE_DATA_SECTION\n1 2\n-1\n";
  ExpectGraphs("-",
               {{Gzip("1 2\n") + std::string(600'000, '\0'), "1-2"},
                {hcp + "DISPLAY_DATA_SECTION\n1 0 0\n2 5 5\nEOF\n", "1-2"},
                {"*Vertices 2\n*Edges\n1 2\n*Hierarchy h\n2 0 0 \"root\"\n", "1-2"},
                {"graph [ node [ id 1 ] node [ id +2 ] edge [ source +1 target 2 ] ]", "1-2"},
                {"%%MatrixMarket matrix array real general\n2 2\n0\n1e-400\n0\n0\n", "1-2", "*"}});
  ExpectRefusals(
      "-",
      {{"<graphml><graph><node id='a'><locator/></node></graph></graphml>", "<locator>"},
       {"<graphml><graph>\n<node id='a&#x00;b'/></graph></graphml>", "line 2: malformed XML"}});
}

TEST(Limits, LetADocumentFillOneLine) {
  const std::string blanks(3 * internal::kBlockBytes, ' ');
  for (const std::string& text :
       {R"({"links": [[1, 2]])" + blanks + "}",
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ]" + blanks + "]",
        "<?xml version='1.0'?>\n<graphml><graph><node id='1'/><node id='2'/><edge source='1' "
        "target='2'/>" +
            blanks + "</graph></graphml>"}) {
    EXPECT_EQ(
        Drawing(internal::ReadGraphFile(internal::OpenMemory(text), "-", {}, {.line_bytes = 1000})),
        "1-2");
  }
}

TEST(ReadGraph, NamesTheFileAndTellsFaultsApart) {
  const ScratchFolder folder;
  const std::string path = folder.Write("g.gr", "p tw 2 1\n1 x\n");
  EXPECT_EQ(
      ReadGraph(path).status(),
      absl::InvalidArgumentError(path + ", line 2: expected a node number from 1 to 2, found 'x'"));
  EXPECT_TRUE(absl::IsNotFound(ReadGraph(folder.Path("missing")).status()));
  EXPECT_TRUE(absl::IsNotFound(ReadGraph(folder.Path("")).status()));
  EXPECT_TRUE(
      absl::IsResourceExhausted(ReadGraph(folder.Write("big.gr", "p tw 4000000000 0\n")).status()));
}

TEST(ReadGraph, ReadsStandardInput) {
  const ScratchFolder folder;
  ASSERT_NE(std::freopen(folder.Write("g", Xz(Sample("kite.mtx"))).c_str(), "rb", stdin), nullptr);
  const auto file = ReadGraph("-");
  ASSERT_TRUE(file.ok()) << file.status();
  EXPECT_EQ(Drawing(*file), kKite);
}

}  // namespace
}  // namespace stillwood

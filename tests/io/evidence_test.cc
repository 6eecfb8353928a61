// Of the readings of a table, the one with the most evidence is taken, or the table is refused.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <set>
#include <sstream>
#include <string>

#include "io/src/text/words.h"
#include "stillwood/random.h"
#include "tests/io/files.h"

namespace stillwood {
namespace {

using internal::Concat;

// The file is refused for `cause`, and each piece of advice gives a graph. One gives `meant`. If
// that is empty, no advice may be offered.
void ExpectAdvice(const std::string& text, const std::string& cause, const std::string& meant) {
  SCOPED_TRACE(text.substr(0, 200));
  const ScratchFolder folder;
  const std::string path = folder.Write("g.txt", text);
  const std::string message(ReadGraph(path).status().message());
  ASSERT_NE(message.find(cause), std::string::npos) << message;
  std::set<std::string> advised;
  for (std::size_t at = 0; (at = message.find("\n  --", at + 1)) != std::string::npos;) {
    std::istringstream flags(message.substr(at, message.find("  reads", at) - at));
    ReadOptions options;
    for (std::string flag, value; flags >> flag >> value;) {
      std::erase(value, '\'');
      if (flag == "--skip") options.skip = std::stoul(value);
      if (flag == "--header") options.header = value == "yes";
      if (flag == "--columns") options.columns = value;
      if (flag == "--format") options.format = value;
      if (flag == "--separator") options.separator = value;
      if (flag == "--missing") options.missing = value;
    }
    const auto file = ReadGraph(path, options);
    ASSERT_TRUE(file.ok()) << flags.str() << ": " << file.status();
    advised.insert(Drawing(*file));
  }
  EXPECT_TRUE(meant.empty() ? advised.empty() : advised.contains(meant)) << message;
}

std::string Lines(int count, const auto& line) {
  std::string text;
  for (int i = 1; i <= count; ++i) text += line(i) + '\n';
  return text;
}

TEST(Evidence, IsEnoughInForestsBipartiteListsAndSmallComponents) {
  ExpectGraphs("g.txt", {{"1 2\n3 4\n5 6\n", "1-2 3-4 5-6"},
                         {"1 2 3\n3 4 1\n5 6 6\n", "1-2 3-4 5-6", "weights"},
                         {"a b\nc d\ne f\n", "a-b c-d e-f", "*"},
                         {"1 2 5\n2 3 1\n3 4 2\n", "1-2 2-3 3-4", "weights"},
                         {"2 1 3\n3 1 4\n4 2 1\n", "1-2 1-3 2-4", "weights"},
                         {"ann 7\nann 8\nbob 7\n", "ann-7 ann-8 7-bob", "*"},
                         {"u1,Tea,5\nu1,Ale,3\nu2,Ale,1\n", "u1-Tea u1-Ale Ale-u2", "weights"},
                         {"x1 hub\nx2 hub\nx3 hub\n", "x1-hub hub-x2 hub-x3", "*"},
                         {"node1 node2\nnode2 node3\n", "node1-node2 node2-node3", "for an edge"},
                         {"node1 node2\nnode_1 node_3\n", "node_1-node_3"},
                         {"source target\nsource sink\n", "source-sink", "for a header"},
                         {"s a\nsource target\na target\n", "s-a a-target source-target"}});
}

TEST(Evidence, IsLackingInOtherFormats) {
  ExpectAdvice("1 Oslo\n2 Bergen\n3 Bodø\n#\n1 2\n1 3\n", "line 5: edges seem to start", "1-2 1-3");
  ExpectAdvice("id,name\n1,x\n2,y\nfrom,to\n1,2\n", "has sections", "1-2");
  ExpectAdvice("dl, n = 3\nformat=edgelist1\ndata:\n1 2\n2 3\n", "does not know", "1-2 2-3");
  ExpectAdvice("LEDA.GRAPH\nstring\nint\n-2\n2\n|{a}|\n|{b}|\n1\n1 2 0 |{7}|\n", "line ", "");
  ExpectAdvice("3 2\n0 50 60\n1 70 80\n2 90 95\n0 1 5\n1 2 7\n", "like counts", "0-1 1-2");
  ExpectAdvice("# a\nb\nc\n# b\nc\n", "no row has two names", "");
  ExpectAdvice("# a\nb 1\nc 2\n# b\nc 1\n", "comments name nodes", "");
  ExpectAdvice("id,label\nn1,Red Mill\nn2,Old Well\nlinks>one,two\nn1,n2\n", "edges seem to start",
               "n1-n2");
  ExpectAdvice("1 2\n1 7 5 6\n1 6 4\n5 6\n", "do not split alike", "");
  ExpectAdvice("a-b\nb-c\n", "no row has two names", "a-b b-c");
  ExpectAdvice("1 2\n2 3\n1 3\nEnd of file\n", "line 4: 'End of file' is unlike", "");
  const std::string nodes = Lines(3000, [](int i) { return Concat(i, " site", i); });
  ExpectAdvice(nodes + "#\n1 2\n", "line 3002: '1 2' is unlike", "");
}

TEST(Evidence, IsLackingInTablesOfNodes) {
  ExpectAdvice("Id,Label\np1,Red Mill\np2,Old Well\n", "table of nodes", "");
  ExpectAdvice("node,age\n1,3\n2,1\n3,40\n", "table of nodes", "");
  ExpectAdvice("id,colour,size\n1,red,big\n2,red,small\n3,blue,big\n", "table of nodes",
               "red-big red-small big-blue");
  ExpectAdvice(Lines(3000, [](int i) { return Concat(i, ",Site ", i % 7); }), "table of nodes", "");
}

TEST(Evidence, TellsListsOfNeighbours) {
  ExpectGraphs("g.adjlist", {{"1 2 3\n2 4\n", "1-2 1-3 2-4"},
                             {"a: b c\nb: c\n", "a-b a-c b-c"},
                             {"node,neighbors\n1,\"[2, 3]\"\n2,[]\n", "1-2 1-3"},
                             {"a 2\nb {}\nc {'w': 1}\nb 0\n", "a-b a-c"},
                             {"1 2 0.5\n1 3 0.5\n", "1-2 1-3", "weights"}});
  ExpectGraphs("-", {{"0 1 2 3\n1 2\n2\n3\n", "0-1 0-2 0-3 1-2", "lists of neighbours"}});
  ExpectAdvice("0 1 2\n1 2\n2 3\n", "clearly the best", "0-1 0-2 1-2 2-3");
  ExpectAdvice("1 2 4\n2 1 3\n3 2 4\n4 1 3\n", "lists of neighbours", "1-2 1-4 2-3 3-4");
  ExpectAdvice("a\tb,c\nb\tc\nc\ta\n", "lists of neighbours", "a-b a-c b-c");
  ExpectRefusals("g.adjlist", {{"a 2\nb {}\n", "cut short"}});
}

TEST(Evidence, TellsMatrices) {
  ExpectGraphs("g.csv", {{"0,1,1\n1,0,0\n1,0,0\n", "1-2 1-3", "adjacency matrix"},
                         {"Flows\n,a,b,c\na,0,2,0\nb,2,0,1.5\nc,0,1.5,0\n", "a-b b-c", "weights"},
                         {"to,a,b,c\nc,1\nb,,,\na,,NA\n", "a-c b", "directions"},
                         {"X7 X8 X9\n7 0 1 0\n8 1 0 0\n9 0 0 0\n", "7-8 9", "matrix"},
                         {"a,b,c\n0,0,1\n0,0,0\n1,0,0\n", "a-c b", "matrix"},
                         {"0 1\n0 0\n", "1-2", "directions", {.format = "matrix"}}});
  ExpectAdvice("0 1 5\n2 0 3\n1 2 0\n", "clearly the best", "1-2 1-3 2-3");
  ExpectAdvice(",p,q,r\na,1,0,1\nb,1,0,0\n", "line 2", "");
  ExpectAdvice(",a,b,c,note\na,0,1,0,x\nb,1,0,0,y\nc,0,0,0,z\n", "a matrix that", "");
  ExpectAdvice("0 0 1\n0 1 0\n1 0 0\n0 1 1\n", "not square", "");
  ExpectAdvice("0 1 0\n1 0 1\n", "not square", "");
  const std::string row = Lines(600, [](int) { return std::string("0"); });
  std::string wide = row;
  std::ranges::replace(wide, '\n', ' ');
  ExpectRefusals("g.txt", {{Lines(599, [&](int) { return wide; }), "fewer rows than its 600"}});
}

TEST(Evidence, ChoosesTheColumns) {
  ExpectGraphs("g.csv", {{"line,bus0,bus1\n1,1,2\n2,2,4\n", "1-2 2-4", "columns 2 and 3"},
                         {"km,way,u,v\n1.5,9,1,2\n2.5,9,2,3\n", "1-2 2-3", "columns 3 and 4"},
                         {",0,1\n0,5,6\n1,6,7\n", "5-6 6-7", "columns 2 and 3"},
                         {"0,1\nash,elm\n", "ash-elm", "for a header"},
                         {"Host A,Port A,Host B,Port B\nx,1,y,1\ny,2,z,1\n", "x-y y-z", "1 and 3"},
                         {"from_name,from_id,to_id,to_name\na,1,2,b\n", "a-b", "1 and 4"},
                         {"id,parent,size\n2,1,9\n3,1,9\n", "1-2 1-3", "1 and 2"},
                         {"K-1,lon,par\nK-2,par,ams\n", "lon-par par-ams", "2 and 3"},
                         {"employee,manager\nann,bob\n", "ann-bob", "for a header"}});
  ExpectAdvice(
      Lines(30, [](int i) { return Concat(500 + i / 2 * 20, ' ', i % 3, ' ', (i + 1) % 3); }),
      "first two columns", "0-1 0-2 1-2");
  ExpectGraphs("g.txt", {{"ash eats elm\nelm eats oak\n", "ash-elm elm-oak", "1 and 3"}});
  ExpectAdvice("ash eats elm\nfir eats oak\n", "clearly the best", "ash-elm fir-oak");
  ExpectAdvice("0 0 1\n1 0 2\n2 2 3\n", "first two columns", "0-1 0-2 2-3");
  ExpectAdvice("from,to\nto,b\nb,from\n", "may be a header", "to-b b-from");
  ExpectAdvice("0,1\n10,11\n11,12\n", "may be a header", "10-11 11-12");
}

TEST(Evidence, PassesOverTimesKeysAndCounters) {
  ExpectGraphs("g.csv", {{"time,start,end\n1600000051,ash,elm\n1600000006,fir,oak\n",
                          "ash-elm fir-oak", "2 and 3"},
                         {"name,a,b\ne0,7f,0a\ne1,3c,9e\n", "7f-0a 3c-9e", "2 and 3"},
                         {"1,0,1600000000,4\n1,2,1600000034,7\n", "0-1 1-2", "1 and 2"},
                         {"Von Nach name\nr0 r0 e1\nr4 r1 e2\nr0 r1 e3\nr3 r1 e4\n",
                          "r0-r1 r4-r1 r1-r3", "1 and 2"}});
}

TEST(Evidence, AdvisesQuotesAndNoFlagsIfBlanksSplitNames) {
  for (const char* text :
       {"Le Mans Agen\nAgen Pau\nPau Le Mans\n", "Agen Le Mans 1\nAgen St Malo 1\nLe Mans Pau 1\n",
        "Le Mans Agen Pau\nAgen Pau\nPau\n"})
    ExpectAdvice(text, "Put double quotes around any name", "");
}

TEST(Evidence, ChoosesTheSeparator) {
  ExpectGraphs("g.csv", {{"(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)"},
                         {"| from | to |\n|---|:--|\n| a | b |\n", "a-b"},
                         {"(0, 0),(0, 1)\n", "(0, 0)-(0, 1)", "*"},
                         {"Rye,UK Ayr,UK 2\nEly,UK Ayr,UK 1\n", "Rye,UK-Ayr,UK Ayr,UK-Ely,UK", "*"},
                         {"a b \"1, 2\"\nb c \"3, 4\"\n", "a-b b-c", "weights"}});
  ExpectAdvice("Rye Ayr\nAyr Ely\nEly St Ives\n", "is unlike the other rows", "");
}

TEST(Evidence, KnowsWhatACellMeans) {
  ExpectGraphs("g.csv", {{"\"from\",\"to\"\n\"NA\",\"b\"\n\"c\",NA\nNA,NA\n", "NA-b c", "no node"},
                         {"from,to\nNA,ZA\n", "NA-ZA", "for a name"},
                         {"from,to\nash,elm\noak,NA\n", "ash-elm oak", "no node"},
                         {"1 2\n3 NaN\n", "1-2 3", "no node"},
                         {"a,b\nb,x\n", "a-b", "*", {.missing = "x,y"}},
                         {"% bip unweighted\n1 1\n1 2\n", "L1-R1 L1-R2", "bipartite"},
                         {"from,to\nOld Mill,b\nb,Old\u00A0Mill\n", "Old Mill-b", "no-break"},
                         {"from,to\nOld\u00A0Mill,b\n", "Old\u00A0Mill-b"},
                         {"from,to,km\na,b,1\nTotal,,1\n", "a-b", "Total"},
                         {"from,to\nTotal,Shell\n", "Total-Shell"},
                         {"from,to\n#a,b\nb,#a\n#c,b\n", "#a-b b-#c", "for names"}});
}

TEST(Evidence, IsLackingInKeywordsCoordinatesDatesAndLongRows) {
  ExpectAdvice("arc 4 5\narc 5 6\narc 4 6\n", "first two columns", "4-5 4-6 5-6");
  ExpectGraphs("g.txt",
               {{"link p q\nlink q r\nlink p r\n", "p-q p-r q-r", "2 and 3"},
                {"lat1,lon1,lat2,lon2,port1,port2\n1.5,2.5,3.5,4.5,p,q\n3.5,4.5,5.5,0.5,q,r\n",
                 "p-q q-r", "5 and 6"}});
  for (const char* text : {"x0,y0,x1,y1\n1,2,3,4\n3,4,5,1\n", "1 0.0 5 5\n2 0.0 9 5\n3 0.0 9 8\n"})
    ExpectAdvice(text, "a measure", "");
  ExpectAdvice("0 0 7 0\n7 0 7 3\n7 3 9 3\n0 0 0 3\n0 3 7 3\n", "coordinates", "");
  for (const char* dates : {"2021-03-04,2022-01-01", "1/2/20,3/4/20", "06:00,14:00"})
    ExpectAdvice(Concat("name,from,to\nann,", dates, "\nbob,", dates, "\n"), "names of nodes", "");
  for (const char* text : {"1 2 2 3 3 4\n", "5,5,6,7\n6,7,7,8\n", "(1, 2), (2, 3), (3, 4)\n"})
    ExpectAdvice(text, "too few and too long", "");
}

TEST(Evidence, ForAHeaderSurvivesGapsInTheRows) {
  ExpectGraphs("g.csv",
               {{"Da,A,km\nAsti,Bra,\nCuneo,Fano,3\n", "Asti-Bra Cuneo-Fano", "a header"},
                {"Da,A,km\nAsti\nCuneo,Fano,3\n", "Asti Cuneo-Fano", "a header"},
                {"Da A km\nAsti Bra ?\nBra Fano 3\nRho\n", "Asti-Bra Bra-Fano Rho", "a header"}});
}

TEST(Evidence, TellsApostrophesFromQuotes) {
  ExpectGraphs("g.csv", {{"from,to\n't Gooi,Forli'\n", "'t Gooi-Forli'"},
                         {"from,to,km\n'Rho, MI',Bra,\n", "Rho, MI-Bra"}});
}

TEST(Evidence, TellsWhatStandsForNoEdgeInAMatrix) {
  for (const std::string none : {"inf", "-", "x", "NaN"}) {
    ExpectGraphs("g.txt", {{Concat(none, " 5 6\n5 ", none, " 7\n6 7 ", none, "\n"), "1-2 1-3 2-3",
                            "matrix"}});
  }
  const std::string minus = "0 4 -1.0\n4 0 2\n-1 2 0\n";
  ExpectAdvice(minus, "unless -1 stands for no edge", "1-2 2-3");
  ExpectGraphs("g.txt", {{minus, "1-2 1-3 2-3", "matrix", {.missing = "none"}}});
  ExpectGraphs("g.adjlist", {{"1 2 3 -1\n4 -1\n", "1-2 1-3 4", "", {.missing = "-1"}}});
}

TEST(Evidence, LeadsToNoAdviceThatGivesAWrongGraph) {
  ExpectGraphs("g.txt", {{"4\n2\n1 2 7\n2 3 7\n", "1-2 2-3 4", "for counts"},
                         {"3 2\n1 2 7\n2 3 9\n", "1-2 2-3", "for counts"},
                         {"p -> q, r\nq -> r\n", "p-q p-r q-r", "lists of neighbours"}});
  ExpectAdvice("4\n9\n1 2 7\n2 3 7\n", "like counts", "1-2 2-3");
  ExpectAdvice("grid = [\n1 2 0.1 5;\n2 3 0.2 5;\n1 3 0.2 5;\n];\n", "'];' is unlike", "");
  ExpectAdvice(Lines(8, [](int i) { return Concat("gain ", i, ' ', i % 8 + 1, " -7"); }) +
                   "noise 1 -9.5 4\nnoise 2 -9.5 4\n",
               "line 9: 'noise", "");
}

// The threads take plain lines, and leave the others to be read in their turn.
TEST(LargeTable, IsReadAsRowByRow) {
  Random random(1);
  const std::string text = Lines(150'000, [&](int) {
    const std::string u = std::to_string(random.Below(100'000));
    const std::string v = std::to_string(random.Below(100'000));
    const std::array odd = {
        Concat("# ", u),    Concat(u, ",1e+05,2"),      Concat('"', u, "\",", v, ",\"a\n1,2,3\n\""),
        Concat(u, ",NA,2"), Concat(u, ",4000000000,1"), std::string()};
    return random.OneIn(10'000) ? odd[random.Below(odd.size())] : Concat(u, ',', v, ",0.5");
  });
  const ScratchFolder folder;
  const std::string path = folder.Write("g.csv", text);
  const GraphFile file = ReadGraph(path).value();
  // Words for no node might be numbers, so they keep the threads out.
  EXPECT_TRUE(Drawing(file) == Drawing(ReadGraph(path, {.missing = "NA"}).value()));
  EXPECT_EQ(file.names[file.names.size() - 2], "100000");
  const std::string line = Concat("line ", std::ranges::count(text, '\n') + 1, ": ");
  ExpectRefusals("g.csv", {{text + "The End\n", line + "'The End' is unlike"}});
}

}  // namespace
}  // namespace stillwood

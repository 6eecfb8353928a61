// What other programs export: SIF, JSON, workbooks and TSPLIB's points, and the labels of nodes.
#include <gtest/gtest.h>

#include <string>

#include "io/src/text/words.h"
#include "stillwood/io/tree_file.h"
#include "tests/io/files.h"
#include "tests/io/workbooks.h"

namespace stillwood {
namespace {

using internal::Concat;

TEST(Workbook, IsReadAsATable) {
  const std::string head = "<row r='2'><c r='B2' t='s'><v>0</v></c><c t='s'><v>1</v></c></row>";
  const auto sheet = [&](const std::string& cell, const std::string& after = "") {
    return Concat(head, "<row r='5'><c r='B5'><v>7</v></c>", cell, "</row></sheetData>", after);
  };
  const std::string links = sheet("<c r='C5' t='inlineStr'><is><t>\"a\", b</t></is></c>");
  const std::string other = sheet("<c><f>B5+1</f><v>8</v></c>");
  ExpectGraphs("-", {{Workbook({{"Blank", "</sheetData>"}, {"One", links}}), "7-\"a\", b"},
                     {Workbook({{"A", links}, {"Edges", other}}), "7-8", "only the sheet 'Edges'"},
                     {Workbook({{"A", links}, {"B", other}}), "7-8", "", {.sheet = "b"}},
                     {Workbook({{"A", links}, {"B", other}}), "7-8", "", {.sheet = "2"}}});
  ExpectRefusals("-", {{Workbook({{"A", links}, {"B", other}}), "--sheet 'A', --sheet 'B'"},
                       {Workbook({{"A", sheet("<c><f>1</f></c>")}}), "line 5: a formula"},
                       {Workbook({{"A", sheet("<c><f>B5</f><v>0</v></c>")}}), "line 5: a formula"},
                       {Workbook({{"A", sheet("<c t='s'><v>2</v></c>")}}), "line 5: a cell names"},
                       {Workbook({{"A", links}}).substr(0, 300), "cut short"},
                       {Zip({{"a.csv", "1,2\n"}}), "no .xlsx workbook"}});
  ExpectRefusals("-", {{Workbook({{"A", links + std::string(50'000, ' ')}}), "20000 bytes"}},
                 {.document_bytes = 20'000});
}

TEST(Workbook, ShowsEachCellAsASpreadsheetDoes) {
  const auto book = [](const std::string& rows, const std::string& after = "") {
    return Workbook({{"A", Concat("<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>", rows,
                                  "</sheetData>", after)}});
  };
  const auto text = [](const std::string& runs) {
    return Concat("<c t='inlineStr'><is>", runs, "</is></c>");
  };
  const std::string seven = "<c><v>7</v></c>";
  ExpectGraphs(
      "-",
      {{book(Concat("<row>", seven, text("<r><t>Le</t></r><r><t> </t></r><r><t>Mans</t></r>"),
                    "</row>")),
        "7-Le Mans"},
       {book(Concat("<row>", text("<t>a_x000D_\nb_x00E9_</t>"), text("<t>_x005F_x0041_</t>"),
                    "</row>")),
        "a bé-_x0041_"},
       {book("<row><c><v>8.1999999999999993</v></c><c><v>0.30000000000000004</v></c></row>"),
        "8.2-0.3"},
       {book(Concat("<row>", seven, "<c><v>0</v></c><c><f>1</f><v>0</v></c></row>")), "0-7", "*"},
       {book(Concat("<row>", seven,
                    "<c><v>8</v></c></row><row><c r='B3'><v>9</v></c></row><row><c "
                    "r='B4'><v>6</v></c></row>"),
             "<mergeCells><mergeCell ref='A2:A3'/></mergeCells>"),
        "6 7-8 7-9", "*"}});
}

TEST(Json, MayListEachNodesNeighbours) {
  ExpectGraphs(
      "-",
      {{R"({"p": ["q", "r"], "q": ["p"], "r": ["p"], "s": []})", "p-q p-r s"},
       {R"({"1": [2, 3], "2": [4]})", "1-2 1-3 2-4"},
       {R"({"p": {"q": {"weight": 2}}, "q": {"p": {"weight": 2}}})", "p-q", "weights"},
       {R"({"nodes": [{"id": 5}, {"id": 0}, {"id": 1}], "adjacency": [[{"id": 1}], [], [{"id": 5}]]})",
        "0 1-5"}});
  ExpectRefusals("-", {{R"({"source": [1, 2], "target": [2, 3]})", "its neighbours"},
                       {R"({"0": [0, 1], "1": [3, 4]})", "its neighbours"},
                       {R"({"p": {"p": 0, "q": 1}, "q": {"p": 1, "q": 0}})", "its neighbours"},
                       {R"({"nodes": [{"id": 1}], "adjacency": [[], []]})", "one list for each"}});
}

TEST(Sif, HasARelationBetweenTheNodes) {
  ExpectGraphs(
      "g.sif",
      {{Sample("kite.sif"), "1-2 1-3 2-3 3-4 4-5 6"},
       {"a b\tbinds to\tc d\n", "a b-c d"},
       {"PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tSOURCE\nx1\tpp\ty1\tdb\n", "x1-y1", "*"}});
  ExpectRefusals("g.sif", {{"a pp b\nb pp\n", "line 2: expected a node, a relation and a node"},
                           {"a pp b 0.5\n", "SIF has no weights"}});
}

TEST(Json, ComesInManyShapes) {
  ExpectGraphs(
      "-",
      {{R"({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]})",
        "a-b", "places"},
       {R"({"nodes": [{"name": "a"}, {"name": "a"}], "links": [{"source": 1, "target": 0}]})",
        "0-1", "places"},
       {R"({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": {"name": "a"}, "target": "b"}]})",
        "a-b"},
       {R"({"nodes": [{"id": 1}, {"id": 0}, {"id": 2}], "edges": [{"from": 0, "to": 2}]})",
        "0-2 1"},
       {R"({"graph": {"nodes": {"a": {}, "b": {}, "c": {}}, "edges": [{"source": "a", "target": "c"}]}})",
        "a-c b"},
       {R"({"graph": {"edges": [[8, 9]]}, "nodes": [1, 2], "links": [[1, 2]]})", "1-2"},
       {R"({"elements": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]})",
        "a-b"},
       {R"([["NaN", "b", {"w": NaN, "x": -Infinity}]])", "NaN-b"}});
  ExpectRefusals(
      "-",
      {{R"({"nodes": [{"name": 1}, {"name": 0}, {"name": 2}], "links": [{"source": 0, "target": 2}]})",
        "by place"},
       {R"({"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]})",
        "not declared"},
       {"[[0, 1, 1], [1, 0, 0], [1, 0, 0]]", "may not be edges"},
       {"[[0.5, 1], [2, 3]]", "may not be edges"},
       {R"([["a", "likes", "b"]])", "edge 1"},
       {R"({"graphs": [{"edges": [[1, 2]]}, {"edges": []}]})", "a second graph"}});
}

TEST(Tsplib, LinksPointsWithinTheRadius) {
  // 0.30 is half a degree, or 55.6 km.
  const std::string geo =
      "NAME: g\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 0.30 0\n";
  ExpectGraphs("-", {{Sample("points.tsp"), "1-2 3", "", {.radius = 1}},
                     {geo, "1-2", "", {.radius = 56}},
                     {geo, "1 2", "", {.radius = 55}}});
  ExpectRefusals("g.tsp",
                 {{Sample("points.tsp"), "connects them is 2"},
                  {"DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\nEOF\n", "declares 2 positions"},
                  {"DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n1 0 1\n", "two positions"},
                  {"DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\n", "lists no graph"}});
}

TEST(Labels, AreKeptInPicturesAndTreeFiles) {
  const ScratchFolder folder;
  for (
      const char* text :
      {R"(graph [ node [ id 1 label "Bod&#248; &amp; co" ] node [ id 2 label "2" ] ])",
       R"(<graphml><key id="k" for="node" attr.name="label"/><graph><node id="1"><data key="k">Bodø &amp; co</data></node><node id="2"/></graph></graphml>)",
       R"(<gexf><graph><nodes><node id="1" label="Bodø &amp; co"/><node id="2"/></nodes></graph></gexf>)",
       R"(graph { node [label="\N"]; 1 [label="Bodø\n& co"]; 2 })",
       R"({"nodes": [{"id": 1, "name": "Bodø & co"}, {"id": 2}], "links": []})",
       "*Vertices 2\n1 \"Bodø & co\"\n*Edges\n"}) {
    SCOPED_TRACE(text);
    const GraphFile file = ReadGraph(folder.Write("graph", text)).value();
    const Tree tree = {{kNoNode, 0}};
    for (const char* name : {"t.json", "t.graphml", "t.dot"}) {
      ASSERT_EQ(WriteTree(folder.Path(name), file, tree), absl::OkStatus());
      const NodeNames names = ReadGraph(folder.Path(name)).value().names;
      EXPECT_EQ(Concat(names[0], ':', names.label(0), ':', names.label(1)), "1:Bodø & co:2")
          << name;
      EXPECT_EQ(ReadTree(folder.Path(name), file).value(), tree);
    }
    ASSERT_EQ(WriteTree(folder.Path("t.svg"), file, {{kNoNode, kNoNode}}), absl::OkStatus());
    EXPECT_NE(Contents(folder.Path("t.svg")).find("Bodø &amp; co"), std::string::npos);
  }
}

}  // namespace
}  // namespace stillwood

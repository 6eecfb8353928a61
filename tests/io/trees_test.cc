// Tree files.
#include <gtest/gtest.h>

#include <set>
#include <string>

#include "stillwood/io/tree_file.h"
#include "stillwood/random.h"
#include "tests/io/files.h"

namespace stillwood {
namespace {

namespace fs = std::filesystem;

GraphFile Nodes(std::vector<std::string> names) {
  return {*Graph::FromEdges(static_cast<Node>(names.size()), {}), NodeNames(std::move(names))};
}

// Made of whatever has a meaning in some format.
std::vector<std::string> AwkwardNames(Random& random) {
  const std::vector<std::string> parts = {
      "=", "+",  "-", "@", "'", "\"", ",",  ";", "\t",  "\n",   " ",   "\\",       "%",
      "#", "//", "&", "<", "|", "0",  ".0", "é", " # ", "node", "```", "escaped:", "\xC2\xA0"};
  std::set<std::string> names;
  while (names.size() < 30) {
    std::string name;
    for (Node left = 1 + random.Below(4); left > 0; --left)
      name += parts[random.Below(static_cast<Node>(parts.size()))];
    names.insert(name);
  }
  return {names.begin(), names.end()};
}

TEST(TreeFile, ReadsBackInEveryFormat) {
  const ScratchFolder folder;
  Random random(1);
  for (int round = 0; round < 40; ++round) {
    GraphFile file = Nodes(AwkwardNames(random));
    Tree tree;
    for (Node v = 0; v < file.names.size(); ++v) {
      tree.parent.push_back(v == 0 || random.OneIn(9) ? kNoNode : random.Below(v));
      if (round % 2 == 0) tree.bad.push_back(random.OneIn(2));
      if (round % 3 == 0) file.positions.push_back({random.Fraction(), -1e-9, 1.0 * (round % 2)});
    }
    for (const char* name : {"t.csv", "t.json", "t.graphml", "t.dot"}) {
      ASSERT_EQ(WriteTree(folder.Path(name), file, tree), absl::OkStatus());
      const std::string text = Contents(folder.Path(name));
      const auto read = ReadTree(folder.Write("no-extension", Gzip(text)), file);
      ASSERT_TRUE(read.ok() && *read == tree) << read.status() << "\n" << text;
    }
  }
}

TEST(TreeFile, IsAGraphFileToo) {
  const ScratchFolder folder;
  for (const char* name : {"t.csv", "t.json", "t.graphml", "t.gv"}) {
    ASSERT_EQ(WriteTree(folder.Path(name), Nodes({"a", "b c", "d"}), {{kNoNode, 0, kNoNode}}),
              absl::OkStatus());
    const auto file = ReadGraph(folder.Path(name));
    ASSERT_TRUE(file.ok()) << file.status();
    EXPECT_EQ(Drawing(*file), "a-b c d") << name;
  }
}

TEST(TreeFile, KeepsFormulasFromASpreadsheet) {
  const ScratchFolder folder;
  const GraphFile file = Nodes({"=A1", "'=A1", "@x", "-5", "-5+1", "'s"});
  const Tree tree{{kNoNode, 0, 0, 0, 3, 3}, {true, false, false, true, false, false}};
  ASSERT_EQ(WriteTree(folder.Path("t.csv"), file, tree), absl::OkStatus());
  EXPECT_EQ(Contents(folder.Path("t.csv")), R"(node,parent,mark
"'=A1",,bad
"''=A1","'=A1",good
"'@x","'=A1",good
-5,"'=A1",bad
"'-5+1",-5,good
"'s",-5,good
)");
}

TEST(TreeFile, ReadsWhatOtherProgramsSave) {
  const ScratchFolder folder;
  const GraphFile file = Nodes({"1", "2", "=A1"});
  for (const char* text :
       {"\xEF\xBB\xBFMy tree\r\nParent;Node\r\n1;2\r\n;1\r\n;;\r\n2;'=A1\r\n",
        ",node,parent,mark\n0,1,,\n1,2,1.0,\n2,=A1,2.0,\n", R"(graph { "=A1" -- 2 -- 1 })",
        R"({"nodes": [{"id": 2}, {"id": 1}, {"id": "=A1"}],
            "edges": [{"source": 2, "target": 1}, {"source": 2, "target": "=A1"}]})"}) {
    const auto tree = ReadTree(folder.Write("tree", text), file);
    EXPECT_TRUE(tree.ok() && *tree == (Tree{{kNoNode, 0, 1}})) << text << tree.status();
  }
}

TEST(TreeFile, TakesNoRowForAComment) {
  const ScratchFolder folder;
  const auto tree = ReadTree(folder.Write("t.csv", "# node, parent\nnode,parent\n#1,\n%a # b,#1\n"),
                             Nodes({"#1", "%a # b"}));
  EXPECT_TRUE(tree.ok() && *tree == (Tree{{kNoNode, 0}})) << tree.status();
}

TEST(TreeFile, TellsAMalformedFileFromATreeOfAnotherGraph) {
  const ScratchFolder folder;
  const GraphFile file = Nodes({"a", "b", "c"});
  const auto expect = [&](absl::StatusCode code, const std::string& text,
                          const std::string& cause) {
    const absl::Status status = ReadTree(folder.Write("tree", text), file).status();
    EXPECT_TRUE(status.code() == code && status.ToString().find(cause) != std::string::npos)
        << text << status;
  };
  const std::string top = "node,parent,mark\na,,good\n";
  constexpr auto kMalformed = absl::StatusCode::kInvalidArgument;
  expect(kMalformed, "a,,good\n", "line 1: expected the header");
  expect(kMalformed, top + "z,a,good\nc,a,goo", "line 4: the mark of 'c' must be good or bad");
  expect(kMalformed, top + "b,a\n", "missing");
  expect(kMalformed, top + ",a,good\n", "line 3: the row has no node");
  constexpr auto kOther = absl::StatusCode::kFailedPrecondition;
  expect(kOther, top + "b,z,good\n", "line 3: the graph has no node 'z'");
  expect(kOther, top + "a,b,good\n", "line 3: the node 'a' is listed twice");
  expect(kOther, top + "c,a,good\n", "the first one missing is 'b'");
  expect(kOther, "graph { a -- b -- c -- a }", "cycle");
  expect(kOther, "graph { b [parent=a]; a -- b -- c }", "neither is the parent");
  expect(kOther, "graph { b [parent=a]; c [parent=a]; a -- b }", "no edge joins 'c'");
  expect(absl::StatusCode::kOk, "node,parent\na,b\nb,c\nc,a\n", "OK");
}

TEST(TreeFile, ReadsATableOfEdgesFromTheGivenRoots) {
  const ScratchFolder folder;
  const GraphFile file = Nodes({"a", "b", "c", "alone"});
  for (const char* text :
       {"a b\nc b\n", "A title\nkm;Target;Source\n1;a;b\n2;b;c\n", "from,to\nb,a\nb,c\n"}) {
    const std::string path = folder.Write("tree", text);
    EXPECT_EQ(ReadTree(path, file).value(), (Tree{{kNoNode, 0, 1, kNoNode}})) << text;
    EXPECT_EQ(ReadTree(path, file, std::vector<Node>{2}).value(), (Tree{{1, 2, kNoNode, kNoNode}}));
    EXPECT_FALSE(ReadTree(path, file, std::vector<Node>{4}).ok());
  }
}

TEST(TreeFile, WritesNothingWhereItCannot) {
  const ScratchFolder folder;
  fs::create_directory(folder.Path("folder.csv"));
  EXPECT_EQ(CheckTreePath(folder.Path("t.CSV")), absl::OkStatus());
  for (const char* name : {"t.txt", "t.csv.gz", "missing/t.csv", "folder.csv"}) {
    EXPECT_FALSE(CheckTreePath(folder.Path(name)).ok()) << name;
    EXPECT_FALSE(WriteTree(folder.Path(name), Nodes({"a"}), {{kNoNode}}).ok()) << name;
  }
  EXPECT_FALSE(WriteTree(folder.Path("t.csv"), Nodes({"a"}), {{7}}).ok());
  EXPECT_EQ(folder.List(), std::vector<std::string>{"folder.csv"});
}

}  // namespace
}  // namespace stillwood

// Reading in shares is held against ReadGraph: the same graph, names, notes and errors.
#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "cluster/src/files/distributed_file.h"
#include "stillwood/generate.h"
#include "tests/cluster/ranks.h"

namespace stillwood::test {
namespace {

namespace mpi = internal::mpi;
using absl::StrCat;

enum class Reader : std::uint8_t { kAllRanks, kRankZero, kNoOne };

// Returns the last note, or the error.
std::string ExpectRead(Reader reader, const std::string& name, const std::string& text,
                       const ReadOptions& options = {}) {
  SCOPED_TRACE(name);
  const mpi::World& world = TheWorld();
  const std::string path = WriteScratchFile(name, text);
  std::optional<mpi::DistributedFile> file;
  const absl::Status status =
      world.Together([&] { file = ReadDistributedGraph(world, path, options); });
  EXPECT_EQ(!status.ok()  ? Reader::kNoOne
            : file->whole ? Reader::kRankZero
                          : Reader::kAllRanks,
            reader)
      << status << (file && !file->notes.empty() ? file->notes.back() : "");
  const Graph graph = file ? file->graph.Gather() : Graph();
  const NodeNames names(file ? GatherToRoot(world, file->names) : std::vector<std::uint64_t>());
  std::string last = !file                 ? std::string(status.message())
                     : file->notes.empty() ? ""
                                           : file->notes.back();
  last = world.Broadcast(last);
  if (!world.is_root()) return last;

  const absl::StatusOr<GraphFile> expected = ReadGraph(path, options);
  EXPECT_EQ(status, expected.status());
  if (!file || !expected.ok()) return last;
  EXPECT_EQ(file->graph.edge_count(), expected->graph.edge_count());
  EXPECT_EQ(graph.node_count(), expected->graph.node_count());
  EXPECT_TRUE(graph.Edges() == expected->graph.Edges());
  if (file->whole) file->notes.pop_back();
  EXPECT_EQ(file->notes, expected->notes);
  Node wrong_names = 0;
  for (Node v = 0; v < names.size(); ++v) wrong_names += names[v] != expected->names[v] ? 1U : 0U;
  EXPECT_EQ(wrong_names, 0U);
  return last;
}

const Graph& Roads() {
  static const Graph graph = *Generate("road", 8000, 1);
  return graph;
}

// Padding takes a file past the head, which all ranks read, without many edges to parse.
const std::string& Padding() {
  static const std::string blanks(150, ' ');
  return blanks;
}

std::string EdgeLines(const std::function<std::string(Node, Node)>& line) {
  std::string text;
  for (const auto [u, v] : Roads().Edges()) text += line(u, v) + Padding() + '\n';
  return text;
}

std::string PlainEdges() {
  return EdgeLines([](Node u, Node v) { return StrCat(u, " ", v); });
}

std::string MetisRows(const std::string& before_row = "", const std::string& after_node = "") {
  std::string text;
  for (Node u = 0; u < Roads().node_count(); ++u) {
    text += before_row;
    for (const Node v : Roads().neighbors(u)) text += StrCat(v + 1, after_node, " ");
    text += Padding() + '\n';
  }
  return text;
}

std::string Counts(Node more_nodes = 0, std::size_t more_edges = 0) {
  return StrCat(Roads().node_count() + more_nodes, " ", Roads().edge_count() + more_edges);
}

std::string LineAfter(const std::string& text) {
  return StrCat("line ", std::ranges::count(text, '\n') + 1);
}

TEST(DistributedRead, SharesEdgeLists) {
  const std::string edges = PlainEdges();
  ExpectRead(Reader::kAllRanks, "plain.txt", edges);
  ExpectRead(Reader::kAllRanks, "gaps.txt", EdgeLines([](std::uint64_t u, std::uint64_t v) {
               return StrCat(u * u * u * u * 4099, "\t", v * v * v * v * 4099);
             }));
  ExpectRead(Reader::kAllRanks, "windows.txt",
             "\xEF\xBB\xBF" + absl::StrReplaceAll(edges, {{"\n", "\r\n"}}));
  ExpectRead(Reader::kAllRanks, "snap.txt",
             StrCat("# A directed graph\n# Nodes: 5 Edges: 7\n", EdgeLines([](Node u, Node v) {
                      return StrCat(u, " ", v, "\n\n% between\n", v, " ", u);
                    }),
                    "9 9\n99999\n99998\n3 4 0.5\n5 6"));
  ExpectRead(Reader::kAllRanks, "table.csv",
             "weight,source,target\n" +
                 EdgeLines([](Node u, Node v) { return StrCat("0.5,", u, ",", v); }));
  ExpectRead(Reader::kAllRanks, "counts.txt", Counts(3) + "\n" + edges);
  ExpectRead(Reader::kAllRanks, "like-counts.txt", "99999 5\n" + edges);
  ExpectRead(Reader::kAllRanks, "flags.txt", "a title\n" + Counts() + "\n" + edges,
             {.skip = 1, .header = false, .columns = "2,1"});
  ExpectRead(Reader::kAllRanks, "one-edge.txt", "7 5\n");
  ExpectRead(Reader::kAllRanks, "one-node.txt", "0 0\n");
}

TEST(DistributedRead, SharesMetisFiles) {
  const std::string rows = MetisRows();
  ExpectRead(Reader::kAllRanks, "plain.graph", "% roads\n" + Counts() + "\n" + rows + "\n\n");
  ExpectRead(Reader::kAllRanks, "weights.graph", Counts() + " 011 2\n" + MetisRows("4 5 ", " 7"));
  ExpectRead(Reader::kAllRanks, "lone.graph",
             Counts(4, 1) + "\n" + rows + "\n% a comment\n" +
                 StrCat(Roads().node_count() + 3, "\n", Roads().node_count() + 2));
  ExpectRead(Reader::kAllRanks, "guessed.txt", "3 2\n2\n1 3\n2\n");
}

TEST(DistributedRead, LeavesTheRestToRankZeroAndSaysWhy) {
  const std::string edges = PlainEdges();
  EXPECT_THAT(ExpectRead(Reader::kRankZero, "late-text.txt", edges + "1 hub\n"),
              testing::HasSubstr(LineAfter(edges) + ": the name 'hub'"));
  ExpectRead(Reader::kRankZero, "zeros.txt", "1 7\n007 1\n");
  ExpectRead(Reader::kRankZero, "kite.col", "p edge 3 2\ne 1 2\ne 2 3\n");
  ExpectRead(Reader::kRankZero, "from-zero.graph", "2 1\n1\n0\n");
  ExpectRead(Reader::kRankZero, "field.xy", "a 0 0\nb 0 1\n", {.radius = 2});
}

TEST(DistributedRead, NamesTheLineOfAnError) {
  const std::string metis = Counts(1) + "\n" + MetisRows();
  EXPECT_THAT(ExpectRead(Reader::kNoOne, "word.graph", metis + "x\n"),
              testing::HasSubstr(LineAfter(metis) + ": expected a node number"));
  ExpectRead(Reader::kNoOne, "one-way.graph", metis + "1\n");
  ExpectRead(Reader::kNoOne, "short.graph", Counts(0, 1) + "\n" + MetisRows());
  ExpectRead(Reader::kNoOne, "zero-byte.txt", PlainEdges() + std::string("1 \0\n", 4));
  ExpectRead(Reader::kNoOne, "cut.txt", PlainEdges() + "12");
  ExpectRead(Reader::kNoOne, "stated.txt", "# Edges: 3\n1 2\n2 5\n");
  ExpectRead(Reader::kNoOne, "matrix.txt", "0 1 0\n1 0 1\n");
  ExpectRead(Reader::kNoOne, "empty.txt", "");
}

// Small tables are where the guesses about titles, headers and counts are closest.
TEST(DistributedRead, AgreesOnRandomSmallFiles) {
  const mpi::World& world = TheWorld();
  Random random(1);
  int shared = 0;
  for (int trial = 0; trial < 200; ++trial) {
    std::string text;
    for (std::uint32_t rows = 1 + random.Below(6); rows > 0; --rows) {
      for (std::uint32_t cells = random.OneIn(4) ? random.Below(4) : 2; cells > 0; --cells) {
        text += StrCat(random.Below(6), cells > 1 ? " " : "");
      }
      if (rows > 1 || !random.OneIn(8)) text += '\n';
    }
    SCOPED_TRACE(text);
    const std::string path = WriteScratchFile("small.txt", text);
    Reader reader = Reader::kNoOne;
    world
        .Together([&] {
          reader =
              ReadDistributedGraph(world, path, {}).whole ? Reader::kRankZero : Reader::kAllRanks;
        })
        .IgnoreError();
    shared += reader == Reader::kAllRanks ? 1 : 0;
    ExpectRead(reader, "small.txt", text);
  }
  EXPECT_GT(shared, 100);
}

}  // namespace
}  // namespace stillwood::test

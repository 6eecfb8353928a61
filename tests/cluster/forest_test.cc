// The work on distributed trees is held against its counterparts for one machine.
#include "graph/src/forest/forest.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "cluster/src/files/distributed_tree_file.h"
#include "cluster/src/graph/distributed_forest.h"
#include "cluster/src/graph/distributed_verify.h"
#include "solver/src/sequential/sequential.h"
#include "solver/src/verify_bound.h"
#include "stillwood/generate.h"
#include "stillwood/io/tree_file.h"
#include "stillwood/network.h"
#include "tests/cluster/ranks.h"
#include "tests/support/graphs.h"

namespace stillwood::test {
namespace {

namespace mpi = internal::mpi;

Graph TwoComponents(Random& random) {
  const Graph first = RandomConnectedGraph(1 + random.Below(30), random);
  const Graph second = RandomConnectedGraph(1 + random.Below(6), random);
  return ShuffleIds(DisjointUnion(first, second), random);
}

Node AnyParent(const Graph& graph, Node v, Random& random) {
  if (random.OneIn(5)) return kNoNode;
  if (random.OneIn(5) || graph.degree(v) == 0) return random.Below(graph.node_count() + 2);
  return graph.neighbors(v)[random.Below(graph.degree(v))];
}

std::size_t KeptEdges(const std::vector<Node>& given, const std::vector<Node>& forest) {
  std::size_t kept = 0;
  for (Node v = 0; v < forest.size(); ++v) {
    if (forest[v] != kNoNode && (given[v] == forest[v] || given[forest[v]] == v)) ++kept;
  }
  return kept;
}

std::string TextOf(const std::string& path) {
  return (std::ostringstream() << std::ifstream(path).rdbuf()).str();
}

TEST(DistributedForest, CompletesAndLabelsAnyParents) {
  Random random(1);
  for (int trial = 0; trial < 25; ++trial) {
    const Graph graph = TwoComponents(random);
    std::vector<Node> given(graph.node_count());
    for (Node v = 0; v < given.size(); ++v) given[v] = AnyParent(graph, v, random);
    const mpi::DistributedGraph distributed = Distributed(graph);
    const std::vector<Node> own =
        CompleteForest(distributed, AtHome(distributed.distribution(), given));
    const Tree forest = {Everywhere(own)};
    EXPECT_EQ(internal::RootAtLeastNodes(graph, forest).value_or(Tree()), forest);
    EXPECT_EQ(KeptEdges(given, forest.parent),
              KeptEdges(given, internal::CompleteToSpanningForest(graph, given).parent));
    EXPECT_TRUE(std::ranges::equal(Everywhere(LabelForest(distributed.distribution(), own)),
                                   internal::LabelForest(forest),
                                   SameFields<internal::TreeLabels>));
    EXPECT_EQ(
        CountNewEdges(distributed.distribution(), AtHome(distributed.distribution(), given), own),
        TreeEdges(forest).size() - KeptEdges(given, forest.parent));
  }
}

TEST(DistributedVerify, AgreesWithVerify) {
  Random random(2);
  int accepted = 0;
  constexpr int kTrials = 80;
  for (int trial = 0; trial < kTrials; ++trial) {
    const Graph graph = TwoComponents(random);
    Tree tree = *internal::SolveSequentially(graph, {});
    const Node v = random.Below(graph.node_count());
    if (trial % 4 == 1) tree.parent[v] = AnyParent(graph, v, random);
    if (trial % 4 == 2) tree.bad[v].flip();
    if (trial % 4 == 3) {
      // Marks that fit the degrees leave only the edges between fragments to object to.
      tree.parent = RandomSpanningTree(graph, random).parent;
      const std::vector<Node> degrees = TreeDegrees(tree);
      for (Node u = 0; u < degrees.size(); ++u) tree.bad[u] = degrees[u] + 1 >= MaxDegree(tree);
    }
    const mpi::DistributedGraph distributed = Distributed(graph);
    const absl::StatusOr<Certificate> expected = internal::VerifyMarks(graph, tree);
    const absl::StatusOr<Certificate> found =
        VerifyDistributed(distributed, {AtHome(distributed.distribution(), tree.parent),
                                        AtHome(distributed.distribution(), tree.bad)});
    EXPECT_EQ(found.status().code(), expected.status().code()) << expected.status();
    EXPECT_EQ(found.value_or(Certificate()), expected.value_or(Certificate()));
    accepted += found.ok() ? 1 : 0;
  }
  EXPECT_GE(accepted, kTrials / 4);
  EXPECT_LE(accepted, kTrials * 3 / 4);
}

// More nodes than one batch of messages holds, and as deep as a tree can be.
TEST(DistributedForest, RootsALongPath) {
  const Graph path = *Generate("path", 70'000 * static_cast<Node>(TheWorld().size()), 1);
  Random random(3);
  const Tree tree = RandomSpanningTree(path, random);
  const mpi::DistributedGraph distributed = Distributed(path);
  const auto labels =
      LabelForest(distributed.distribution(), AtHome(distributed.distribution(), tree.parent));
  EXPECT_TRUE(std::ranges::equal(labels,
                                 AtHome(distributed.distribution(), internal::LabelForest(tree)),
                                 SameFields<internal::TreeLabels>));
}

class DistributedTreeFile : public testing::Test {
 protected:
  absl::StatusOr<std::vector<Node>> Read(const std::string& text) const {
    const std::string path = WriteScratchFile("from.csv", text);
    std::vector<Node> parents;
    absl::Status status =
        TheWorld().Together([&] { parents = Everywhere(ReadDistributedForest(path, file)); });
    if (!status.ok()) return status;
    return parents;
  }

  const std::string graph_path = WriteScratchFile("g.txt", "10 20\n20 30\n30 10\n30 45\n50 60\n");
  const mpi::DistributedFile file = ReadDistributedGraph(TheWorld(), graph_path, {});
};

TEST_F(DistributedTreeFile, IsWrittenAsOnOneMachine) {
  const mpi::Distribution& distribution = file.graph.distribution();
  const Tree marked = {{kNoNode, 0, 1, 2, kNoNode, 4}, {false, true, true, false, true, true}};
  for (const Tree& tree : {marked, Tree{marked.parent}}) {
    for (const std::string extension : {".csv", ".json"}) {
      const std::string path = ScratchPath("distributed" + extension);
      WriteDistributedTree(path, file,
                           {AtHome(distribution, tree.parent),
                            tree.bad.empty() ? tree.bad : AtHome(distribution, tree.bad)});
      if (!TheWorld().is_root()) continue;
      const std::string expected = ScratchPath("whole" + extension);
      EXPECT_TRUE(WriteTree(expected, *ReadGraph(graph_path), tree).ok());
      EXPECT_EQ(TextOf(path), TextOf(expected));
    }
  }
}

TEST_F(DistributedTreeFile, IsReadAndRerooted) {
  const std::vector<Node> rooted = {kNoNode, 0, 1, 2, kNoNode, 4};
  EXPECT_EQ(Read("node,parent\n45,\n10,20\n20,30\n30,45\n50,60\n60,\n").value(), rooted);
  EXPECT_EQ(Read("parent;node\n;45\n20;10\n30;20\n45;30\n60;50\n;60\n").value(), rooted);
  const auto error_of = [&](const std::string& rows) {
    return std::string(Read("node,parent\n50,60\n60,\n" + rows).status().message());
  };
  using testing::HasSubstr;
  EXPECT_THAT(error_of("10,20\n20,30\n30,10\n45,30\n"), HasSubstr("a cycle"));
  EXPECT_THAT(error_of("10,20\n20,10\n30,10\n45,30\n"), HasSubstr("a cycle"));
  EXPECT_THAT(error_of("10,\n20,10\n30,10\n45,\n"), HasSubstr("different trees"));
  EXPECT_THAT(error_of("10,\n20,10\n30,10\n45,10\n"), HasSubstr("not its neighbour"));
  EXPECT_THAT(error_of("10,\n20,10\n30,10\n46,30\n"), HasSubstr("line 7: the graph has no node"));
  EXPECT_THAT(error_of("10,\n20,10\n30,10\n30,10\n"), HasSubstr("listed twice"));
  EXPECT_THAT(error_of("10,\n20,10\n30,10\n"), HasSubstr("missing"));
}

TEST_F(DistributedTreeFile, IsNotLeftBehindByAFailure) {
  const mpi::Distribution& distribution = file.graph.distribution();
  const Tree tree = {std::vector<Node>(distribution.size(), kNoNode)};
  const std::string folder = ScratchPath("output");
  std::filesystem::create_directories(folder);
  const absl::Status status = TheWorld().Together([&] {
    if (TheWorld().rank() + 1 < TheWorld().size()) {
      WriteDistributedTree(folder + "/tree.csv", file, tree);
      return;
    }
    // The last rank fetches the parents' names with the others, and fails once the file is open.
    distribution.ValuesAt(file.names, tree.parent);
    throw std::bad_alloc();
  });
  EXPECT_TRUE(absl::IsResourceExhausted(status)) << status;
  EXPECT_TRUE(!TheWorld().is_root() || std::filesystem::is_empty(folder));
}

}  // namespace
}  // namespace stillwood::test

#include "stillwood/nca.h"

#include <gtest/gtest.h>

#include <bit>

#include "stillwood/generate.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"

namespace stillwood {
namespace {

using internal::AlphabeticCode;
using internal::Code;

std::vector<Node> PathToRoot(const Tree& tree, Node v) {
  std::vector<Node> path;
  for (; v != kNoNode; v = tree.parent[v]) path.push_back(v);
  return path;
}

void ExpectLabelsMatchNaiveAnswers(const Network<Nca>& network, Random& random) {
  const Tree tree = test::ParentsOf(network);
  for (int i = 0; i < 40; ++i) {
    const Node u = random.Below(network.node_count());
    const Node v = random.Below(network.node_count());
    std::vector<Node> from_u = PathToRoot(tree, u);
    std::vector<Node> from_v = PathToRoot(tree, v);
    Node nca = kNoNode;
    while (!from_u.empty() && !from_v.empty() && from_u.back() == from_v.back()) {
      nca = from_u.back();
      from_u.pop_back();
      from_v.pop_back();
    }
    ASSERT_TRUE(NearestCommonAncestor(network[u].label(), network[v].label()) ==
                network[nca].label());
    for (Node x = 0; x < network.node_count(); ++x) {
      const bool on_path =
          x == nca || std::ranges::count(from_u, x) + std::ranges::count(from_v, x) > 0;
      ASSERT_EQ(OnCycle(network[x].label(), network[u].label(), network[v].label()), on_path);
    }
  }
}

// Node v hangs from `parent_of(v)`.
Graph TreeShaped(Node n, const auto& parent_of) {
  std::vector<Edge> edges;
  for (Node v = 1; v < n; ++v) edges.push_back({v, parent_of(v)});
  return test::MakeGraph(n, edges);
}

TEST(AlphabeticCode, TestsTheSumBeforeTheShare) {
  EXPECT_EQ(AlphabeticCode(0, 3, 6), (Code{0b00, 2}));
  EXPECT_EQ(AlphabeticCode(3, 3, 6), (Code{0b10, 2}));
}

TEST(AlphabeticCode, IsOrderedButNotPrefixFree) {
  EXPECT_EQ(AlphabeticCode(0, 1, 4), (Code{0b00, 2}));
  EXPECT_EQ(AlphabeticCode(1, 2, 4), (Code{0b1, 1}));
  EXPECT_EQ(AlphabeticCode(3, 1, 4), (Code{0b11, 2}));
}

TEST(Nca, LabelsAnswerAsANaiveWalkDoesFromEveryKindOfStart) {
  Random random(1);
  for (int i = 0; i < 600; ++i) {
    Network<Nca> network(test::RandomConnectedGraph(1 + random.Below(40), random));
    test::Prepare(network, test::kStarts[random.Below(4)], random);
    test::RunToSilence(network, {.daemon = test::kDaemons[random.Below(4)], .seed = random.Next()});
    ASSERT_TRUE(network.Everywhere(Nca::Accepts)) << i;
    ExpectLabelsMatchNaiveAnswers(network, random);
  }
}

TEST(Nca, ALightChildsLabelStartsWithItsParents) {
  Network<Nca> star(TreeShaped(9, [](Node) { return Node{0}; }));
  test::RunToSilence(star, {});
  for (Node leaf = 2; leaf < 9; ++leaf) {
    using internal::WithoutLastCode;
    EXPECT_TRUE(WithoutLastCode(WithoutLastCode(star[leaf].label())) == star[0].label());
    EXPECT_FALSE(star[leaf].label() == star[leaf - 1].label());
  }
}

TEST(Nca, SomeNodeRejectsAnyChangedLabel) {
  Random random(2);
  Network<Nca> network(*Generate("preferential", 60, 1));
  test::RunToSilence(network, {});
  int changed = 0;
  for (int i = 0; i < 3000; ++i) {
    const Node v = random.Below(network.node_count());
    const Nca::Register before = network[v];
    Nudge(network, v, random);
    if (network[v].label() != before.label()) {
      ++changed;
      ASSERT_FALSE(network.Everywhere(Nca::Accepts));
    }
    network[v] = before;
  }
  EXPECT_GT(changed, 100);
}

TEST(Nca, LabelsGrowAsLogNOnTheWorstShapes) {
  Random random(3);
  for (const Node n : {30U, 1000U, 30'000U}) {
    const int log = static_cast<int>(std::bit_width(n - 1));
    for (const Graph& graph : {TreeShaped(n, [](Node v) { return (v - 1) / 2; }),
                               TreeShaped(n, [](Node v) { return (v - 1) / 3; }),
                               TreeShaped(n, [](Node v) { return v & (v - 1); }),
                               TreeShaped(n, [&](Node v) { return random.Below(v); })}) {
      Network<Nca> network(graph);
      test::RunToSilence(network, {.threads = 1});
      EXPECT_TRUE(
          network.Everywhere([&](Nca::View v) { return v->label().length() <= 3 * log + 2; }));
      if (n <= 1000) ExpectLabelsMatchNaiveAnswers(network, random);
    }
  }
}

TEST(Nca, TakesLinearlyManyRounds) {
  Random random(4);
  for (const char* family : {"path", "star", "ladder", "preferential"}) {
    for (const Node n : {16U, 64U, 256U}) {
      Network<Nca> network(*Generate(family, n, random.Next()));
      ScrambleAll(network, random);
      EXPECT_LE(test::RunToSilence(network, {.daemon = Daemon::kSynchronous}).rounds, 7 * n);
    }
  }
}

}  // namespace
}  // namespace stillwood

#include "stillwood/min_degree.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "catalog/src/soak_run.h"
#include "graph/src/forest/forest.h"
#include "graph/src/generate/hard_shapes.h"
#include "runtime/src/trial/load_tree.h"
#include "solver/src/observed_mdst.h"
#include "stillwood/generate.h"
#include "stillwood/verify.h"
#include "tests/support/chains.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"

namespace stillwood {
namespace {

using Pace = MinDegree::Pace;

class MinDegreeTest : public testing::TestWithParam<Pace> {
 protected:
  static Network<MinDegree> Clean(const Graph& graph) {
    return Network<MinDegree>(graph, internal::BuiltInMinDegree(GetParam()));
  }

  // Only the parents are given.
  static Network<MinDegree> On(const Graph& graph, const Tree& tree) {
    Network<MinDegree> network = Clean(graph);
    for (Node v = 0; v < graph.node_count(); ++v) {
      network[v].tree.parent = tree.parent[v] == kNoNode ? kNoId : IdOf(tree.parent[v]);
    }
    return network;
  }

  RunOptions AnyDaemon() {
    return {.daemon = test::kDaemons[random.Below(4)], .seed = random.Next()};
  }

  // Runs to silence, where both verifiers must accept, and returns the degree.
  static Node Finish(const Graph& graph, Network<MinDegree>& network, const RunOptions& options) {
    test::RunToSilence(network, options);
    EXPECT_TRUE(network.Everywhere(MinDegree::Accepts));
    const absl::StatusOr<Certificate> certificate = Verify(graph, TreeOf(network));
    EXPECT_TRUE(certificate.ok()) << certificate.status();
    return certificate.ok() ? certificate->degree : kNoNode;
  }

  static RunOptions LoopFree(const Graph& graph, const Network<MinDegree>& network,
                             RunOptions options) {
    options.observer = internal::LoopFreedomObserver(graph, network);
    return options;
  }

  Random random{1};
};

std::uint64_t MovesOf(std::string_view rule, const AnyNetwork& network, const RunStats& stats) {
  const std::vector<std::string>& names = network.rule_names();
  return stats.moves_by_rule.at(
      static_cast<std::size_t>(std::ranges::find(names, rule) - names.begin()));
}

TEST_P(MinDegreeTest, IsWithinOneOfTheOptimumOnEveryGraphOfUpToSevenNodes) {
  int graphs = 0;
  for (Node n = 1; n <= 7; ++n) {
    for (const Graph& listed : test::AllConnectedGraphs(n)) {
      ++graphs;
      const Node optimum = test::OptimumDegree(listed);
      for (const Daemon daemon : test::kDaemons) {
        for (const test::Start start : test::kStarts) {
          const Graph graph = test::ShuffleIds(listed, random);
          Network<MinDegree> network = Clean(graph);
          test::Prepare(network, start, random);
          ASSERT_LE(Finish(graph, network, {.daemon = daemon, .seed = random.Next()}), optimum + 1);
          ASSERT_EQ(network[0].tree.parent, kNoId);
          ASSERT_FALSE(HasFailure()) << "graph " << graphs;
        }
      }
    }
  }
  EXPECT_EQ(graphs, 996);
}

TEST_P(MinDegreeTest, FollowsDeepAndBranchingChains) {
  for (const auto shape : {test::ChainShape::kLinear, test::ChainShape::kBranching}) {
    for (int depth = 1; depth <= 5; ++depth) {
      const auto [graph, start] = test::ForcedChain(shape, depth);
      for (const Daemon daemon : test::kDaemons) {
        Network<MinDegree> network = On(graph, start);
        const RunOptions options = {.daemon = daemon};
        EXPECT_EQ(Finish(graph, network, depth <= 3 ? LoopFree(graph, network, options) : options),
                  3);
      }
    }
  }
}

TEST_P(MinDegreeTest, LeavesDepthsInTheDistances) {
  const Graph graph = *Generate("road", 400, 1);
  Network<MinDegree> network = Clean(graph);
  Finish(graph, network, {.threads = 2});
  const std::vector<Switching::Register> due = Switching::Labelled(TreeOf(network));
  for (Node v = 0; v < graph.node_count(); ++v) {
    ASSERT_EQ(network[v].tree.distance, due[v].distance);
    ASSERT_EQ(network[v].tree.size, due[v].size);
  }
}

TEST_P(MinDegreeTest, IsLoopFreeAndItsDegreeNeverRises) {
  for (int i = 0; i < 250; ++i) {
    const Graph graph = test::RandomConnectedGraph(2 + random.Below(20), random);
    Network<MinDegree> network =
        i % 2 == 0 ? Clean(graph) : On(graph, test::RandomSpanningTree(graph, random));
    Finish(graph, network, LoopFree(graph, network, AnyDaemon()));
    ASSERT_FALSE(HasFailure()) << i;
  }
}

TEST_P(MinDegreeTest, ChangesNoEdgeOfAnFrTree) {
  for (int i = 0; i < 400; ++i) {
    const Graph graph = test::RandomConnectedGraph(2 + random.Below(25), random);
    Network<MinDegree> first(graph, {Pace::kStepwise});
    Finish(graph, first, {.threads = 1});
    const Tree tree = test::ParentsOf(first);
    Network<MinDegree> second = On(graph, tree);
    Finish(graph, second, AnyDaemon());
    ASSERT_EQ(test::ParentsOf(second), tree) << i;
    // So a flood leaves the same nodes bad as the paper's search.
    ASSERT_EQ(TreeOf(second).bad, TreeOf(first).bad) << i;
  }
}

TEST_P(MinDegreeTest, RepairsTheTreeThatItHas) {
  const Graph graph = *Generate("geometric", 400, 1);
  Network<MinDegree> network = Clean(graph);
  Finish(graph, network, {.threads = 1});
  for (int i = 0; i < 20; ++i) {
    const std::vector<Edge> before = test::TreeEdges(TreeOf(network));
    Scramble(network, random.Below(graph.node_count()), random);
    Finish(graph, network, {.daemon = Daemon::kSynchronous});
    std::vector<Edge> added;
    std::ranges::set_difference(test::TreeEdges(TreeOf(network)), before,
                                std::back_inserter(added));
    EXPECT_LE(added.size(), 20);
  }
}

TEST_P(MinDegreeTest, SpansEachComponentFromItsLeastNode) {
  for (int i = 0; i < 200; ++i) {
    Graph parts = test::RandomConnectedGraph(1 + random.Below(2), random);
    for (int j = 0; j < 2; ++j) {
      parts = test::DisjointUnion(parts, test::RandomConnectedGraph(1 + random.Below(12), random));
    }
    const Graph graph = test::ShuffleIds(parts, random);
    Network<MinDegree> network = Clean(graph);
    test::Prepare(network, test::kStarts[random.Below(4)], random);
    Finish(graph, network, AnyDaemon());
    const Tree tree = TreeOf(network);
    for (Node v = 0; v < graph.node_count(); ++v) {
      Node root = v;
      while (tree.parent[root] != kNoNode) root = tree.parent[root];
      ASSERT_LE(root, v);
    }
  }
}

TEST_P(MinDegreeTest, CertifiesEveryFamilyFromACorruptStart) {
  for (const std::string_view family : GraphFamilies()) {
    SCOPED_TRACE(family);
    const Graph graph = *Generate(family, GetParam() == Pace::kBatch ? 600 : 100, 1);
    Network<MinDegree> network = Clean(graph);
    ScrambleAll(network, random);
    Finish(graph, network, {.threads = 2});
  }
}

TEST_P(MinDegreeTest, TheLocalVerifierAcceptsOnlyFrTrees) {
  int rejected = 0;
  for (int i = 0; i < 100; ++i) {
    const Graph graph = test::RandomConnectedGraph(3 + random.Below(8), random);
    Network<MinDegree> network = Clean(graph);
    Finish(graph, network, {.threads = 1});
    for (int j = 0; j < 300; ++j) {
      const Node v = random.Below(graph.node_count());
      const MinDegree::Register before = network[v];
      Nudge(network, v, random);
      if (network.Everywhere(MinDegree::Accepts)) {
        ASSERT_TRUE(Verify(graph, TreeOf(network)).ok());
      } else {
        ++rejected;
        network[v] = before;
      }
    }
  }
  EXPECT_GT(rejected, 1000);
}

INSTANTIATE_TEST_SUITE_P(Paces, MinDegreeTest, testing::Values(Pace::kBatch, Pace::kStepwise),
                         [](const auto& test) {
                           return test.param == Pace::kBatch ? "batch" : "stepwise";
                         });

TEST(MinDegree, StepwiseAppliesABranchingChainByLabelsAndPermute) {
  const auto [graph, start] = test::ForcedChain(test::ChainShape::kBranching, 3);
  Network<MinDegree> network(graph, {Pace::kStepwise});
  internal::LoadTree(network, start);
  const RunStats stats = test::RunToSilence(network, {.daemon = Daemon::kSynchronous});
  EXPECT_GE(MovesOf("label/Label", network, stats), graph.node_count());
  // A search frees seven nodes in three waves.
  EXPECT_EQ(MovesOf("search/Climb", network, stats), 3 * graph.node_count());
  EXPECT_GE(MovesOf("permute/Begin", network, stats), 7);
  EXPECT_GE(MovesOf("permute/Switch", network, stats), 7);
  EXPECT_EQ(MovesOf("shed/Ask", network, stats), 0);
}

// Node 0 is relieved by the edge 9-4, node 9 by 11-7, and node 7 by 13-6. That last swap is made
// first, and moves node 9 one level down.
TEST(MinDegree, FindsTheEdgeToDropInTheCurrentTree) {
  const Tree start = {{kNoNode, 0, 0, 0, 3, 0, 5, 6, 7, 8, 9, 10, 8, 12, 7, 9}};
  std::vector<Edge> edges = test::TreeEdges(start);
  edges.insert(edges.end(), {{9, 4}, {11, 7}, {13, 6}});
  Network<MinDegree> network(test::MakeGraph(16, edges), {Pace::kStepwise});
  internal::LoadTree(network, start);
  const RunStats stats = test::RunToSilence(network, {.daemon = Daemon::kSynchronous});
  EXPECT_EQ(MovesOf("permute/Begin", network, stats), 3);
  EXPECT_EQ(TreeOf(network).parent[9], 4);
  EXPECT_EQ(TreeOf(network).parent[5], 6);
}

TEST(MinDegree, BatchMovesPerNodeHardlyGrow) {
  for (const Node n : {500U, 8000U}) {
    Network<MinDegree> network(*Generate("geometric", n, 1));
    EXPECT_LE(test::RunToSilence(network, {.threads = 1}).moves, 50 * n);
  }
}

TEST(MinDegree, BatchIsNotQuadraticOnSortedIdentitiesOrDeepSearches) {
  constexpr Node kNodes = 3000;
  for (const std::string_view shape : {"path", "mesh", "caterpillar", "twostars", "recursive"}) {
    for (const Daemon daemon : {Daemon::kSynchronous, Daemon::kCentral}) {
      Network<MinDegree> network(internal::BuildHardShape(shape, kNodes, 1));
      Random random(1);
      if (daemon == Daemon::kCentral) ScrambleAll(network, random);
      EXPECT_LE(test::RunToSilence(network, {.daemon = daemon}).moves, 200 * kNodes) << shape;
    }
  }
}

TEST(MinDegree, BatchIsNotQuadraticOnHubsOrRowsOfThem) {
  constexpr Node kNodes = 3000;
  const auto moves = [](const char* shape) {
    Network<MinDegree> network(internal::BuildHardShape(shape, kNodes, 1));
    return test::RunToSilence(network, {.daemon = Daemon::kSynchronous}).moves;
  };
  for (const char* shape : {"sink", "fan", "clos", "leafspine", "cells", "necklace", "chain"}) {
    EXPECT_LE(moves(shape), 200 * kNodes) << shape;
  }
  // There √n units of excess queue along one row.
  EXPECT_LE(moves("diffuse"), 700 * kNodes);
}

// Such a neighbour has no label, which would pass for the root's and free every node above.
TEST(MinDegree, AFloodTakesNoEdgeFromANodeThatHasLeftIt) {
  namespace fr = internal::fr;
  Network<MinDegree> network(test::MakeGraph(3, {{0, 1}, {0, 2}, {1, 2}}));
  const NcaLabel root = internal::Append({}, {0, 1});
  for (const Node v : {1U, 2U}) {
    const NcaLabel label = internal::Append(internal::Append(root, {v - 1, 1}), {0, 1});
    network[v].tree.parent = IdOf(0);
    network[v].wave.stage = internal::Stage::kFinished;
    network[v].mark.good_since = 2 - v;
    network[v].state.set(
        fr::Flood{.label = label, .highest = {.apex = internal::AsAncestor(label)}, .round = 1});
  }
  EXPECT_TRUE(fr::Flooding::CanClimb(network.view(1)));
  network[2].state.set(fr::Marking{});
  EXPECT_FALSE(fr::Flooding::CanClimb(network.view(1)));
}

// Each sum that a parent hands out makes it read all of its neighbours.
TEST(MinDegree, AHubLabelsItsLeavesWithoutHandingOutSums) {
  Network<MinDegree> network(internal::BuildHardShape("twostars", 4000, 1));
  const RunStats stats = test::RunToSilence(network, {.daemon = Daemon::kSynchronous});
  EXPECT_GE(MovesOf("label/Label", network, stats), network.node_count());
  EXPECT_LE(MovesOf("label/HandOutSum", network, stats), 10);
}

TEST_P(MinDegreeTest, CertifiesEveryHardShape) {
  for (const auto& [name, build] : internal::HardShapes()) {
    SCOPED_TRACE(name);
    const Graph graph = build(GetParam() == Pace::kBatch ? 500 : 60, random);
    ASSERT_EQ(internal::CountComponents(graph), 1);
    Network<MinDegree> network = Clean(graph);
    Finish(graph, network, LoopFree(graph, network, {.daemon = Daemon::kDistributed}));
  }
}

// No guest hops to such a node, so it must not wait for one.
TEST(MinDegree, StraightenEndsAtANodeWithoutTreeEdges) {
  const Graph path = test::MakeGraph(3, {{0, 1}, {1, 2}});
  Network<MinDegree> network(path);
  test::RunToSilence(network, {.threads = 1});
  for (Node v = 0; v < 3; ++v) {
    network[v].wave.phase = internal::fr::Phase::kStraighten;
    network[v].wave.reported = false;
    network[v].state.set(
        internal::fr::Straightening{.guest = v == 0 ? IdOf(1) : kNoId, .tries = 1});
  }
  network[1].tree.parent = IdOf(2);
  network[2].tree.parent = kNoId;
  test::RunToSilence(network, {.daemon = Daemon::kSynchronous});
  EXPECT_TRUE(network.Everywhere(MinDegree::Accepts));
}

// The bit count takes each number to be at most n, and each label to be no longer than declared.
TEST_P(MinDegreeTest, ValuesStayWithinTheirLogarithmicWidths) {
  for (const Node n : {6U, 14U, 15U, 30U, 60U, 126U}) {
    Network<MinDegree> network = Clean(*Generate("preferential", n, 1));
    const internal::Machine& machine = internal::MachineOf(network);
    const auto fits = [&](const internal::Field& field, const std::byte* reg) {
      if (!field.IsLive(reg)) return true;
      const absl::uint128 value = field.Read(reg);
      if (field.kind == internal::FieldKind::kBitString) return (value << field.Bits(n)) == 0;
      return value == kNoCount || (value >> field.Bits(n)) == 0;
    };
    test::RunToSilence(network,
                       {.daemon = Daemon::kCentral, .observer = [&](std::span<const Move> moves) {
                          const std::byte* reg =
                              machine.register_at(machine.layout().slot_of(moves[0].node));
                          for (const internal::Field& field : machine.schema().fields) {
                            if (!fits(field, reg)) return absl::OutOfRangeError(field.name);
                          }
                          return absl::OkStatus();
                        }});
  }
  const internal::Schema& schema = internal::SchemaOf<MinDegree::Register>();
  for (const int log : {10, 20, 29}) EXPECT_LE(schema.Bits(Node{1} << log), 55 * log);
  EXPECT_LE(schema.Bits(20'000), 750);
}

}  // namespace
}  // namespace stillwood

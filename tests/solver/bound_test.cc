#include "stillwood/bound.h"

#include <gtest/gtest.h>

#include <map>

#include "solver/src/bounds/flow.h"
#include "solver/src/sequential/sequential.h"
#include "solver/src/verify_bound.h"
#include "stillwood/generate.h"
#include "stillwood/mdst.h"
#include "tests/support/graphs.h"

namespace stillwood {
namespace {

// Three triangles, one at each corner of a fourth.
Graph ThreeDeadEnds() {
  return test::MakeGraph(9, {{0, 1},
                             {1, 2},
                             {0, 2},
                             {0, 3},
                             {0, 4},
                             {3, 4},
                             {1, 5},
                             {1, 6},
                             {5, 6},
                             {2, 7},
                             {2, 8},
                             {7, 8}});
}

BoundProof ProofFor(const Graph& graph, Algorithm algorithm = Algorithm::kSequential) {
  return MinimumDegreeTree(graph, algorithm, {.daemon = Daemon::kSynchronous}).value().proof;
}

// A wrong claim must never pass, whatever is changed in a true one.
void ExpectNoSpoiledProofPasses(const Graph& graph, Node optimum, const BoundProof& proof,
                                Random& random) {
  for (int trial = 0; trial < 12; ++trial) {
    BoundProof spoiled = proof;
    spoiled.bound = optimum + 1;
    if (random.OneIn(3)) spoiled.reason = static_cast<BoundReason>(random.Below(6));
    for (std::vector<Node>* nodes : {&spoiled.nodes, &spoiled.others}) {
      if (random.OneIn(2)) nodes->resize(random.Below(5));
      for (Node& v : *nodes) v = random.OneIn(3) ? random.Below(graph.node_count() + 1) : v;
    }
    for (spoiled.count = 0; spoiled.count <= graph.node_count(); ++spoiled.count) {
      ASSERT_FALSE(VerifyBound(graph, spoiled).ok()) << DescribeBound(spoiled);
    }
  }
}

TEST(Bounds, NeverPassTheOptimumAndCannotBeMadeTo) {
  Random random(1);
  std::vector<Graph> graphs;
  for (Node n = 1; n <= 7; ++n) {
    for (const Graph& graph : test::AllConnectedGraphs(n))
      graphs.push_back(test::ShuffleIds(graph, random));
  }
  for (int i = 0; i < 1500; ++i)
    graphs.push_back(test::RandomConnectedGraph(8 + random.Below(5), random));
  std::map<BoundReason, int> reasons;
  for (const Graph& graph : graphs) {
    const Node optimum = test::OptimumDegree(graph);
    const Tree start = test::RandomSpanningTree(graph, random);
    BoundProof proof;
    const Tree tree = internal::SolveSequentially(graph, {&start}).value();
    const Certificate certificate = VerifyWithProof(graph, tree, proof).value();
    for (const BoundProof& found : {proof, ProofFor(graph, Algorithm::kBatch)}) {
      ASSERT_LE(found.bound, optimum);
      ASSERT_EQ(VerifyBound(graph, found), absl::OkStatus());
      ++reasons[found.reason];
    }
    ASSERT_EQ(certificate.lower_bound, proof.bound);
    ExpectNoSpoiledProofPasses(graph, optimum, proof, random);
  }
  EXPECT_EQ(reasons.size(), 5);
}

TEST(Bounds, AFlowBoundsEveryCapThatItRulesOut) {
  Random random(2);
  int proofs = 0;
  for (int i = 0; i < 3000; ++i) {
    const Graph graph = test::RandomConnectedGraph(4 + random.Below(9), random);
    std::vector<Node> renumbered(graph.node_count(), kNoNode);
    const internal::Component component(graph, 0, renumbered);
    const auto proof = ProveTooFewEdgesFit(
        component, component.Restrict(test::RandomSpanningTree(graph, random), renumbered),
        2 + random.Below(2));
    if (!proof) continue;
    ++proofs;
    ASSERT_EQ(VerifyBound(graph, *proof), absl::OkStatus());
    ASSERT_LE(proof->bound, test::OptimumDegree(graph));
  }
  EXPECT_GT(proofs, 100);
}

TEST(Bounds, SayWhy) {
  const NodeNamer letter = [](Node v) { return std::string(1, static_cast<char>('a' + v)); };
  EXPECT_EQ(DescribeBound(ProofFor(*Generate("path", 5, 1))),
            "any tree of more than 2 nodes has that degree");
  EXPECT_EQ(DescribeBound(ProofFor(test::MakeGraph(4, {{0, 2}, {1, 2}, {3, 2}})), letter),
            "without c the graph falls into 3 parts");
  EXPECT_EQ(DescribeBound(ProofFor(ThreeDeadEnds()), letter),
            "d, f and h lie in dead ends, behind a, b and c, and a path has only two ends");
}

// Two in one component and one in another are no obstacle.
TEST(Bounds, DeadEndsMustShareAComponent) {
  const Graph graph = test::MakeGraph(6, {{0, 1}, {1, 2}, {3, 4}, {4, 5}});
  EXPECT_FALSE(VerifyBound(graph, {3, BoundReason::kEndBlocks, {0, 2, 3}, {1, 1, 4}}).ok());
  EXPECT_EQ(ProofFor(test::DisjointUnion(graph, ThreeDeadEnds())).bound, 3);
  EXPECT_EQ(ProofFor(test::DisjointUnion(ThreeDeadEnds(), graph)).bound, 3);
}

TEST(Bounds, TheProtocolsMarksAreTightenedAndItsTreeIsKept) {
  const Graph graph = *Generate("road", 10'000, 1);
  const MdstResult result = MinimumDegreeTree(graph, Algorithm::kBatch, {.threads = 1}).value();
  EXPECT_TRUE(internal::VerifyMarks(graph, result.tree).value().optimal);
}

}  // namespace
}  // namespace stillwood

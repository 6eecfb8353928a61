#include "stillwood/mdst.h"

#include <gtest/gtest.h>

#include <atomic>

#include "stillwood/generate.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"

namespace stillwood {
namespace {

constexpr std::array kAlgorithms = {Algorithm::kBatch, Algorithm::kStepwise,
                                    Algorithm::kSequential};

TEST(Mdst, CertifiesWithEachAlgorithm) {
  const Graph graph = test::DisjointUnion(*Generate("star", 8, 1), *Generate("wheel", 30, 1));
  for (const Algorithm algorithm : kAlgorithms) {
    const absl::StatusOr<MdstResult> result = MinimumDegreeTree(graph, algorithm);
    ASSERT_TRUE(result.ok()) << result.status();
    EXPECT_EQ(result->certificate, (Certificate{2, 7, 7, true}));
    EXPECT_EQ(result->degree, 7);
    EXPECT_EQ(result->components, 2);
    EXPECT_EQ(result->protocol.has_value(), algorithm != Algorithm::kSequential);
  }
}

TEST(Mdst, AStoppedRunStillGivesASpanningTree) {
  const Graph graph = *Generate("preferential", 2000, 1);
  for (const Algorithm algorithm : kAlgorithms) {
    for (const int polls : {0, algorithm == Algorithm::kSequential ? 1 : 2000}) {
      std::atomic<int> left = polls;
      const absl::StatusOr<MdstResult> result =
          MinimumDegreeTree(graph, algorithm, {.should_stop = [&] { return left-- <= 0; }});
      ASSERT_TRUE(result.ok()) << result.status();
      EXPECT_FALSE(result->certificate.has_value());
      EXPECT_TRUE(test::IsSpanningTree(graph, result->tree));
      EXPECT_EQ(result->degree, test::MaxDegree(result->tree));
    }
  }
}

TEST(Mdst, KeepsAnFrTreeThatItStartsFrom) {
  const Graph graph = *Generate("uniform", 300, 1);
  const Tree tree = MinimumDegreeTree(graph, Algorithm::kSequential)->tree;
  for (const Algorithm algorithm : kAlgorithms) {
    EXPECT_EQ(MinimumDegreeTree(graph, algorithm, {.from = tree})->tree.parent, tree.parent);
  }
}

TEST(Mdst, RefusesOptionsThatMakeNoSense) {
  const Graph graph = *Generate("ring", 5, 1);
  const Tree rootless = {{1, 0, 0, 0, 0}};
  const auto refused = [&](Algorithm algorithm, const TrialOptions& options) {
    return absl::IsInvalidArgument(MinimumDegreeTree(graph, algorithm, options).status());
  };
  EXPECT_TRUE(refused(Algorithm::kSequential, {.random_start = true}));
  EXPECT_TRUE(refused(Algorithm::kBatch, {.faults = 6}));
  EXPECT_TRUE(refused(Algorithm::kBatch, {.threads = -1}));
  EXPECT_TRUE(refused(Algorithm::kBatch, {.from = rootless}));
  EXPECT_TRUE(refused(Algorithm::kBatch, {.from = Tree{{kNoNode}}}));
}

}  // namespace
}  // namespace stillwood

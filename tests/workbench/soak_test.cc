#include "workbench/src/soak.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <future>
#include <stdexcept>
#include <string>

#include "cli/src/built_in/soak_run.h"
#include "stillwood/run.h"
#include "tests/support/graphs.h"

namespace stillwood::internal {
namespace {

using SoakMoves = absl::StatusOr<std::uint64_t>;

auto IsSoakFailure(std::uint64_t seed, const std::string& cause) {
  return testing::FieldsAre(seed, testing::HasSubstr(cause));
}

TEST(Soak, AQuickSliceHasNoFailure) {
  const SoakResult result =
      Soak({.runs = 2000, .threads = 2}, [](std::uint64_t seed) { return SoakRun(seed); });
  EXPECT_EQ(result.runs, 2000U);
  EXPECT_GT(result.moves, result.runs);
  for (const auto& [seed, cause] : result.failures)
    ADD_FAILURE() << "seed " << seed << ": " << cause;
}

TEST(Soak, AFailureRepeatsFromItsSeedAlone) {
  const auto hurried = [](std::uint64_t seed) {
    return SoakRun(seed, {.threads = 1, .moves = 500});
  };
  const SoakResult result = Soak({.first_seed = 100, .runs = 30, .threads = 3}, hurried);
  ASSERT_THAT(result.failures, testing::Not(testing::IsEmpty()));
  for (const auto& [seed, cause] : result.failures) {
    EXPECT_THAT(cause, testing::StartsWith("not silent after "));
    EXPECT_THAT(Soak({.first_seed = seed, .runs = 1}, hurried).failures,
                testing::ElementsAre(IsSoakFailure(seed, cause)));
  }
}

TEST(Soak, JudgesTheTreeAndTheSilence) {
  const Graph path = test::MakeGraph(3, {{0, 1}, {1, 2}});
  Network<MinDegree> network(path);
  EXPECT_FALSE(CheckSilence(path, network).ok());
  ASSERT_TRUE(stillwood::Run(network).value().silent);
  EXPECT_EQ(CheckSilence(path, network), absl::OkStatus());

  network[2].backbone.frozen = true;
  EXPECT_THAT(std::string(CheckSilence(path, network).message()), testing::HasSubstr("is enabled"));
  network[0].tree.parent = IdOf(1);
  network[1].tree.parent = kNoId;
  EXPECT_THAT(std::string(CheckSilence(path, network).message()), testing::HasSubstr("least node"));
}

TEST(Soak, JudgesEachStepOnceTheTreeSpans) {
  const Graph graph = test::MakeGraph(4, {{0, 1}, {1, 2}, {2, 3}, {1, 3}});
  Network<MinDegree> network(graph);
  const StepObserver observe = LoopFreedomObserver(graph, network);
  const auto hang = [&](Node v, Node parent) {
    network[v].tree.parent = IdOf(parent);
    const Move move = {v, 0};
    return std::string(observe({&move, 1}).message());
  };
  EXPECT_EQ(hang(1, 0) + hang(2, 1) + hang(3, 2), "");
  EXPECT_EQ(hang(3, 1), "the tree's degree rose");
  EXPECT_EQ(hang(1, 2), "the tree broke");
}

TEST(Soak, GoesOnAfterARunThrows) {
  const SoakResult result = Soak({.runs = 5}, [](std::uint64_t seed) -> SoakMoves {
    if (seed == 2) throw std::runtime_error("oops");
    return seed;
  });
  EXPECT_THAT(result.failures, testing::ElementsAre(IsSoakFailure(2, "oops")));
  EXPECT_EQ(result.moves, 1U + 3 + 4 + 5);
  EXPECT_EQ(result.most_moves, 5U);
}

TEST(Soak, AStuckRunIsAFailure) {
  std::promise<void> release;
  const auto stuck = [released = release.get_future().share()](std::uint64_t) -> SoakMoves {
    released.wait();
    return 0;
  };
  EXPECT_THAT(Soak({.first_seed = 7, .patience = 2}, stuck).failures,
              testing::ElementsAre(IsSoakFailure(7, "stuck")));
  release.set_value();
}

TEST(Soak, EndsWhenToldTo) {
  const SoakOptions options = {.go_on = [](const SoakResult& so_far) { return so_far.runs < 3; }};
  const SoakResult result = Soak(options, [](std::uint64_t) -> SoakMoves { return 1; });
  EXPECT_GE(result.runs, 3U);
  EXPECT_EQ(result.moves, result.runs);
}

}  // namespace
}  // namespace stillwood::internal

#include "workbench/src/worst_case.h"

#include <gtest/gtest.h>

#include "catalog/src/protocols.h"
#include "stillwood/generate.h"

namespace stillwood::internal {
namespace {

absl::StatusOr<WorstCase> Hunt(const AnyProtocol& protocol, const char* family, Node n,
                               const WorstCaseOptions& options) {
  return FindWorstCase(protocol, *protocol.make(Generate(family, n, 1).value(), {n}).value(),
                       options);
}

TEST(WorstCase, ReachesWhatTheCheckerProvesIsTheWorst) {
  const AnyProtocol& ring = BuiltInProtocol("token-ring");
  const check::SweepResult proof = CheckProtocol(ring, {.nodes = 4}).value();
  EXPECT_EQ(Hunt(ring, "ring", 4, {.measure = Measure::kSteps}).value().stats.steps,
            proof.total.worst_steps);
}

TEST(WorstCase, ClimbsWellAboveAsManyRandomDraws) {
  const AnyProtocol& protocol = BuiltInProtocol("tree-and-lead");
  const Graph grid = Generate("grid", 16, 1).value();
  constexpr std::uint64_t kTries = 2000;
  std::uint64_t most = 0;
  for (std::uint64_t seed = 0; seed < kTries; ++seed) {
    const TrialOptions options = {.daemon = Daemon::kCentral, .seed = seed, .random_start = true};
    most = std::max(most, RunProtocol(protocol, grid, {}, options)->trial.stats.run.moves);
  }
  const WorstCase worst =
      Hunt(protocol, "grid", 16, {.daemon = Daemon::kCentral, .tries = kTries}).value();
  EXPECT_GT(worst.stats.moves, most * 5 / 4);
  EXPECT_GT(worst.stats.moves, worst.before_climbing);
  EXPECT_EQ(worst.stats.moves, worst.stats.steps);
}

TEST(WorstCase, FindsThePapersLivelockAndStopsThere) {
  const WorstCase worst =
      Hunt(BuiltInProtocol("tree-and-lead-as-printed"), "path", 2, {.max_moves = 1000}).value();
  EXPECT_EQ(worst.ending, Ending::kStopped);
  EXPECT_LT(worst.tries, WorstCaseOptions().tries);
}

TEST(WorstCase, StopsAtAnIllegalSilence) {
  AnyProtocol picky = BuiltInProtocol("independent-set");
  picky.whole_is_legal = [](const AnyNetwork& network) {
    return network.Describe(0) == "member=true";
  };
  EXPECT_EQ(Hunt(picky, "ring", 6, {}).value().ending, Ending::kIllegal);
}

TEST(WorstCase, IsShownAsItWasFoundCoinsAndAll) {
  struct Counter final : RunObserver {
    void OnState(const Machine& /*machine*/) override {}
    void OnStep(std::span<const Move> step, const Machine& /*after*/) override {
      moves += step.size();
    }
    std::uint64_t moves = 0;
  } counter;
  const AnyProtocol& protocol = BuiltInProtocol("colouring");
  const std::shared_ptr<AnyNetwork> network =
      protocol.make(Generate("wheel", 9, 1).value(), {}).value();
  const WorstCase worst = FindWorstCase(protocol, *network, {.tries = 300}).value();
  ASSERT_TRUE(ShowWorstCase(protocol, *network, worst, counter).ok());
  EXPECT_EQ(counter.moves, worst.stats.moves);
  EXPECT_TRUE(protocol.IsLegal(*network));
}

TEST(WorstCase, CanBeCancelled) {
  const WorstCaseOptions options = {.should_stop = [] { return true; }};
  EXPECT_TRUE(absl::IsCancelled(Hunt(BuiltInProtocol("nca"), "ring", 6, options).status()));
}

}  // namespace
}  // namespace stillwood::internal

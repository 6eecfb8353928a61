#include "stillwood/internal/worst_case.h"

#include <gtest/gtest.h>

#include "stillwood/generate.h"
#include "stillwood/internal/subjects.h"

namespace stillwood::internal {
namespace {

absl::StatusOr<WorstCase> Hunt(const Subject& subject, const char* family, Node n,
                               const WorstCaseOptions& options) {
  return FindWorstCase(subject, *subject.make(Generate(family, n, 1).value(), {n}).value(),
                       options);
}

TEST(WorstCase, ReachesWhatTheCheckerProvesIsTheWorst) {
  const Subject& ring = OurSubject("token-ring");
  const check::SweepResult proof = CheckSubject(ring, {.nodes = 4}).value();
  EXPECT_EQ(Hunt(ring, "ring", 4, {.measure = Measure::kSteps}).value().stats.steps,
            proof.total.worst_steps);
}

TEST(WorstCase, ClimbsWellAboveAsManyRandomDraws) {
  const Subject& subject = OurSubject("tree-and-lead");
  const Graph grid = Generate("grid", 16, 1).value();
  constexpr std::uint64_t kTries = 2000;
  std::uint64_t most = 0;
  for (std::uint64_t seed = 0; seed < kTries; ++seed) {
    const TrialOptions options = {.daemon = Daemon::kCentral, .seed = seed, .random_start = true};
    most = std::max(most, RunSubject(subject, grid, {}, options)->trial.stats.run.moves);
  }
  const WorstCase worst =
      Hunt(subject, "grid", 16, {.daemon = Daemon::kCentral, .tries = kTries}).value();
  EXPECT_GT(worst.stats.moves, most * 5 / 4);
  EXPECT_GT(worst.stats.moves, worst.before_climbing);
  EXPECT_EQ(worst.stats.moves, worst.stats.steps);
}

TEST(WorstCase, FindsThePapersLivelockAndStopsThere) {
  const WorstCase worst =
      Hunt(OurSubject("tree-and-lead-as-printed"), "path", 2, {.max_moves = 1000}).value();
  EXPECT_EQ(worst.ending, Ending::kStopped);
  EXPECT_LT(worst.tries, WorstCaseOptions().tries);
}

TEST(WorstCase, StopsAtAnIllegalSilence) {
  Subject picky = OurSubject("independent-set");
  picky.whole_is_legal = [](const AnyNetwork& network) {
    return network.Describe(0) == "member=true";
  };
  EXPECT_EQ(Hunt(picky, "ring", 6, {}).value().ending, Ending::kIllegal);
}

TEST(WorstCase, IsShownAsItWasFoundCoinsAndAll) {
  struct Counter final : Witness {
    void SeeAll(const Machine& /*machine*/) override {}
    void SeeStep(std::span<const Move> step, const Machine& /*after*/) override {
      moves += step.size();
    }
    std::uint64_t moves = 0;
  } counter;
  const Subject& subject = OurSubject("colouring");
  const std::shared_ptr<AnyNetwork> network =
      subject.make(Generate("wheel", 9, 1).value(), {}).value();
  const WorstCase worst = FindWorstCase(subject, *network, {.tries = 300}).value();
  ASSERT_TRUE(ShowWorstCase(subject, *network, worst, counter).ok());
  EXPECT_EQ(counter.moves, worst.stats.moves);
  EXPECT_TRUE(subject.IsLegal(*network));
}

TEST(WorstCase, CanBeCancelled) {
  const WorstCaseOptions options = {.should_stop = [] { return true; }};
  EXPECT_TRUE(absl::IsCancelled(Hunt(OurSubject("nca"), "ring", 6, options).status()));
}

}  // namespace
}  // namespace stillwood::internal

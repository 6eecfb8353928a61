#include "workbench/src/worst_case.h"

#include <gtest/gtest.h>

#include "catalog/src/protocols.h"
#include "stillwood/generate.h"
#include "stillwood/internal/any_protocol_of.h"
#include "workbench/src/check_stabilization.h"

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

TEST(WorstCase, ReplaysAsItWasFoundCoinsChoicesAndAll) {
  for (const char* name : {"colouring", "matching"}) {
    const AnyProtocol& protocol = BuiltInProtocol(name);
    const std::shared_ptr<AnyNetwork> network =
        protocol.make(Generate("complete", 7, 1).value(), {}).value();
    const WorstCase worst =
        FindWorstCase(protocol, *network, {.daemon = protocol.SearchDaemon(), .tries = 300})
            .value();
    std::uint64_t moves = 0;
    const auto count = [&](std::span<const Move> step) {
      moves += step.size();
      return absl::OkStatus();
    };
    ASSERT_TRUE(Replay(worst.run, *network, count).ok());
    EXPECT_EQ(moves, worst.stats.moves);
    EXPECT_TRUE(protocol.IsLegal(*network));
  }
}

// Each node counts down, by one or by two.
struct Countdown {
  struct Register {
    Count left = 0;
    STILLWOOD_FIELDS(left)
  };
  using View = AnonymousView<Register>;

  static Register Clean() { return {90}; }
  static void DeclareDomains(FieldDomains& domains, const Register& r) {
    domains.Range(r.left, 0, 90);
  }
  static bool Accepts(View v) { return v->left == 0; }
  static auto By(Count step) {
    return Rule(
        "Down", [step](View v) { return v->left >= step; },
        [step](View, Register& next) { next.left -= step; });
  }
  static auto Rules() { return InAnyOrder(By(1), By(2)); }
  static Count Potential(const auto& network) { return network[0].left + network[1].left; }
};

TEST(WorstCase, FollowsThePotentialOfAProtocol) {
  const AnyProtocol protocol = AnyProtocolOf<Countdown>("countdown");
  const Graph pair = Generate("path", 2, 1).value();
  const std::shared_ptr<AnyNetwork> network = protocol.make(pair, {2}).value();
  const check::Potential potential = ModelOf(protocol, pair, *network).potential;
  for (const bool guided : {false, true}) {
    const WorstCase worst =
        Hunt(protocol, "path", 2, {.tries = 1, .potential = guided ? potential : nullptr}).value();
    SetRegisters(worst.run.start, *network);
    EXPECT_EQ(static_cast<double>(worst.stats.moves) == potential(*network), guided);
  }
}

TEST(WorstCase, CanBeCancelled) {
  const WorstCaseOptions options = {.should_stop = [] { return true; }};
  EXPECT_TRUE(absl::IsCancelled(Hunt(BuiltInProtocol("nca"), "ring", 6, options).status()));
}

}  // namespace
}  // namespace stillwood::internal

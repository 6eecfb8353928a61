#include "catalog/src/wave_watch.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <optional>
#include <string>

#include "stillwood/run.h"
#include "tests/support/graphs.h"

namespace stillwood::internal {
namespace {

using testing::EndsWith;

// A path of three nodes and a lone one. The tests write the registers, and name a rule for it.
class WaveWatchTest : public testing::Test {
 protected:
  void Watch() { watch_.emplace(network); }

  Move MoveBy(Node v, const std::string& rule) const {
    const auto& names = network.rule_names();
    return {v, static_cast<int>(std::ranges::find(names, rule) - names.begin())};
  }

  std::string Step(const std::vector<Move>& moves) {
    return std::string((*watch_)(moves).message());
  }
  std::string Step(Node v, const std::string& rule) { return Step({MoveBy(v, rule)}); }

  void SetTries(Node v, std::uint8_t tries) {
    network[v].state.edit<fr::Rest>().probe.tries = tries;
  }

  // Node 0 begins a survey, and reports this census.
  std::string Survey(fr::Census census, bool failed = false) {
    network[0].wave = {};
    Watch();
    network[0].wave = kSurvey;
    EXPECT_EQ(Step(0, "wave/Lead"), "");
    network[0].state.set(fr::Survey{.census = census});
    network[0].wave.reported = true;
    network[0].wave.failed = failed;
    return Step(0, failed ? "wave/Report" : "survey/Report");
  }

  static constexpr Wave<fr::Phase> kSurvey = {.leader = IdOf(0), .tick = 1, .failed = false};
  Network<MinDegree> network{test::MakeGraph(4, {{0, 1}, {1, 2}}),
                             {.repair = MinDegree::Repair::kLocal}};

 private:
  std::optional<WaveWatch> watch_;
};

TEST_F(WaveWatchTest, AcceptsARealRun) {
  const RunOptions options = {.daemon = Daemon::kDistributed, .observer = WaveWatch(network)};
  EXPECT_EQ(stillwood::Run(network, options).status(), absl::OkStatus());
}

TEST_F(WaveWatchTest, OnlyTheBackboneRulesChangeTheBackboneAndTheyFailTheWave) {
  Watch();
  network[1].backbone.frozen = true;
  EXPECT_EQ(Step(1, "repair/Withdraw"), "rule repair/Withdraw at node 1 changed the backbone");
  EXPECT_EQ(Step(1, "backbone/Freeze"), "");
  network[1].wave.failed = false;
  EXPECT_THAT(Step(1, "backbone/Seal"), EndsWith("did not fail its wave"));
}

TEST_F(WaveWatchTest, OnlyRestLeavesTheWaveOfARestingNodeUnfailed) {
  network[1].wave = kSurvey;
  Watch();
  SetTries(1, 0);
  EXPECT_THAT(Step(1, "repair/Withdraw"), EndsWith("came to rest without failing its wave"));
  EXPECT_EQ(Step(1, "repair/Rest"), "");
}

TEST_F(WaveWatchTest, AFailureIsPassedOnInAnEarlierStepThanItIsLeft) {
  network[1].wave = network[2].wave = kSurvey;
  network[1].wave.failed = true;
  Watch();
  ++network[1].wave.tick;
  network[2].wave.failed = true;
  EXPECT_THAT(Step({MoveBy(2, "wave/Fail"), MoveBy(1, "wave/Receive")}),
              EndsWith("left a failed wave that a neighbour held unfailed"));
  EXPECT_EQ(Step(2, "wave/Fail"), "");
  EXPECT_EQ(Step(1, "wave/Receive"), "");
}

TEST_F(WaveWatchTest, ASurveyCoversItsComponent) {
  // Another component has no say.
  network[3].wave = kSurvey;
  SetTries(3, 0);
  EXPECT_EQ(Survey({.nodes = 3, .root = IdOf(0)}), "");
  EXPECT_THAT(Survey({.nodes = 2, .root = IdOf(0)}), EndsWith("miscounted its component"));
  EXPECT_THAT(Survey({.nodes = 3, .root = IdOf(1)}), EndsWith("missed the root"));
  SetTries(2, 0);
  EXPECT_THAT(Survey({.nodes = 3, .root = IdOf(0)}), EndsWith("while a node rests"));
}

TEST_F(WaveWatchTest, ASurveyThatFailsOrReusesANamePromisesNothing) {
  EXPECT_EQ(Survey({}, /*failed=*/true), "");
  network[2].wave = kSurvey;
  EXPECT_EQ(Survey({}), "");
}

TEST_F(WaveWatchTest, TriesComeOnlyFromRestOrFromANodeThatHadMore) {
  SetTries(0, 5);
  SetTries(1, 1);
  Watch();
  SetTries(1, 5);
  EXPECT_THAT(Step(1, "repair/Enrol"), EndsWith("no fewer tries than it or any neighbour had"));
  SetTries(1, 4);
  EXPECT_THAT(Step(1, "repair/Update"), EndsWith("gained tries"));
  EXPECT_THAT(Step(1, "repair/Rest"), EndsWith("gained tries"));
  EXPECT_EQ(Step(1, "repair/Enrol"), "");
  SetTries(2, 9);
  EXPECT_EQ(Step(2, "repair/Rest"), "");
}

}  // namespace
}  // namespace stillwood::internal

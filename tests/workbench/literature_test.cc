// Published figures, computed anew by the checker and approached by `worst`.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "catalog/src/protocols.h"
#include "stillwood/generate.h"
#include "stillwood/internal/any_protocol_of.h"
#include "tests/support/rings.h"
#include "workbench/src/worst_case.h"

namespace stillwood::internal {
namespace {

using test::RingOf;
using ::testing::StartsWith;

CheckResult CheckOn(const char* name, const Graph& graph, Daemon daemon,
                    const Settings& settings = {}) {
  return CheckProtocol(BuiltInProtocol(name),
                       {.graph = graph, .search = {.daemon = daemon, .measure_time = true}},
                       {settings})
      .value()
      .total;
}

// Altisen, Corbineau and Devismes.
std::uint64_t WorstStepsOfTokenRing(std::uint64_t n) { return 3 * n * (n - 1) / 2 - n - 1; }

TEST(Literature, TheTokenRingHasItsWorstCase) {
  for (Node n = 4; n <= 6; ++n) {
    for (const Daemon daemon : {Daemon::kCentral, Daemon::kDistributed}) {
      const CheckResult result = CheckOn("token-ring", RingOf(n), daemon);
      EXPECT_EQ(result.worst_steps, WorstStepsOfTokenRing(n));
      EXPECT_EQ(result.worst_rounds, 2 * n - 3);
      EXPECT_EQ(result.only_from, "");
    }
  }
}

TEST(Literature, TheTokenRingHasItsLeastK) {
  for (Node n = 3; n <= 6; ++n) {
    for (Node k = 1; k <= n + 1; ++k) {
      const auto holds = [&](Daemon daemon) {
        return CheckOn("token-ring", RingOf(n), daemon, {{"k", std::to_string(k)}}).outcome ==
               CheckResult::Outcome::kHolds;
      };
      EXPECT_EQ(holds(Daemon::kCentral), k >= n - 1) << n << " " << k;
      EXPECT_EQ(holds(Daemon::kDistributed), k >= n) << n << " " << k;
    }
  }
  EXPECT_THAT(CheckOn("token-ring", RingOf(4), Daemon::kCentral, {{"k", "1"}}).violation,
              StartsWith("liveness: never again \"node 2 has the token\""));
}

CheckResult TimesOnRing(const AnyProtocol& protocol, Node n) {
  const CheckOptions search = {.daemon = protocol.SearchDaemon(), .measure_time = true};
  return CheckProtocol(protocol, {.graph = RingOf(n), .search = search}).value().total;
}

TEST(Literature, TheThreeStateRingHasItsWorstCaseAndWorstComesNear) {
  const AnyProtocol protocol = AnyProtocolOf<test::ThreeStateRing>("three-state");
  for (const auto& [n, steps] : {std::pair(4U, 10U), {5U, 22U}, {6U, 39U}, {7U, 57U}, {8U, 79U}}) {
    const CheckResult result = TimesOnRing(protocol, n);
    EXPECT_EQ(result.worst_steps, steps);
    EXPECT_EQ(result.worst_moves, steps + 1);
  }
  const std::uint64_t exact = TimesOnRing(protocol, 10).worst_steps.value_or(0);
  const auto network = protocol.make(RingOf(10), {10}).value();
  const RunStats worst =
      FindWorstCase(protocol, *network, {.measure = Measure::kSteps}).value().stats;
  EXPECT_GT(worst.steps, exact * 9 / 10);
  EXPECT_LE(worst.steps, exact);
}

// As in PRISM's case study.
TEST(Literature, TheRandomizedRingHasItsExpectedSteps) {
  const AnyProtocol protocol = AnyProtocolOf<test::RandomizedRing>("randomized");
  for (const auto& [n, steps] : {std::pair(3U, 2.0), {5U, 11.9}, {7U, 37.8}, {9U, 84.4}}) {
    EXPECT_NEAR(TimesOnRing(protocol, n).expected_steps.value_or(0), steps, 0.05);
  }
}

TEST(Literature, AStopAfterTheVerdictLosesOnlyTheExpectedSteps) {
  // The last poll of a search comes while it finds those.
  std::uint64_t polls_left = 0;
  const check::SweepOptions options = {.graph = RingOf(5),
                                       .search = {.daemon = Daemon::kSynchronous,
                                                  .should_stop = [&] { return --polls_left == 0; },
                                                  .measure_time = true}};
  ASSERT_TRUE(CheckProtocol(BuiltInProtocol("herman"), options).value().total.expected_steps);
  polls_left = 0 - polls_left;
  const CheckResult result = CheckProtocol(BuiltInProtocol("herman"), options).value().total;
  EXPECT_EQ(result.outcome, CheckResult::Outcome::kHolds);
  EXPECT_FALSE(result.expected_steps || result.expected_error);
}

TEST(Literature, HermansRingTakes4abcOverN) {
  EXPECT_NEAR(CheckOn("herman", RingOf(7), Daemon::kSynchronous).expected_steps.value_or(0),
              48.0 / 7, 1e-10);
  // The worst start has three tokens, as evenly spaced as they can be.
  for (const auto& [n, abc] : {std::pair(3U, 1), {5U, 4}, {9U, 27}, {11U, 48}}) {
    EXPECT_NEAR(CheckOn("herman", RingOf(n), Daemon::kSynchronous).expected_steps.value_or(0),
                4.0 * abc / n, 1e-10);
  }
}

TEST(Literature, HermansRingTakes4abcOverNFromEachStartWithThreeTokens) {
  constexpr Node kNodes = 9;
  const AnyProtocol& herman = BuiltInProtocol("herman");
  const auto network = herman.make(RingOf(kNodes), {kNodes}).value();
  for (const auto& [a, b] : {std::pair(1U, 1U), {1U, 4U}, {2U, 3U}}) {
    Registers start = RegistersOf(*network);
    bool bit = false;
    for (Node v = 1; v < kNodes; ++v) {
      if (v != a && v != a + b) bit = !bit;
      start[v * start.size() / kNodes] = std::byte{bit};
    }
    const check::SweepOptions options = {
        .graph = RingOf(kNodes),
        .start = start,
        .search = {.daemon = Daemon::kSynchronous, .measure_time = true}};
    EXPECT_NEAR(CheckProtocol(herman, options).value().total.expected_steps.value_or(0),
                4.0 * a * b * (kNodes - a - b) / kNodes, 1e-10);
  }
}

TEST(Literature, TheMatchingTakes22StepsOnK6AndNeedsTheCentralDaemon) {
  std::vector<Edge> edges;
  for (Node v = 0; v < 6; ++v) {
    for (Node u = 0; u < v; ++u) edges.push_back({u, v});
  }
  EXPECT_EQ(CheckOn("matching", Graph::FromEdges(6, edges).value(), Daemon::kCentral).worst_steps,
            22);
  EXPECT_THAT(CheckOn("matching", RingOf(3), Daemon::kDistributed).violation,
              StartsWith("livelock"));
}

TEST(Literature, UnisonDeadlocksAtPeriod16AndNotAt17) {
  const CheckResult at_16 = CheckOn("unison", RingOf(4), Daemon::kDistributed, {{"period", "16"}});
  EXPECT_THAT(at_16.violation, StartsWith("silence"));
  EXPECT_THAT(at_16.counterexample.value_or(Counterexample()).text,
              ::testing::ContainsRegex("clock=12\n.*clock=8\n.*clock=4\n.*clock=0\n"));
  const CheckResult at_17 = CheckOn("unison", RingOf(4), Daemon::kDistributed, {{"period", "17"}});
  EXPECT_EQ(at_17.outcome, CheckResult::Outcome::kHolds);
  EXPECT_EQ(at_17.starts, 17 * 17 * 17 * 17);
}

TEST(Literature, WorstComesWithinATenthOfTheTokenRingsWorstCase) {
  const AnyProtocol& protocol = BuiltInProtocol("token-ring");
  for (const Node n : {12U, 20U}) {
    const auto network = protocol.make(Generate("ring", n, 1).value(), {n}).value();
    const RunStats worst =
        FindWorstCase(protocol, *network, {.measure = Measure::kSteps}).value().stats;
    EXPECT_GE(worst.steps, WorstStepsOfTokenRing(n) * 9 / 10 + 1);
    EXPECT_LE(worst.steps, WorstStepsOfTokenRing(n));
  }
}

TEST(Symmetry, LeavesOneRingOfEachSizeAndEachNumberingOfPorts) {
  const check::SweepResult rings =
      CheckProtocol(BuiltInProtocol("token-ring"), {.nodes = 5}).value();
  // There are (n - 1)! / 2 rings on n numbered nodes.
  EXPECT_EQ(rings.graphs, 1 + 3 + 12);
  EXPECT_EQ(rings.total.starts, 27 + 256 + 3125);
  // The three paths of 3 nodes are one. With a root they are three: in the middle, or behind either
  // port.
  const check::SweepOptions options = {.nodes = 3, .search = {.daemon = Daemon::kCentral}};
  EXPECT_EQ(CheckProtocol(BuiltInProtocol("matching"), options).value().repeats, 2);
  const check::SweepResult rooted =
      CheckProtocol(BuiltInProtocol("shortest-paths"), options, {{{"root", "2"}}}).value();
  EXPECT_EQ(rooted.repeats, 1);
  ASSERT_EQ(rooted.sizes.size(), 2);
  EXPECT_EQ(rooted.sizes.back().times.worst_steps, rooted.total.worst_steps);
}

TEST(Sweep, ThatIsStoppedCountsTheLargerGraphsApart) {
  std::uint64_t graphs = 0;
  const check::SweepResult sweep =
      CheckProtocol(BuiltInProtocol("independent-set"),
                    {.nodes = 4,
                     .search = {.should_stop = [&] { return graphs == 7; }},
                     .progress = [&](const check::SweepResult& so_far) { graphs = so_far.graphs; }})
          .value();
  EXPECT_EQ(std::tuple(sweep.nodes, sweep.graphs, sweep.larger_graphs), std::tuple(3, 8, 2));
}

}  // namespace
}  // namespace stillwood::internal

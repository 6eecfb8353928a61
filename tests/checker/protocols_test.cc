// Slices of the checks in docs/checker.md, which has the commands for the full ones.
#include "catalog/src/protocols.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "graph/src/forest/spanning_trees.h"
#include "stillwood/corrupt.h"
#include "stillwood/examples/tree_and_lead_as_printed.h"
#include "stillwood/nca.h"
#include "stillwood/retarget.h"
#include "stillwood/run.h"
#include "tests/support/graphs.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::internal::check {
namespace {

absl::StatusOr<SweepResult> CheckProtocol(std::string_view name, const SweepOptions& options) {
  return CheckProtocol(BuiltInProtocol(name), options);
}

SweepResult ExpectHolds(std::string_view protocol, const SweepOptions& options) {
  SweepResult sweep = CheckProtocol(protocol, options).value();
  EXPECT_EQ(sweep.total.outcome, CheckResult::Outcome::kHolds)
      << sweep.total.violation << '\n'
      << sweep.total.counterexample.value_or(Counterexample{}).text;
  EXPECT_EQ(sweep.nodes, options.nodes);
  return sweep;
}

TEST(Sweep, VisitsEachLabelledConnectedGraphAndEachOfItsTrees) {
  std::vector<std::size_t> graphs(5);
  std::vector<std::size_t> trees(5);
  for (Node n = 1; n <= 5; ++n) {
    ForEachConnectedGraph(n, [&](const Graph& graph) {
      ++graphs[n - 1];
      trees[n - 1] += AllSpanningTrees(graph).size();
      return true;
    });
  }
  EXPECT_THAT(graphs, ::testing::ElementsAre(1, 1, 4, 38, 728));
  // Each of Cayley's n^(n-2) trees, with any set of the other edges.
  EXPECT_THAT(trees, ::testing::ElementsAre(1, 1, 3 << 1, 16 << 3, 125 << 6));
}

TEST(Sweep, ThatIsCutOffClaimsOnlyTheSizesItFinished) {
  const SweepResult sweep =
      CheckProtocol("tree-and-lead", {.nodes = 3, .search = {.max_states = 10'000}}).value();
  EXPECT_EQ(sweep.total.outcome, CheckResult::Outcome::kStopped);
  EXPECT_EQ(sweep.nodes, 2);
  EXPECT_EQ(sweep.graphs, 2);
}

TEST(Sweep, GoesOnPastALargeSampleButDoesNotPass) {
  const SweepResult sweep =
      CheckProtocol("tree-and-lead", {.nodes = 3, .search = {.max_states = 20}, .samples = 9})
          .value();
  EXPECT_EQ(sweep.total.outcome, CheckResult::Outcome::kStopped);
  EXPECT_EQ(sweep.total.starts, 6 * 9);
  EXPECT_GT(sweep.cut_off, 0);
  EXPECT_LT(sweep.graphs, 6);
}

TEST(Repair, HoldsAfterEverySingleFaultOnThreeNodes) {
  EXPECT_GT(ExpectHolds("batch", {.nodes = 3, .single_faults = true}).total.starts, 200);
  ExpectHolds("batch",
              {.nodes = 4, .search = {Daemon::kSynchronous}, .samples = 2, .single_faults = true});
}

TEST(AsPrinted, ItsCounterexampleKeepsTheEngineBusy) {
  const SweepResult sweep = CheckProtocol("tree-and-lead-as-printed", {.nodes = 2}).value();
  const Counterexample& livelock = sweep.total.counterexample.value();
  ASSERT_TRUE(livelock.loop_start.has_value());
  const RunOptions lockstep = {.daemon = Daemon::kSynchronous, .max_moves = 10'000};

  // With distances of full width, so the livelock owes nothing to the checker's narrow ones.
  Network<TreeAndLeadAsPrinted> printed(sweep.last_graph);
  ASSERT_TRUE(Replay(livelock, printed).ok());
  EXPECT_FALSE(stillwood::Run(printed, lockstep).value().silent);

  Network<TreeAndLead> mended(sweep.last_graph);
  ASSERT_TRUE(Replay({.start = livelock.start, .steps = {}}, mended).ok());
  EXPECT_TRUE(stillwood::Run(mended, lockstep).value().silent);
}

TEST(EverySchedule, TreeAndLeadConverges) {
  ExpectHolds("tree-and-lead", {.nodes = 4, .samples = 30});
}

// Rest suspends the backbone at some nodes, which is no fair schedule of it.
TEST(EverySchedule, TreeAndLeadConvergesWithoutFairness) {
  const CheckOptions unfair = {.fairness = Fairness::kNone};
  ExpectHolds("tree-and-lead", {.nodes = 2, .search = unfair});
  ExpectHolds("tree-and-lead", {.nodes = 4, .search = unfair, .samples = 30});
}

TEST(EverySchedule, EachRequestIsLoopFree) { ExpectHolds("switch", {.nodes = 4}); }

TEST(EverySchedule, RequestsAtOnceAreLoopFree) {
  ExpectHolds("switch", {.nodes = 3, .requests = 2});
  ExpectHolds("switch", {.nodes = 4, .samples = 10, .requests = 3});
}

void ExpectReachesGoal(const Graph& graph, const Tree& goal, const Network<Retarget>& start) {
  Checker<Retarget> checker(graph, Retarget(goal));
  checker.StartFrom(start);
  checker.SilentOn([&](const Network<Retarget>& network) { return ParentsOf(network) == goal; });
  const CheckResult result = checker.Check().value();
  ASSERT_EQ(result.outcome, CheckResult::Outcome::kHolds)
      << result.violation << '\n'
      << result.counterexample.value_or(Counterexample{}).text;
}

// The registers of a run towards another goal have nodes that are wrongly settled. An ancestor that
// asks for one is refused and asks again, which must not keep that node from noticing.
TEST(EverySchedule, RetargetRecoversFromAnotherGoalAndFromFaults) {
  Random random(1);
  ForEachConnectedGraph(3, [&](const Graph& graph) {
    for (const Tree& old_goal : AllSpanningTrees(graph)) {
      for (const Tree& goal : AllSpanningTrees(graph)) {
        Network<Retarget> start(graph, Retarget(old_goal));
        for (int sample = 0; sample < 20; ++sample) {
          EXPECT_TRUE(stillwood::Run(start, {.daemon = Daemon::kCentral}).value().silent);
          if (sample != 0) (random.OneIn(3) ? Scramble : Nudge)(start, random.Below(3), random);
          ExpectReachesGoal(graph, goal, start);
        }
      }
    }
    return true;
  });
}

TEST(EverySchedule, NcaConverges) { ExpectHolds("nca", {.nodes = 3, .samples = 30}); }

// A child would take the stale sum, and spoil labels that every node had accepted.
TEST(EverySchedule, NcaAcceptsNoStaleHandout) {
  const Graph star = test::MakeGraph(3, {{0, 1}, {0, 2}});
  Network<Nca> start(star);
  ASSERT_TRUE(stillwood::Run(start, {.daemon = Daemon::kCentral}).value().silent);
  start[0].nca.handout = {.child = IdOf(2), .siblings_before = 1};
  Checker<Nca> checker(star);
  checker.StartFrom(start);
  checker.ConvergesTo([](const Network<Nca>& network) { return network.Everywhere(Nca::Accepts); });
  EXPECT_EQ(checker.Check().value().outcome, CheckResult::Outcome::kHolds);
}

TEST(EverySchedule, StepwiseConverges) { ExpectHolds("stepwise", {.nodes = 3, .samples = 6}); }

TEST(EverySchedule, BatchConverges) { ExpectHolds("batch", {.nodes = 3, .samples = 6}); }

}  // namespace
}  // namespace stillwood::internal::check

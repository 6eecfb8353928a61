// Faults and events, as a trial applies them.
#include <gtest/gtest.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>
#include <cstdint>
#include <thread>
#include <tuple>
#include <vector>

#include "catalog/src/protocols.h"
#include "stillwood/mdst.h"
#include "tests/support/graphs.h"
#include "workbench/src/run_protocol.h"

namespace stillwood {
namespace {

using enum Event::Kind;

Graph Hexagon() { return test::MakeGraph(6, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 0}}); }

// Cuts the hexagon in two, takes the root of one part, and gives the other part a new node.
std::vector<Burst> Upheaval() {
  return {{{kRemoveLink, 2, 3}, {kRemoveLink, 5, 0}, {kCorrupt, 4}},
          {{kRemoveNode, 0}},
          {{kAddNode, 6}, {kAddLink, 6, 4}}};
}
// Old nodes 1 to 6 are now 0 to 5.
Graph AfterUpheaval() { return test::MakeGraph(6, {{0, 1}, {2, 3}, {3, 4}, {3, 5}}); }

TEST(Recovery, TheResultDescribesTheFinalGraph) {
  for (const Algorithm algorithm : {Algorithm::kBatch, Algorithm::kStepwise}) {
    for (const Daemon daemon : {Daemon::kConcurrent, Daemon::kSynchronous, Daemon::kCentral}) {
      const TrialOptions options = {.daemon = daemon,
                                    .faults = 2,
                                    .events = Upheaval(),
                                    .check_history = daemon == Daemon::kConcurrent};
      const MdstResult result = MinimumDegreeTree(Hexagon(), algorithm, options).value();
      EXPECT_EQ(result.tree.parent, (std::vector<Node>{kNoNode, 0, kNoNode, 2, 3, 3}));
      EXPECT_EQ(result.certificate, Verify(AfterUpheaval(), result.tree).value());
      EXPECT_EQ(result.components, 2U);
      EXPECT_GT(result.protocol->run.rounds.value(), 0U);
    }
  }
}

absl::StatusOr<internal::ProtocolRun> RunOnHexagon(const char* layer, const TrialOptions& options) {
  static const Graph hexagon = Hexagon();
  const internal::AnyProtocol& protocol = internal::BuiltInProtocol(layer);
  return RunProtocol(protocol, hexagon, ConstantsFor(protocol, hexagon, 1).value(), options);
}

TEST(Recovery, ALayerAloneTakesEventsToo) {
  for (const char* layer : {"tree-and-lead", "nca"}) {
    const auto result = RunOnHexagon(layer, {.events = Upheaval()}).value();
    EXPECT_TRUE(result.legal);
    EXPECT_EQ(test::TreeEdges(result.tree.value()), AfterUpheaval().Edges());
  }
  EXPECT_TRUE(RunOnHexagon("switch", {.events = {{{kCorrupt, 1}}}}).value().legal);
}

TEST(Recovery, AndItsHistoryCheckStayInTheCallersArena) {
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<bool> strayed = false;
  const auto note_thread = [&] {
    if (std::this_thread::get_id() != caller) strayed = true;
    return false;
  };
  const TrialOptions options = {.faults = 2, .check_history = true, .should_stop = note_thread};
  const MdstResult result = tbb::task_arena(1).execute(
      [&] { return MinimumDegreeTree(Hexagon(), Algorithm::kBatch, options).value(); });
  EXPECT_TRUE(result.protocol->recovery.has_value());
  EXPECT_FALSE(strayed);
}

TEST(Recovery, CountsTheEdgesThatChanged) {
  const Tree path = {{kNoNode, 0, 1, 2, 3, 4}};
  const auto changed_by = [&](const Burst& burst) {
    const MdstResult result =
        MinimumDegreeTree(Hexagon(), Algorithm::kBatch, {.from = path, .events = {burst}}).value();
    return result.protocol->recovery->edges_changed;
  };
  EXPECT_EQ(changed_by({{kRemoveLink, 5, 0}}), 0U);
  EXPECT_EQ(changed_by({{kRemoveLink, 2, 3}}), 1U);
  EXPECT_EQ(changed_by({{kAddNode, 6}, {kAddLink, 6, 5}}), 1U);
}

TEST(Recovery, RepeatsForASeed) {
  Random random(1);
  const Graph graph = test::RandomConnectedGraph(40, random);
  const auto outcome = [&](std::uint64_t seed) {
    const TrialOptions options = {.daemon = Daemon::kDistributed,
                                  .seed = seed,
                                  .faults = 5,
                                  .events = {{{kRemoveNode, 0}}, {{kCorrupt, 9}}}};
    const MdstResult result = MinimumDegreeTree(graph, Algorithm::kBatch, options).value();
    return std::tuple(result.protocol->recovery->moves, result.tree.parent);
  };
  EXPECT_EQ(outcome(1), outcome(1));
  EXPECT_NE(outcome(1), outcome(2));
}

TEST(Recovery, ARunStoppedAnywhereStillSpansTheFinalGraph) {
  int stopped_in_recovery = 0;
  bool silent = false;
  for (int patience = 0; !silent; patience += 7) {
    int polls = 0;
    const TrialOptions options = {.daemon = Daemon::kSynchronous,
                                  .events = Upheaval(),
                                  .should_stop = [&] { return ++polls > patience; }};
    const MdstResult result = MinimumDegreeTree(Hexagon(), Algorithm::kBatch, options).value();
    silent = result.protocol->run.silent;
    EXPECT_EQ(test::TreeEdges(result.tree), AfterUpheaval().Edges());
    EXPECT_EQ(result.certificate.has_value(), silent);
    if (!result.certificate && result.protocol->recovery) ++stopped_in_recovery;
  }
  EXPECT_GT(stopped_in_recovery, 0);
}

TEST(Recovery, AStoppedRunIsUncertifiedEvenIfNoNodeIsLeft) {
  TrialOptions options = {.daemon = Daemon::kSynchronous, .events = {{}}, .max_moves = 1};
  for (Node v = 0; v < Hexagon().node_count(); ++v) options.events[0].push_back({kRemoveNode, v});
  EXPECT_FALSE(MinimumDegreeTree(Hexagon(), Algorithm::kBatch, options).value().certificate);
}

TEST(Recovery, RefusesWhatCannotBeDone) {
  const auto refuses = [](Algorithm algorithm, const TrialOptions& options) {
    return absl::IsInvalidArgument(MinimumDegreeTree(Hexagon(), algorithm, options).status());
  };
  EXPECT_TRUE(refuses(Algorithm::kBatch, {.events = {{{kRemoveNode, 1}}, {{kCorrupt, 1}}}}));
  EXPECT_TRUE(refuses(Algorithm::kBatch, {.daemon = Daemon::kCentral, .check_history = true}));
  EXPECT_TRUE(refuses(Algorithm::kSequential, {.events = Upheaval()}));
  EXPECT_TRUE(refuses(Algorithm::kSequential, {.check_history = true}));
  EXPECT_TRUE(absl::IsInvalidArgument(RunOnHexagon("switch", {.events = Upheaval()}).status()));
}

}  // namespace
}  // namespace stillwood

// Schedules that try to break the lemmas of docs/correctness.md about waves and rest.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "catalog/src/soak_run.h"
#include "catalog/src/wave_watch.h"
#include "stillwood/min_degree.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"
#include "tests/support/script.h"

namespace stillwood {
namespace {

using internal::fr::Phase;

// Node 0 sleeps. Of the others that move, the backbone prefers `kLeader`.
constexpr Node kStale = 1;
constexpr Node kRelay = 2;
constexpr Node kFollower = 3;
constexpr Node kLeader = 4;

// `kStale` offers a way to node 0, at a distance that it will find to be wrong.
Network<MinDegree> WithAStaleBackbone(const Graph& graph) {
  Network<MinDegree> network(graph);
  network[kStale].backbone = {.root = IdOf(0), .parent = IdOf(0), .distance = 5};
  return network;
}

bool HasSucceeded(const MinDegree::Register& leader) {
  return leader.wave.reported && !leader.wave.failed;
}

TEST(Survey, ADeposedLeaderDoesNotTakeItselfForTheWholeNetwork) {
  Network<MinDegree> network = WithAStaleBackbone(test::MakeGraph(
      5, {{0, kStale}, {kStale, kRelay}, {kRelay, kFollower}, {kFollower, kLeader}}));
  test::Script script(network);
  script.Move({kLeader, kFollower, kFollower});
  script.Move({kRelay, kFollower});
  // As a leaf of another backbone, it still has its own wave.
  script.Drain({kLeader});
  EXPECT_EQ(network[kLeader].backbone.parent, IdOf(kFollower));
  EXPECT_EQ(network[kLeader].wave.leader, IdOf(kLeader));
  EXPECT_FALSE(HasSucceeded(network[kLeader]));
}

TEST(Survey, FailsIfANodeRejoinsBelowOneThatHasReported) {
  constexpr Node kEarly = 5;
  constexpr Node kLate = 6;
  Network<MinDegree> network = WithAStaleBackbone(test::MakeGraph(7, {{0, kStale},
                                                                      {kStale, kRelay},
                                                                      {kRelay, kFollower},
                                                                      {kFollower, kEarly},
                                                                      {kFollower, kLate},
                                                                      {kEarly, kLeader},
                                                                      {kLate, kLeader}}));
  test::Script script(network);
  script.Move({kLeader, kLate, kLate, kFollower, kFollower, kEarly, kEarly, kEarly});
  ASSERT_TRUE(HasSucceeded(network[kEarly]));
  // The relay and the follower join the stale node. Then all three freeze, seal and start again.
  script.Move({kRelay, kFollower});
  script.Move({kStale, kRelay, kFollower});
  script.Move({kFollower, kRelay, kStale});
  script.Move({kStale, kRelay, kFollower});
  script.Fire("backbone/Forest", {kFollower});
  ASSERT_EQ(network[kFollower].backbone.parent, IdOf(kEarly));

  // Its old parent has no child left to wait for, and sees it in the same survey.
  script.Fire("wave/Fail", {kLate});
  script.Drain({kLate, kEarly, kFollower, kLeader}, "wave/Lead");
  EXPECT_TRUE(network[kLeader].wave.reported && network[kLeader].wave.failed);
}

// The schedule under which commit 2176616 never fell silent. In each lap a mark wave ended without
// kV, and a stalled front of rest then reset kJ's backbone under the next survey.
class StalledRest : public testing::Test {
 protected:
  static constexpr Node kL = 0, kJ = 1, kA = 2, kX = 3, kV = 4, kB = 5, kF = 6, kM = 7, kW = 8,
                        kY = 9, kNodes = 10;

  // From an FR-tree and a legal backbone, up to the start of the mark wave.
  StalledRest() {
    for (const auto [v, parent] : std::vector<Edge>{{kA, kL},
                                                    {kX, kA},
                                                    {kV, kX},
                                                    {kB, kX},
                                                    {kY, kL},
                                                    {kF, kY},
                                                    {kM, kF},
                                                    {kW, kM},
                                                    {kJ, kW}}) {
      network[v].tree.parent = IdOf(parent);
    }
    script.Fire("backbone/Forest", {kJ, kA, kX, kV, kB, kF, kM, kW});
    network[kY].backbone = {.root = IdOf(kL), .parent = IdOf(kA), .distance = 2};
    watch = internal::WaveWatch(network);
    script.Drain(all, "", [&] { return network[kL].wave.phase == Phase::kMark; });
  }

  // The lap's order of moves, whatever rules they fire. Every enabled node moves in it.
  void Lap() {
    script.Drain(all_but_v, "repair/Rest", [&] { return script.RuleOf(kL) == "repair/Rest"; });
    const Node from = network[kV].tree.parent == IdOf(kX) ? kX : kY;
    const Node to = from == kX ? kY : kX;
    script.Move({kL, kJ, kA, kF, kM, to, kV, kV, to, kV, from, kB, from, kA, kL, kL});
    script.Move({kF, kA, kJ, kY, kX, kV, kB, kL, kJ, kA, kX, kV, kB, kY});
    script.Drain({kL, kJ, kA, kX, kV, kB, kY});
    script.Move({kW, kJ, kJ, kW, kJ, kM, kW, kJ, kF, kM, kW, kJ});
    script.Drain({kF, kY});
    script.Drain({kX, kV, kB}, "backbone/Forest");
    script.Move({kJ, kX});
  }

  const std::vector<Node> all = {kL, kJ, kA, kX, kV, kB, kF, kM, kW, kY};
  const std::vector<Node> all_but_v = {kL, kJ, kA, kX, kB, kF, kM, kW, kY};
  const Graph graph = test::MakeGraph(kNodes, {{kL, kA},
                                               {kA, kX},
                                               {kX, kV},
                                               {kX, kB},
                                               {kL, kF},
                                               {kF, kM},
                                               {kM, kW},
                                               {kW, kJ},
                                               {kJ, kL},
                                               {kJ, kX},
                                               {kL, kY},
                                               {kY, kF},
                                               {kA, kY},
                                               {kV, kY}});
  Network<MinDegree> network{graph, {.repair = MinDegree::Repair::kLocal}};
  test::Script script{network, [this](std::span<const Move> moves) { return watch(moves); }};
  // Made anew after each fault.
  decltype(RunOptions::observer) watch = internal::WaveWatch(network);
};

TEST_F(StalledRest, TheLivelocksLapsEndInSilence) {
  network[kV].backbone = MinDegree::Clean(IdOf(kV)).backbone;
  watch = internal::WaveWatch(network);
  for (int lap = 0; lap < 4; ++lap) Lap();
  EXPECT_EQ(internal::CheckSilence(graph, network), absl::OkStatus());
}

TEST_F(StalledRest, NoMarkWaveEndsWithoutANodeThatLeftTheBackbone) {
  network[kV].backbone = MinDegree::Clean(IdOf(kV)).backbone;
  watch = internal::WaveWatch(network);
  script.Drain(all_but_v, "repair/Rest");
  EXPECT_FALSE(network[kL].wave.reported);
}

// A fault at the last moment stands in for the mark wave that missed kV.
TEST_F(StalledRest, AStalledFrontOfRestHoldsUpTheNextSurveyAndKeepsTheBackbone) {
  script.Drain(all, "repair/Rest");
  network[kV] = MinDegree::Clean(IdOf(kV));
  watch = internal::WaveWatch(network);
  const auto backbone = network[kJ].backbone;
  script.Fire("repair/Rest", {kL, kJ, kA, kF, kM, kY});
  script.Fire("repair/Withdraw", {kV});
  script.Fire("repair/Request", {kV});
  script.Fire("repair/Invite", {kY});
  script.Fire("repair/Enrol", {kV});
  // The root sees the degree fall before it sees it rise.
  script.Fire("repair/Rest", {kX, kB});
  script.Fire("repair/Update", {kX, kA, kL});
  script.Fire("repair/GiveUp", {kL});
  script.Fire("repair/Alarm", {kF, kA, kJ, kY, kX, kV, kB});
  script.Fire("repair/Wake", {kL, kJ, kA, kX, kV, kB, kY});

  script.Drain({kL, kJ, kA, kX, kV, kB, kY});
  ASSERT_EQ(network[kL].wave.phase, Phase::kSurvey);
  EXPECT_EQ(network[kJ].wave.phase, Phase::kMark);
  // kW has seen kJ fail, so it can no longer follow to rest with new tries. It can only enrol.
  script.Fire("wave/Fail", {kW});
  script.Fire("repair/Withdraw", {kW});
  EXPECT_TRUE(network[kJ].backbone.TiedFields() == backbone.TiedFields());
  EXPECT_FALSE(network[kL].wave.reported);

  script.Drain(all);
  EXPECT_EQ(internal::CheckSilence(graph, network), absl::OkStatus());
}

// Rest that comes from elsewhere, such as a new link to a silent part, takes a node from a survey.
TEST(Survey, FailsIfRestTakesANodeOutOfIt) {
  const Graph path = test::MakeGraph(4, {{0, 1}, {1, 2}, {2, 3}});
  Network<MinDegree> network(path, {.repair = MinDegree::Repair::kLocal});
  Network<MinDegree> silent(path, network.protocol());
  test::RunToSilence(silent, {.daemon = Daemon::kCentral});
  test::Script script(network);
  script.Move({1, 2, 3, 0, 1, 2});
  network[3] = silent[3];
  script.Fire("repair/Withdraw", {2});
  // The member wakes, and the survey could go on as if nothing had happened.
  network[3].state = {};
  script.Fire("repair/Wake", {2});
  script.Drain({0, 1, 2, 3}, "wave/Lead");
  EXPECT_TRUE(network[0].wave.reported && network[0].wave.failed);
}

// Graft has no owners, so no rule of it ends that role.
TEST(Graft, ACorruptOwnerHoldsNoChild) {
  const Graph path = test::MakeGraph(3, {{0, 1}, {1, 2}});
  Network<MinDegree> network(path);
  for (Node v = 0; v < 3; ++v) {
    network[v].backbone = {.root = IdOf(0), .parent = v == 0 ? kNoId : IdOf(v - 1), .distance = v};
    network[v].wave = {.leader = IdOf(0), .phase = Phase::kGraft, .failed = false};
    network[v].order = {.root = IdOf(0), .nodes = 3};
  }
  network[2].tree.parent = IdOf(1);
  network[1].state.set(internal::Graft{.probe = {.role = internal::Role::kAsking, .reach = 1}});
  network[2].state.set(internal::Graft{.probe = {.role = internal::Role::kOffering}});
  test::Script(network).Drain({0, 1, 2});
  EXPECT_EQ(internal::CheckSilence(path, network), absl::OkStatus());
}

// Node 0 is alone, so the leader is not the root, which may then report before any switch.
TEST(Permute, IsNotOverBeforeItsLastSwitch) {
  Random random(1);
  int later_switches = 0;
  for (int i = 0; i < 100; ++i) {
    const Graph graph =
        test::DisjointUnion(test::MakeGraph(1, {}), test::RandomConnectedGraph(12, random));
    Network<MinDegree> network(graph, {MinDegree::Pace::kStepwise});
    std::vector<Node> all(graph.node_count());
    std::iota(all.begin(), all.end(), Node{0});
    test::Script script(network);
    const auto is_asking = [&](Node v) {
      return network[v].tree.request.state == SwitchState::kAsking;
    };
    // The daemon stalls each switch for as long as anything else can move.
    for (script.Drain(all, "permute/Commit"); std::ranges::any_of(all, is_asking);) {
      const Node v = *std::ranges::find_if(all, is_asking);
      const Count left = network[v].tree.request.switches;
      script.Fire("permute/Commit", {v});
      script.Drain(all, "permute/Commit");
      if (left == 1) continue;
      ++later_switches;
      ASSERT_TRUE(std::ranges::any_of(all, [&](Node u) {
        return is_asking(u) && network[u].tree.request.switches == left - 1 &&
               network[u].tree.request.target == IdOf(v);
      }));
    }
    ASSERT_EQ(internal::CheckSilence(graph, network), absl::OkStatus());
  }
  EXPECT_GT(later_switches, 20);
}

}  // namespace
}  // namespace stillwood

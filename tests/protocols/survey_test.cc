// A leader that acted on a survey of only a part of the network could move the root, or order a
// sound tree to be grown anew.
#include <gtest/gtest.h>

#include <initializer_list>

#include "stillwood/min_degree.h"
#include "stillwood/run.h"
#include "tests/support/graphs.h"

namespace stillwood {
namespace {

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

// Each of the nodes in turn makes one move, if it has any.
void MoveInTurn(AnyNetwork& network, std::initializer_list<Node> nodes) {
  for (const Node v : nodes) {
    if (!network.IsEnabled(v)) continue;
    const auto daemon = [v](Turn& turn) { turn.Choose(v); };
    ASSERT_EQ(Run(network, {.custom_daemon = daemon, .max_moves = 1}).status(), absl::OkStatus());
  }
}

TEST(Survey, ADeposedLeaderDoesNotTakeItselfForTheWholeNetwork) {
  Network<MinDegree> network = WithAStaleBackbone(test::MakeGraph(
      5, {{0, kStale}, {kStale, kRelay}, {kRelay, kFollower}, {kFollower, kLeader}}));
  MoveInTurn(network, {kLeader, kFollower, kFollower});
  MoveInTurn(network, {kRelay, kFollower});
  // As a leaf of another backbone, it still has its own wave.
  MoveInTurn(network, {kLeader, kLeader, kLeader, kLeader});
  EXPECT_EQ(network[kLeader].backbone.parent, IdOf(kFollower));
  EXPECT_EQ(network[kLeader].wave.leader, IdOf(kLeader));
  EXPECT_FALSE(network[kLeader].wave.reported);
}

TEST(Survey, ALeaderStartsOverIfANodeRejoinedBelowOneThatHadReported) {
  constexpr Node kEarly = 5;
  constexpr Node kLate = 6;
  Network<MinDegree> network = WithAStaleBackbone(test::MakeGraph(7, {{0, kStale},
                                                                      {kStale, kRelay},
                                                                      {kRelay, kFollower},
                                                                      {kFollower, kEarly},
                                                                      {kFollower, kLate},
                                                                      {kEarly, kLeader},
                                                                      {kLate, kLeader}}));
  MoveInTurn(network, {kLeader, kLate, kLate, kFollower, kFollower, kEarly, kEarly, kEarly});
  // The relay and the follower join the stale node. Then all three freeze, seal and start again.
  MoveInTurn(network, {kRelay, kFollower});
  MoveInTurn(network, {kStale, kRelay, kFollower});
  MoveInTurn(network, {kFollower, kRelay, kStale});
  MoveInTurn(network, {kStale, kRelay, kFollower});
  MoveInTurn(network, {kFollower, kLate, kLeader, kLeader, kLeader});
  ASSERT_TRUE(network[kLeader].wave.reported);
  ASSERT_EQ(network[kLeader].census.nodes, 3U);

  MoveInTurn(network, {kLeader});
  EXPECT_EQ(network[kLeader].wave.phase, internal::fr::Phase::kSurvey);
  EXPECT_FALSE(network[kLeader].wave.reported);
}

}  // namespace
}  // namespace stillwood

#include "stillwood/daemon.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "stillwood/corrupt.h"
#include "stillwood/live_network.h"
#include "stillwood/min_degree.h"
#include "stillwood/nca.h"
#include "stillwood/retarget.h"
#include "stillwood/run.h"
#include "stillwood/verify.h"
#include "tests/checker/toy.h"
#include "tests/support/graphs.h"

namespace stillwood::test {
namespace {

// The first mover of each step, up to silence.
std::vector<Node> Movers(AnyNetwork& network, RunOptions options) {
  std::vector<Node> movers;
  options.max_moves = 10'000;
  options.observer = [&](std::span<const Move> moves) {
    movers.push_back(moves.front().node);
    return absl::OkStatus();
  };
  EXPECT_TRUE(Run(network, options).value().silent);
  return movers;
}

void ChooseLeastNode(Turn& turn) {
  turn.Choose(std::ranges::min(turn.enabled(), {}, &Move::node).node);
}

TEST(Daemons, LocallyCentralMovesManyNodesButNoTwoNeighbours) {
  Random random(1);
  const Graph graph = RandomConnectedGraph(40, random);
  Network<Toy> network(graph, CountTo(5));
  RunOptions options = {.daemon = Daemon::kLocallyCentral};
  options.observer = [&](std::span<const Move> moves) {
    for (const Move a : moves) {
      for (const Move b : moves) EXPECT_FALSE(graph.HasEdge(a.node, b.node));
    }
    return absl::OkStatus();
  };
  const RunStats stats = stillwood::Run(network, options).value();
  EXPECT_EQ(stats.moves, 40 * 5);
  EXPECT_LT(stats.steps, stats.moves);
}

TEST(Daemons, StarvingHoldsANodeBackUntilItsPatienceEnds) {
  // Node 0 is always enabled again, and node 1 has to wait for each of its three moves.
  const Toy toy = {[](Toy::View v) { return If(ValueAt(1, v) < 3, v->x + 1); }};
  Network<Toy> network(MakeGraph(2, {{0, 1}}), toy);
  RunOptions options = {.daemon = Daemon::kStarving};
  EXPECT_EQ(std::ranges::count(Movers(network, options), 1), 3);

  // Here each round is one node's run of moves, and then one move of the other.
  Network<Toy> endless(MakeGraph(2, {{0, 1}}), CountTo(kNoCount));
  options.max_moves = 10 * (kDefaultPatience + 2);
  EXPECT_EQ(stillwood::Run(endless, options).value().rounds, 10);
}

TEST(Daemons, GreedyTakesTheMoveThatLeavesThePotentialHighest) {
  Network<Toy> network(MakeGraph(3, {}), CountTo(2));
  const auto potential = [&] { return 2.0 * network[0].x + network[1].x + 3.0 * network[2].x; };
  EXPECT_THAT(Movers(network, {.custom_daemon = Greedy(potential)}),
              ::testing::ElementsAre(2, 2, 0, 0, 1, 1));
}

TEST(Daemons, GreedyIsWeaklyFair) {
  Network<Toy> network(MakeGraph(2, {{0, 1}}), BlinkUntilStopped());
  const auto potential = [&] { return network[1].x == 0 ? 1.0 : 0.0; };
  EXPECT_THAT(Movers(network, {.custom_daemon = Greedy(potential, /*patience=*/3)}),
              ::testing::ElementsAre(0, 0, 0, 0, 1));
}

TEST(Daemons, AUsersOwnIsOnlyAsFairAsItIsMade) {
  Network<Toy> network(MakeGraph(2, {{0, 1}}), BlinkUntilStopped());
  RunOptions options = {.custom_daemon = ChooseLeastNode, .max_moves = 1000};
  const RunStats unfair = stillwood::Run(network, options).value();
  EXPECT_FALSE(unfair.silent);
  EXPECT_EQ(unfair.rounds, 1);
  options.custom_daemon = WeaklyFair(ChooseLeastNode, 10);
  const RunStats fair = stillwood::Run(network, options).value();
  EXPECT_TRUE(fair.silent);
  EXPECT_EQ(fair.steps, 12);
}

TEST(Daemons, AUsersOwnAlsoDrivesALiveNetwork) {
  Network<Toy> network(MakeGraph(2, {}), CountTo(3));
  const RunOptions options = {.custom_daemon = ChooseLeastNode};
  EXPECT_EQ(LiveNetwork(network, {.run = options}).WaitForSilence().value().steps, 6);
}

TEST(Daemons, ABadChoiceIsAnErrorAndMovesNoNode) {
  Network<Toy> network(MakeGraph(2, {}), CountTo(1));
  network[1].x = 1;
  for (const std::vector<Node>& choice : std::vector<std::vector<Node>>{{}, {0, 1}, {0, 7}}) {
    const auto daemon = [&](Turn& turn) {
      for (const Node v : choice) turn.Choose(v);
    };
    EXPECT_TRUE(
        absl::IsInvalidArgument(stillwood::Run(network, {.custom_daemon = daemon}).status()));
    EXPECT_EQ(network[0].x, 0);
  }
}

TEST(Daemons, RepeatExactlyForASeed) {
  for (const Daemon daemon : {Daemon::kLocallyCentral, Daemon::kStarving}) {
    const auto movers = [&](std::uint64_t seed) {
      Network<Toy> network(MakeGraph(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}}), CountTo(9));
      return Movers(network, {.daemon = daemon, .seed = seed});
    };
    EXPECT_EQ(movers(1), movers(1));
    EXPECT_NE(movers(1), movers(2));
  }
}

// From noise, under each hostile daemon. The greedy one keeps as many nodes enabled as it can.
void ExpectConvergence(AnyNetwork& network, Random& random, const std::function<bool()>& legal) {
  const auto enabled_count = [&] {
    double count = 0;
    for (Node v = 0; v < network.node_count(); ++v) count += network.IsEnabled(v) ? 1 : 0;
    return count;
  };
  for (RunOptions options :
       {RunOptions{.daemon = Daemon::kLocallyCentral}, RunOptions{.daemon = Daemon::kStarving},
        RunOptions{.custom_daemon = Greedy(enabled_count)}}) {
    options.seed = random.Next();
    options.max_moves = 10'000'000;
    ScrambleAll(network, random);
    ASSERT_TRUE(Run(network, options).value().silent);
    EXPECT_TRUE(legal());
  }
}

TEST(Daemons, OurProtocolsConvergeUnderTheHostileOnes) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = RandomConnectedGraph(2 + random.Below(15), random);

    Network<TreeAndLead> election(graph);
    ExpectConvergence(election, random, [&] { return election.Everywhere(TreeAndLead::Accepts); });

    Network<Nca> labels(graph);
    ExpectConvergence(labels, random, [&] { return labels.Everywhere(Nca::Accepts); });

    const Tree goal = RandomSpanningTree(graph, random);
    Network<Retarget> switches(graph, Retarget(goal));
    ExpectConvergence(switches, random, [&] {
      return switches.Everywhere(
          [&](Retarget::View v) { return NodeOf(v->tree.parent) == goal.parent[NodeOf(v.id())]; });
    });

    for (const MinDegree::Pace pace : {MinDegree::Pace::kStepwise, MinDegree::Pace::kBatch}) {
      Network<MinDegree> network(graph, {pace});
      ExpectConvergence(network, random, [&] { return Verify(graph, TreeOf(network)).ok(); });
    }
  }
}

}  // namespace
}  // namespace stillwood::test

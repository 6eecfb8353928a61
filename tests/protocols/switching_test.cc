#include "stillwood/switching.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "stillwood/generate.h"
#include "stillwood/retarget.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"

namespace stillwood {
namespace {

Network<Switching> LabelledNetwork(const Graph& graph, const Tree& tree) {
  Network<Switching> network(graph);
  const std::vector<Switching::Register> labels = Switching::Labelled(tree);
  for (Node v = 0; v < graph.node_count(); ++v) network[v] = labels[v];
  return network;
}

// Checks the tree and the verifier after every step, and that all labels grow back.
RunStats RunLoopFree(const Graph& graph, Network<Switching>& network, Daemon daemon,
                     std::uint64_t seed) {
  RunStats stats = test::RunToSilence(
      network, {.daemon = daemon, .seed = seed, .observer = [&](std::span<const Move>) {
                  if (!network.Everywhere(Switching::Accepts))
                    return absl::InternalError("rejected");
                  return test::IsSpanningTree(graph, test::ParentsOf(network))
                             ? absl::OkStatus()
                             : absl::InternalError("no tree");
                }});
  EXPECT_TRUE(network.Everywhere([](Switching::View v) {
    return v->size != Switching::kPruned && v->distance != Switching::kPruned &&
           v->request.state == SwitchState::kIdle;
  }));
  return stats;
}

bool IsBelow(const Tree& tree, Node v, Node ancestor) {
  while (v != kNoNode && v != ancestor) v = tree.parent[v];
  return v == ancestor;
}

Tree Permuted(Tree tree, Node v, Node new_parent, Count switches) {
  for (; switches > 0 && new_parent != tree.parent[v] && !IsBelow(tree, new_parent, v);
       --switches) {
    const Node old_parent = std::exchange(tree.parent[v], new_parent);
    new_parent = std::exchange(v, old_parent);
  }
  return tree;
}

TEST(SwitchingVerifier, FollowsTheTableOfThePruningLemma) {
  enum Label : std::uint8_t { kWhole, kNoSize, kNoDistance, kNeither };
  const Graph path = test::MakeGraph(3, {{0, 1}, {1, 2}});
  const auto accepted = [&](Label parent, Label child) {
    Network<Switching> network = LabelledNetwork(path, {{kNoNode, 0, 1}});
    if (parent == kNoSize) network[0].size = Switching::kPruned;
    for (const auto& [v, label] : {std::pair(1U, parent), std::pair(2U, child)}) {
      if (label == kNoSize || label == kNeither) network[v].size = Switching::kPruned;
      if (label == kNoDistance || label == kNeither) network[v].distance = Switching::kPruned;
    }
    return network.Everywhere(Switching::Accepts);
  };
  for (const Label parent : {kWhole, kNoSize, kNoDistance}) {
    EXPECT_TRUE(accepted(parent, kWhole));
    EXPECT_EQ(accepted(parent, kNoSize), parent == kNoSize);
    EXPECT_EQ(accepted(parent, kNoDistance), parent != kNoSize);
    EXPECT_FALSE(accepted(parent, kNeither));
  }
}

TEST(SwitchingVerifier, AcceptsNoLabellingOfANonTree) {
  const Graph graph = *Generate("complete", 4, 1);
  Network<Switching> network = LabelledNetwork(graph, {{kNoNode, 0, 1, 2}});
  Random random(1);
  const auto label = [&] { return random.OneIn(3) ? Switching::kPruned : random.Below(4); };
  int accepted = 0;
  for (int i = 0; i < 300'000; ++i) {
    network[0].size = Switching::kPruned;
    for (Node v = 1; v < 4; ++v) network[v] = {IdOf(random.Below(4)), label(), label(), IdOf(0)};
    if (!network.Everywhere(Switching::Accepts)) continue;
    ++accepted;
    ASSERT_TRUE(test::IsSpanningTree(graph, test::ParentsOf(network)));
  }
  EXPECT_GT(accepted, 10);
}

TEST(Switching, PermutesOrRefusesLoopFree) {
  Random random(2);
  int changed = 0;
  int refused = 0;
  for (int i = 0; i < 2000; ++i) {
    const Graph graph = test::RandomConnectedGraph(2 + random.Below(11), random);
    const Tree tree = test::RandomSpanningTree(graph, random);
    const Node v = random.Below(graph.node_count());
    const Node new_parent = graph.neighbors(v)[random.Below(graph.degree(v))];
    const Count switches = 1 + random.Below(4);
    Network<Switching> network = LabelledNetwork(graph, tree);
    network[v].request = Switching::Ask(IdOf(v), IdOf(new_parent), switches);
    RunLoopFree(graph, network, test::kDaemons[random.Below(4)], random.Next());
    const Tree expected = Permuted(tree, v, new_parent, switches);
    ASSERT_EQ(test::ParentsOf(network), expected) << i;
    ++(expected == tree ? refused : changed);
  }
  EXPECT_GT(std::min(changed, refused), 300);
}

TEST(Switching, RequestsAtOnceNeverLoopAndAllEnd) {
  Random random(3);
  for (int i = 0; i < 2000; ++i) {
    const Graph graph = test::RandomConnectedGraph(2 + random.Below(9), random);
    Network<Switching> network = LabelledNetwork(graph, test::RandomSpanningTree(graph, random));
    for (Node v = 0; v < graph.node_count(); ++v) {
      const Node new_parent = graph.neighbors(v)[random.Below(graph.degree(v))];
      if (random.OneIn(3)) continue;
      network[v].request = Switching::Ask(IdOf(v), IdOf(new_parent), 1 + random.Below(3));
    }
    RunLoopFree(graph, network, test::kDaemons[random.Below(4)], random.Next());
    ASSERT_FALSE(HasFailure()) << i;
  }
}

TEST(Switching, OfTwoNodesThatAskForEachOtherTheLesserWins) {
  const Graph triangle = *Generate("complete", 3, 1);
  for (const Daemon daemon : test::kDaemons) {
    Network<Switching> network = LabelledNetwork(triangle, {{kNoNode, 0, 0}});
    network[1].request = Switching::Ask(IdOf(1), IdOf(2));
    network[2].request = Switching::Ask(IdOf(2), IdOf(1));
    RunLoopFree(triangle, network, daemon, 1);
    EXPECT_EQ(test::ParentsOf(network), (Tree{{kNoNode, 2, 0}}));
  }
}

TEST(Switching, PermuteTakesLinearlyManyRounds) {
  for (const Node n : {16U, 64U, 256U, 1024U}) {
    // A ring, hung as two equal arms; one arm is turned round to hang from the other.
    std::vector<Edge> edges = {{n - 2, n - 1}};
    Tree arms = {{kNoNode}};
    for (Node v = 1; v < n; ++v) {
      arms.parent.push_back(v < 2 ? 0 : v - 2);
      edges.push_back({v, arms.parent[v]});
    }
    for (const Daemon daemon : {Daemon::kSynchronous, Daemon::kCentral}) {
      Network<Switching> network = LabelledNetwork(test::MakeGraph(n, edges), arms);
      network[n - 1].request = Switching::Ask(IdOf(n - 1), IdOf(n - 2), n / 2);
      EXPECT_LE(test::RunToSilence(network, {.daemon = daemon}).rounds, 8 * n);
      EXPECT_EQ(network[1].distance, n - 1);
    }
  }
}

TEST(Retarget, TurnsOneTreeIntoAnotherLoopFree) {
  Random random(4);
  for (int i = 0; i < 400; ++i) {
    const Graph graph = test::RandomConnectedGraph(1 + random.Below(14), random);
    const Tree goal = test::RandomSpanningTree(graph, random);
    const auto labels = Switching::Labelled(test::RandomSpanningTree(graph, random));
    Network<Retarget> network(graph, Retarget(goal));
    for (Node v = 0; v < graph.node_count(); ++v) network[v].tree = labels[v];
    const auto accepts = [](Retarget::View v) {
      return Switching::Accepts(v.Part(&Retarget::Register::tree));
    };
    test::RunToSilence(network, {.daemon = test::kDaemons[random.Below(4)],
                                 .seed = random.Next(),
                                 .observer = [&](std::span<const Move>) {
                                   return network.Everywhere(accepts)
                                              ? absl::OkStatus()
                                              : absl::InternalError("rejected");
                                 }});
    ASSERT_EQ(test::ParentsOf(network), goal) << i;
  }
}

TEST(Retarget, RepairsTheTreeThatItHas) {
  Random random(6);
  const Graph graph = *Generate("geometric", 200, 1);
  const Tree goal = test::RandomSpanningTree(graph, random);
  Network<Retarget> network(graph, Retarget(goal));
  test::RunToSilence(network, {.threads = 1});
  // A leaf is cut off, and the alarm must leave every other node where it is.
  Node leaf = 1;
  while (std::ranges::count(goal.parent, leaf) > 0) ++leaf;
  network[leaf].tree.parent = kNoId;
  const auto others_stay = [&](std::span<const Move> moves) {
    const Node v = moves[0].node;
    const bool stays = v == leaf || NodeOf(network[v].tree.parent) == goal.parent[v];
    return stays ? absl::OkStatus() : absl::InternalError("a sound node moved");
  };
  test::RunToSilence(network, {.daemon = Daemon::kCentral, .observer = others_stay});
  EXPECT_EQ(test::ParentsOf(network), goal);
}

TEST(Retarget, ReachesItsGoalFromEveryKindOfStart) {
  Random random(5);
  for (int i = 0; i < 4000; ++i) {
    const Graph graph = test::RandomConnectedGraph(1 + random.Below(10), random);
    const Tree goal = test::RandomSpanningTree(graph, random);
    Network<Retarget> network(graph, Retarget(goal));
    test::Prepare(network, test::kStarts[random.Below(4)], random);
    test::RunToSilence(network, {.daemon = test::kDaemons[random.Below(4)], .seed = random.Next()});
    ASSERT_EQ(test::ParentsOf(network), goal) << i;
  }
}

}  // namespace
}  // namespace stillwood

#include <gtest/gtest.h>

#include <algorithm>
#include <optional>

#include "catalog/src/repair_watch.h"
#include "catalog/src/soak_inputs.h"
#include "catalog/src/soak_run.h"
#include "graph/src/forest/low_points.h"
#include "graph/src/generate/hard_shapes.h"
#include "runtime/src/live/changing_run.h"
#include "stillwood/corrupt.h"
#include "stillwood/generate.h"
#include "stillwood/min_degree.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"
#include "tests/support/script.h"

namespace stillwood {
namespace {

namespace repair = internal::fr::repair;
using enum Event::Kind;

constexpr MinDegree kLocal = {.repair = MinDegree::Repair::kLocal};

// A silent network, in which each step of each repair is watched.
class Repairs {
 public:
  explicit Repairs(const Graph& graph, Daemon daemon = Daemon::kDistributed)
      : network_(graph, kLocal),
        run_(network_, {{.daemon = daemon, .observer = [this](std::span<const Move>) {
                           return watch_ ? watch_->Check(network_) : absl::OkStatus();
                         }}}) {
    EXPECT_TRUE(run_.Finish().value().silent);
  }

  std::uint64_t MovesAfter(const Burst& fault) {
    const Tree before = tree();
    EXPECT_EQ(run_.Apply(fault), absl::OkStatus());
    watch_.emplace(before, fault, network_);
    return MovesToSilence();
  }

  // The steps are not watched, since only a single fault comes with promises about them.
  std::uint64_t MovesAfterSeveral(const Burst& faults) {
    EXPECT_EQ(run_.Apply(faults), absl::OkStatus());
    watch_.reset();
    return MovesToSilence();
  }

  Tree tree() const { return TreeOf(network_); }

 private:
  std::uint64_t MovesToSilence() {
    const std::uint64_t moves = run_.stats().moves;
    EXPECT_EQ(run_.Finish().status(), absl::OkStatus());
    EXPECT_EQ(internal::CheckSilence(run_.graph(), network_), absl::OkStatus());
    EXPECT_TRUE(network_.Everywhere(MinDegree::Accepts));
    return run_.stats().moves - moves;
  }

  Network<MinDegree> network_;
  std::optional<internal::RepairWatch> watch_;
  internal::ChangingRun run_;
};

Burst Arrival(Node v, std::span<const Node> neighbors) {
  Burst events = {{kAddNode, v}};
  for (const Node u : neighbors) events.push_back({kAddLink, v, u});
  return events;
}

TEST(Repair, MostFaultsCostFewerMovesThanThereAreNodes) {
  for (const char* family : {"geometric", "road", "uniform"}) {
    const Graph graph = *Generate(family, 1500, 1);
    Repairs repairs(graph);
    Random random(1);
    std::vector<std::uint64_t> moves;
    for (int i = 0; i < 20; ++i) {
      const Node v = 1 + random.Below(graph.node_count() - 1);
      const Node parent = repairs.tree().parent[v];
      for (const Burst& fault : {Burst{{kRemoveLink, v, parent}}, Burst{{kAddLink, v, parent}},
                                 Burst{{kRemoveNode, v}}, Arrival(v, graph.neighbors(v))}) {
        moves.push_back(repairs.MovesAfter(fault));
      }
    }
    std::ranges::sort(moves);
    EXPECT_LE(moves[moves.size() / 2], 100) << family;
    EXPECT_LE(moves[moves.size() * 9 / 10], graph.node_count()) << family;
  }
}

// The lower leaf, 4, has only the root above it. The other one, 6, hangs from the fork 5.
TEST(Repair, JoinsTwoLeavesFromTheSideThatHasAFork) {
  Repairs repairs(test::MakeGraph(
      11, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 5}, {5, 6}, {5, 7}, {7, 8}, {8, 9}, {8, 10}}));
  EXPECT_LT(repairs.MovesAfter({{kAddLink, 4, 6}}), 5 * 11);
  EXPECT_EQ(repairs.tree().parent[6], 4);
}

TEST(Repair, HasNothingToDoAfterTheWaves) {
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    Network<MinDegree> network(internal::SoakGraph(40, random), kLocal);
    const RunStats stats =
        test::RunToSilence(network, {.daemon = Daemon::kDistributed, .seed = random.Next()});
    for (std::size_t rule = 0; rule < stats.moves_by_rule.size(); ++rule) {
      const std::string& name = network.rule_names()[rule];
      if (!name.starts_with("repair/")) continue;
      ASSERT_EQ(stats.moves_by_rule[rule], name == "repair/Rest" ? network.node_count() : 0)
          << name;
    }
  }
}

TEST(Repair, ACorruptRegisterFindsItsOldPlace) {
  const Graph graph = internal::BuildHardShape("cascade", 600, 1);
  for (const Daemon daemon : test::kDaemons) {
    Repairs repairs(graph, daemon);
    const std::vector<Node> parents = repairs.tree().parent;
    for (Node v = 0; v < graph.node_count(); v += 7) {
      EXPECT_LE(repairs.MovesAfter({{kCorrupt, v}}), 40 + 10 * graph.degree(v)) << v;
    }
    EXPECT_EQ(repairs.tree().parent, parents);
  }
}

// A wave would cost 12 or more moves at every node.
TEST(Repair, NeighboursThatAreCorruptedTogetherNeedNoWave) {
  const Graph graph = *Generate("geometric", 1500, 1);
  for (const Daemon daemon : {Daemon::kSynchronous, Daemon::kCentral, Daemon::kDistributed}) {
    Repairs repairs(graph, daemon);
    for (Node v = 100; v < graph.node_count(); v += 100) {
      const Burst pair = {{kCorrupt, v}, {kCorrupt, repairs.tree().parent[v]}};
      EXPECT_LT(repairs.MovesAfterSeveral(pair), graph.node_count()) << v;
    }
  }
}

TEST(Repair, ALineOfNewNodesJoinsWithoutAWave) {
  const Graph graph = *Generate("geometric", 1500, 1);
  for (const Daemon daemon : test::kDaemons) {
    Burst line;
    Node last = 700;
    for (Node v = graph.node_count(); v < graph.node_count() + 20; last = v++) {
      line.insert(line.end(), {{kAddNode, v}, {kAddLink, v, last}});
    }
    EXPECT_LT(Repairs(graph, daemon).MovesAfterSeveral(line), graph.node_count());
  }
}

// One such node would draw in much of a network in which all nodes are near each other.
TEST(Repair, NoiseDoesNotPassForRest) {
  const Graph graph = *Generate("road", 200'000, 1);
  Network<MinDegree> network(graph, kLocal);
  Random random(1);
  ScrambleAll(network, random);
  EXPECT_TRUE(network.Everywhere(
      [](MinDegree::View v) { return !repair::IsMember(v) && !repair::MayRest(v); }));
}

TEST(Repair, NoiseThatDoesPassForRestCutsOffNoOneElse) {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const Graph graph = internal::SoakGraph(20, random);
    Network<MinDegree> network(graph, kLocal);
    ASSERT_TRUE(stillwood::Run(network, {.daemon = Daemon::kCentral}).value().silent);
    const Tree before = TreeOf(network);
    const Node v = random.Below(graph.node_count());
    do {
      Scramble(network, v, random);
    } while (!internal::fr::Rests(network.view(v)));
    repair::EditRest(network[v]).signature = repair::SignatureOf(IdOf(v));
    internal::RepairWatch watch(before, {{kCorrupt, v}}, network);
    const auto observer = [&](std::span<const Move>) { return watch.Check(network); };
    const RunOptions options = {.daemon = Daemon::kDistributed, .seed = seed, .observer = observer};
    ASSERT_EQ(stillwood::Run(network, options).status(), absl::OkStatus()) << seed;
    ASSERT_EQ(internal::CheckSilence(graph, network), absl::OkStatus()) << seed;
  }
}

// The limit that docs/faults.md states. No neighbour can tell that a member lies about its level.
TEST(Repair, AMemberThatLiesCanMakeALoopButNotKeepIt) {
  const Graph graph = test::MakeGraph(7, {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {4, 5}, {5, 6}, {4, 6}});
  Network<MinDegree> network(graph, kLocal);
  for (Node v = 1; v < 7; ++v) network[v].tree.parent = IdOf(v <= 4 ? 0 : v - 1);
  test::RunToSilence(network, {.daemon = Daemon::kCentral});
  network[6].level = 0;
  network[6].mark.fragment = IdOf(0);
  test::Script(network).Move({4, 4, 4, 6, 6, 6, 4});
  EXPECT_EQ(network[4].tree.parent, IdOf(6));
  test::RunToSilence(network, {.daemon = Daemon::kCentral});
  EXPECT_EQ(internal::CheckSilence(graph, network), absl::OkStatus());
}

// Waves must not start from what the register holds, which may be an order to grow a new tree.
TEST(Repair, ACorruptRegisterCutsOffNoOneElseOnceTheTriesHaveRunOut) {
  Repairs repairs(*Generate("ladder", 12, 1));
  std::uint64_t most = 0;
  for (int i = 0; i < 3000; ++i) most = std::max(most, repairs.MovesAfter({{kCorrupt, 5}}));
  EXPECT_GT(most, 100);
}

TEST(Repair, APartThatBreaksOffAndReturnsLeavesTheRestAlone) {
  const Graph graph = *Generate("road", 4000, 1);
  const internal::LowPoints search(graph);
  Repairs repairs(graph);
  int bridges = 0;
  for (const auto [u, v] : graph.Edges()) {
    if (!search.IsBridge(u, v) || u < 100 || ++bridges > 10) continue;
    EXPECT_LT(repairs.MovesAfter({{kRemoveLink, u, v}}), graph.node_count());
    EXPECT_LT(repairs.MovesAfter({{kAddLink, u, v}}), graph.node_count());
  }
  EXPECT_GT(bridges, 10);
}

TEST(Repair, WavesTakeOverWhenTheRootOrTheDegreeMustChange) {
  Repairs repairs(*Generate("ring", 30, 1));
  repairs.MovesAfter({{kRemoveNode, 0}});
  EXPECT_EQ(repairs.tree().parent[1], kNoNode);
  for (Node v = 30; v < 33; ++v) repairs.MovesAfter(Arrival(v, std::vector<Node>{7}));
  EXPECT_EQ(std::ranges::count(repairs.tree().parent, 7), 4);
}

// Then most nodes have no parent, and growth must not start from nothing.
TEST(Repair, LosingAHubCutsOffNoOneElse) {
  std::vector<Edge> edges = {{0, 1}, {1, 2}, {2, 3}, {3, 4}};
  for (Node v = 5; v < 40; ++v) edges.push_back({4, v});
  Repairs repairs(test::MakeGraph(40, edges));
  Burst spares;
  for (Node v = 5; v < 40; ++v) spares.push_back({kAddLink, 0, v});
  repairs.MovesAfter(spares);
  repairs.MovesAfter({{kRemoveNode, 4}});
  EXPECT_EQ(std::ranges::count(repairs.tree().parent, 0), 36);
}

TEST(Repair, ByWavesIsTheDefaultAndKeepsDepths) {
  const Graph graph = *Generate("geometric", 300, 1);
  Network<MinDegree> network(graph);
  internal::ChangingRun run(network, {});
  ASSERT_TRUE(run.Finish().ok());
  ASSERT_EQ(run.Apply({{kRemoveLink, 9, TreeOf(network).parent[9]}}), absl::OkStatus());
  ASSERT_TRUE(run.Finish().ok());
  const std::vector<Switching::Register> due = Switching::Labelled(TreeOf(network));
  for (Node v = 0; v < graph.node_count(); ++v)
    ASSERT_EQ(network[v].tree.distance, due[v].distance);
}

TEST(RepairWatch, SeesALoopAndANodeCutOff) {
  const Graph graph = test::MakeGraph(4, {{0, 1}, {1, 2}, {2, 3}, {1, 3}});
  Network<MinDegree> network(graph);
  for (Node v = 1; v < 4; ++v) network[v].tree.parent = IdOf(v - 1);
  const internal::RepairWatch watch(TreeOf(network), {{kRemoveLink, 0, 3}}, network);
  EXPECT_EQ(watch.Check(network), absl::OkStatus());
  network[3].tree.parent = kNoId;
  EXPECT_EQ(watch.Check(network).message(), "a repair cut off node 3");
  network[1].tree.parent = IdOf(2);
  EXPECT_EQ(watch.Check(network).message(), "a repair made a loop");
}

}  // namespace
}  // namespace stillwood

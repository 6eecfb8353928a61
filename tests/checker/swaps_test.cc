// The phases of `batch` that change a spanning tree, each by itself, under every schedule.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <iostream>
#include <vector>

#include "graph/src/forest/forest.h"
#include "graph/src/forest/spanning_trees.h"
#include "runtime/src/trial/run_trial.h"
#include "stillwood/check.h"
#include "stillwood/internal/check/sweep.h"
#include "stillwood/min_degree.h"
#include "tests/support/graphs.h"

namespace stillwood::internal::fr {
namespace {

struct SwapPhases {
  using Register = fr::Register;

  static Register Clean(Id id) { return MinDegree::Clean(id); }
  static constexpr auto Rules() {
    return InOrder(During<Phase::kShed, Phase::kGuide>("shed", Shedding::Rules()),
                   During<Phase::kStraighten>("straighten", StraightenRules()),
                   During<Phase::kShorten>("shorten", Shortening::Rules()));
  }
};

using Swaps = Network<SwapPhases>;

// Each node has just entered the phase. Three tries are enough to come back after an abort.
Swaps Entering(Phase phase, Count cap, const Graph& graph, const Tree& tree) {
  Swaps network(graph);
  const std::vector<Switching::Register> labels = Switching::Labelled(tree);
  for (Node v = 0; v < graph.node_count(); ++v) {
    Register& reg = network[v];
    reg.tree = labels[v];
    reg.backbone.parent = labels[v].parent;
    reg.wave = {.phase = phase, .failed = false};
    reg.order = {.root = IdOf(0), .nodes = 16, .cap = cap};
    reg.mark.good_since = 0;
    // A guide asks only those children for which a flood has found an edge.
    reg.state.set(Flood{.highest = {.height = 0}});
  }
  // The budget is large, so that excess may move sideways.
  Register from;
  from.state.set(Shed{.budget_bits = 8, .may_branch = true});
  for (Node v = 0; v < graph.node_count(); ++v) {
    EnterPhase(network.view(v), network[v], from, Stage::kFinished);
    State& state = network[v].state;
    if (state.holds<Straightening>()) state.edit<Straightening>().tries = 3;
    if (state.holds<Shed>()) state.edit<Shed>().probe.tries = 3;
  }
  return network;
}

bool IdleNodesRankNoLowerThanAncestors(const Swaps& network) {
  return network.Everywhere([&](View v) {
    View above = v;
    // A loop is for another invariant to report.
    for (Node hops = 0; hops < network.node_count() && above->tree.parent != kNoId; ++hops) {
      above = network.view(NodeOf(above->tree.parent));
      if (Swapping::IsIdle(v) && Swapping::IsFree(v) && Rank::Of(v) < Rank::Of(above)) return false;
    }
    return true;
  });
}

bool HasTwoSwapsUnderWay(const Swaps& network) {
  int tops = 0;
  for (Node v = 0; v < network.node_count(); ++v) {
    tops +=
        static_cast<int>(Swapping::IsOnPath(network.view(v)) && Swapping::IsTop(network.view(v)));
  }
  return tops >= 2;
}

bool IsOver(const Swaps& network) {
  return network.Everywhere([](View v) {
    return v->wave.reported && !Diffusion<Shed>::IsEngaged(v) &&
           !Diffusion<Straightening>::IsEngaged(v) && Swapping::IsIdle(v) &&
           v->degree == TreeDegree(v);
  });
}

struct Coverage {
  std::uint64_t states = 0;
  std::uint64_t with_two_swaps = 0;
  std::uint64_t with_lower_degree = 0;
};

void CheckPhase(Phase phase, Count cap, const Graph& graph, const Tree& tree, Coverage& coverage) {
  Checker<SwapPhases> checker(graph);
  checker.StartFrom(Entering(phase, cap, graph, tree));
  checker.Always("the parents are a spanning tree, of no higher degree", [&](const Swaps& network) {
    const Tree now = ParentsOf(network);
    if (!IsSpanningTree(graph, now)) return false;
    coverage.with_two_swaps += static_cast<std::uint64_t>(HasTwoSwapsUnderWay(network));
    coverage.with_lower_degree +=
        static_cast<std::uint64_t>(test::MaxDegree(now) < test::MaxDegree(tree));
    return test::MaxDegree(now) <= test::MaxDegree(tree);
  });
  if (phase != Phase::kStraighten) {
    checker.Always("ranks are in order", IdleNodesRankNoLowerThanAncestors);
    checker.Always("no swap outlasts the wave", [](const Swaps& network) {
      return !network[0].wave.reported ||
             network.Everywhere([](View v) { return !Swapping::IsOnPath(v); });
    });
  }
  checker.SilentOn(IsOver);
  const CheckResult result = checker.Check({.daemon = Daemon::kDistributed}).value();
  coverage.states += result.states;
  ASSERT_EQ(result.outcome, CheckResult::Outcome::kHolds)
      << result.violation << "\n"
      << (result.counterexample ? result.counterexample->text : "");
}

// From each spanning tree of each graph, in each order of identities, with each cap.
void CheckEveryGraphOf(Node n) {
  Coverage coverage;
  check::ForEachConnectedGraph(n, [&](const Graph& graph) {
    for (const Tree& tree : AllSpanningTrees(graph)) {
      if (test::MaxDegree(tree) == 3) CheckPhase(Phase::kStraighten, 2, graph, tree, coverage);
      for (Count cap = 1; cap < test::MaxDegree(tree); ++cap) {
        CheckPhase(Phase::kShed, cap, graph, tree, coverage);
        CheckPhase(Phase::kGuide, cap, graph, tree, coverage);
      }
      if (testing::Test::HasFailure()) return false;
    }
    return true;
  });
  std::cout << coverage.states << " states, " << coverage.with_two_swaps << " with two swaps\n";
  EXPECT_GT(coverage.with_two_swaps, 0);
  EXPECT_GT(coverage.with_lower_degree, 0);
}

TEST(Swaps, AreLoopFreeOnEveryGraphOfFourNodes) { CheckEveryGraphOf(4); }

// From each spanning tree of each graph of five nodes, with the least cap that the tree is within.
TEST(Swaps, ShortenKeepsATreeWithinItsCap) {
  std::uint64_t shortened = 0;
  for (const Graph& graph : test::AllConnectedGraphs(5)) {
    for (const Tree& tree : AllSpanningTrees(graph)) {
      const Node cap = test::MaxDegree(tree);
      Checker<SwapPhases> checker(graph);
      checker.StartFrom(Entering(Phase::kShorten, cap, graph, tree));
      checker.Always("the parents are a spanning tree within the cap", [&](const Swaps& network) {
        const Tree now = ParentsOf(network);
        shortened += static_cast<std::uint64_t>(DepthOf(now) < DepthOf(tree));
        return IsSpanningTree(graph, now) && test::MaxDegree(now) <= cap;
      });
      checker.Always("no hop outlasts the wave", [](const Swaps& network) {
        return !network[0].wave.reported ||
               network.Everywhere([](View v) { return !Shortening::NearestHost(v); });
      });
      checker.SilentOn([](const Swaps& network) {
        return network.Everywhere([](View v) { return !Diffusion<Growth>::IsAwaited(v); });
      });
      const CheckResult result = checker.Check({.daemon = Daemon::kDistributed}).value();
      ASSERT_EQ(result.outcome, CheckResult::Outcome::kHolds) << result.violation;
    }
  }
  EXPECT_GT(shortened, 0);
}

// Too slow for every change.
TEST(Swaps, DISABLED_AreLoopFreeOnEveryGraphOfFiveNodes) { CheckEveryGraphOf(5); }

}  // namespace
}  // namespace stillwood::internal::fr

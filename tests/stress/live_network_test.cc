#include "stillwood/live_network.h"

#include <gtest/gtest.h>

#include <atomic>
#include <chrono>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "stillwood/tree_and_lead.h"
#include "tests/stress/protocols.h"

namespace stillwood::test {
namespace {

using enum Event::Kind;

LiveOptions Crowded() { return {.run = {.threads = MoreThreadsThanCores()}}; }

// Each node's root once the events have been absorbed.
std::vector<Node> RootsAfter(const Burst& events, LiveNetwork& live,
                             const Network<TreeAndLead>& network) {
  EXPECT_EQ(live.Apply(events), absl::OkStatus());
  EXPECT_TRUE(live.WaitForSilence().value().silent);
  std::vector<Node> roots;
  live.Snapshot([&](const Graph& graph) {
    EXPECT_TRUE(network.Everywhere(TreeAndLead::Accepts));
    for (Node v = 0; v < graph.node_count(); ++v) roots.push_back(NodeOf(network[v].root));
  });
  return roots;
}

TEST(LiveNetwork, EachPartElectsItsOwnRoot) {
  Network<TreeAndLead> network(Ring(6));
  LiveNetwork live(network, Crowded());
  using Roots = std::vector<Node>;
  EXPECT_EQ(RootsAfter({}, live, network), (Roots{0, 0, 0, 0, 0, 0}));
  EXPECT_EQ(RootsAfter({{kRemoveLink, 1, 2}, {kRemoveLink, 5, 4}}, live, network),
            (Roots{0, 0, 2, 2, 2, 0}));
  EXPECT_EQ(RootsAfter({{kRemoveNode, 0}}, live, network), (Roots{0, 1, 2, 2, 2, 5}));
  EXPECT_EQ(RootsAfter({{kAddNode, 6}, {kAddLink, 6, 1}, {kAddLink, 6, 4}}, live, network),
            (Roots{0, 1, 1, 1, 1, 5, 1}));
  EXPECT_EQ(RootsAfter({{kAddNode, 0}, {kAddLink, 0, 3}}, live, network),
            (Roots{0, 0, 0, 0, 0, 5, 0}));
}

TEST(LiveNetwork, RegistersOutliveAChangeOfGraph) {
  Network<TreeAndLead> network(Ring(100));
  LiveNetwork live(network);
  const std::uint64_t moves = live.WaitForSilence().value().moves;
  ASSERT_EQ(live.Apply({{kAddLink, 0, 50}}), absl::OkStatus());
  EXPECT_EQ(live.WaitForSilence().value().moves, moves);
  live.Snapshot([](const Graph& graph) { EXPECT_TRUE(graph.HasEdge(50, 0)); });
}

TEST(LiveNetwork, ItsChangesOfParentAddUpToItsTree) {
  constexpr Node kStart = 30;
  Network<TreeAndLead> network(Ring(kStart));
  LiveNetwork live(network, Crowded());
  std::vector<Node> parents(std::size_t{10} * kStart, kNoNode);
  // Enough new nodes and links to outgrow their room several times.
  for (Node v = kStart; v < parents.size(); ++v) {
    Burst events = {{kAddNode, v}, {kAddLink, v, v - 1}, {kAddLink, v, v / 3}, {kCorrupt, v / 2}};
    if (v > kStart) events.push_back({kRemoveLink, v - 1, v - 2});
    ASSERT_EQ(live.Apply(events), absl::OkStatus());
    if (v % 3 == 0) continue;
    for (const auto [node, before, after] : live.TakeParentChanges()) {
      ASSERT_EQ(std::exchange(parents[node], after), before);
      ASSERT_NE(before, after);
    }
  }
  EXPECT_EQ(RootsAfter({}, live, network), std::vector<Node>(parents.size(), 0));
  for (const ParentChange& change : live.TakeParentChanges()) parents[change.node] = change.after;
  EXPECT_TRUE(live.TakeParentChanges().empty());
  ASSERT_EQ(live.Stop().status(), absl::OkStatus());
  for (Node v = 0; v < parents.size(); ++v) EXPECT_EQ(parents[v], NodeOf(network[v].parent));
}

TEST(LiveNetwork, ANodeComesBackClean) {
  Network<TreeAndLead> network(Ring(4));
  std::atomic<bool> stop = false;
  LiveNetwork live(network, {.run = {.should_stop = [&] { return stop.load(); }}});
  ASSERT_TRUE(live.WaitForSilence().value().silent);
  stop = true;
  ASSERT_EQ(live.Apply({{kCorrupt, 2}, {kRemoveNode, 2}, {kAddNode, 2}}), absl::OkStatus());
  ASSERT_EQ(live.Stop().status(), absl::OkStatus());
  EXPECT_TRUE(SameFields(network[2], TreeAndLead::Clean(IdOf(2))));
}

TEST(LiveNetwork, AnImpossibleEventVoidsItsBurst) {
  const Graph ring = Ring(5);
  Network<TreeAndLead> network(ring);
  LiveNetwork live(network);
  const std::uint64_t moves = live.WaitForSilence().value().moves;
  const std::vector<std::pair<Event, std::string>> refusals = {
      {{kCorrupt, 5}, "there is no node 5"},
      {{kAddLink, 0}, "there is no node 4294967295"},
      {{kAddLink, 0, 3}, "node 3 has been removed"},
      {{kAddLink, 0, 1}, "0 and 1 are linked already"},
      {{kAddLink, 1, 1}, "a link needs two nodes, and both ends are 1"},
      {{kRemoveLink, 0, 2}, "0 and 2 are not linked"},
      {{kAddNode, 4}, "node 4 is there already"},
      {{kAddNode, 6}, "the next new node is 5, not 6"}};
  for (const auto& [event, cause] : refusals) {
    EXPECT_EQ(live.Apply({{kCorrupt, 0}, {kRemoveNode, 3}, event}),
              absl::InvalidArgumentError(cause));
  }
  EXPECT_EQ(live.WaitForSilence().value().moves, moves);
  live.Snapshot([&](const Graph& graph) { EXPECT_EQ(graph.Edges(), ring.Edges()); });
}

TEST(LiveNetwork, SnapshotsAreConsistentAndLetTheRunGoOn) {
  Jostle jostle;
  Network<TakeTurns> network(Ring(24), {&jostle, kNoCount});
  const auto total = [&] {
    Count sum = 0;
    for (Node v = 0; v < network.node_count(); ++v) sum += network[v].count;
    return sum;
  };
  LiveNetwork live(network, Crowded());
  while (!jostle.overlapped()) std::this_thread::yield();
  const auto watch = [&] {
    std::vector<Count> totals;
    while (totals.empty() || totals.back() < totals.front() + 100) {
      live.Snapshot([&](const Graph&) {
        totals.push_back(total());
        std::this_thread::yield();
        EXPECT_EQ(total(), totals.back());
      });
    }
  };
  {
    const std::jthread other(watch);
    watch();
  }
  EXPECT_FALSE(live.Stop().value().silent);
  EXPECT_TRUE(absl::IsFailedPrecondition(live.Apply({{kCorrupt, 0}})));
}

TEST(LiveNetwork, RecoversFromEventsOfManyThreads) {
  constexpr Node kNodes = 60;
  const Graph ring = Ring(kNodes, 2);
  Network<TreeAndLead> network(ring);
  LiveNetwork live(network, {.run = Crowded().run, .check_history = true});
  const auto strike = [&](Node first) {
    for (Node v = first; v < kNodes - 1; v += 3) {
      EXPECT_EQ(live.Apply({{kCorrupt, v}, {kRemoveLink, v, v + 1}}), absl::OkStatus());
      if (first == 0) {
        EXPECT_EQ(live.WaitForSilence().status(), absl::OkStatus());
      }
      EXPECT_EQ(live.Apply({{kAddLink, v, v + 1}}), absl::OkStatus());
    }
  };
  {
    const std::jthread second(strike, 1);
    const std::jthread third(strike, 2);
    strike(0);
  }
  EXPECT_EQ(RootsAfter({}, live, network), std::vector<Node>(kNodes, 0));
  live.Snapshot([&](const Graph& graph) { EXPECT_EQ(graph.Edges(), ring.Edges()); });
}

TEST(LiveNetwork, NoWorkerRunsWhileItIsSilent) {
  std::atomic<int> polls = 0;
  LiveOptions options = Crowded();
  options.run.should_stop = [&] { return ++polls < 0; };
  Network<TreeAndLead> network(Ring(50));
  LiveNetwork live(network, options);
  ASSERT_TRUE(live.WaitForSilence().value().silent);
  const int polls_at_silence = polls;
  live.Snapshot([](const Graph&) {});
  std::this_thread::sleep_for(std::chrono::milliseconds(20));
  EXPECT_EQ(polls, polls_at_silence);
  RootsAfter({{kCorrupt, 7}}, live, network);
  EXPECT_GT(polls, polls_at_silence);
}

TEST(LiveNetwork, ASeededRunRepeatsHoweverItIsWatched) {
  const auto run = [](std::uint64_t seed, int snapshots) {
    Network<TreeAndLead> network(Ring(80, 2));
    LiveNetwork live(network, {.run = {.daemon = Daemon::kDistributed, .seed = seed}});
    for (const Node v : {0U, 5U, 40U}) {
      for (int i = 0; i < snapshots; ++i) live.Snapshot([](const Graph&) {});
      EXPECT_TRUE(live.WaitForSilence().value().silent);
      EXPECT_EQ(live.Apply({{kCorrupt, v}, {kRemoveLink, v, v + 1}}), absl::OkStatus());
    }
    const RunStats stats = live.WaitForSilence().value();
    return std::pair(stats.moves_by_rule, stats.rounds.value());
  };
  EXPECT_EQ(run(1, 0), run(1, 10));
  EXPECT_NE(run(1, 0), run(2, 0));
}

TEST(LiveNetwork, ReportsProgressToTheThreadThatWaits) {
  std::atomic<bool> reported = false;
  const auto report = [&, waiter = std::this_thread::get_id()](std::uint64_t) {
    EXPECT_EQ(std::this_thread::get_id(), waiter);
    reported = true;
  };
  Network<Restless> network(Ring(4));
  LiveNetwork live(
      network,
      {.run = {.threads = 1, .should_stop = [&] { return reported.load(); }, .progress = report}});
  EXPECT_FALSE(live.WaitForSilence().value().silent);
}

TEST(LiveNetwork, ARuleThatThrowsEndsTheRun) {
  Network<Restless> network(Ring(8), {.fatal = 20});
  LiveNetwork live(network, Crowded());
  EXPECT_THROW(live.WaitForSilence().IgnoreError(), std::domain_error);
  EXPECT_TRUE(absl::IsFailedPrecondition(live.Apply({})));
}

}  // namespace
}  // namespace stillwood::test

// A hub is not looked at after each move of a neighbour, and the model holds all the same.
#include <gtest/gtest.h>

#include <cstdint>
#include <set>

#include "stillwood/generate.h"
#include "stillwood/live_network.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"

namespace stillwood {
namespace {

constexpr Node kLeaves = 2000;

// Each leaf counts to `limit`. A node of greater degree keeps the sum of the leaves next to it.
struct Tally {
  struct Register {
    Count count = 0;
    STILLWOOD_FIELDS(count)
  };
  Count limit = 3;
  // How often a sum was taken.
  std::uint64_t* scans = nullptr;

  static Register Clean(Id /*id*/) { return {}; }

  Count Due(View<Register> v) const {
    if (v.degree() <= 1) return std::min(v->count + 1, limit);
    ++*scans;
    Count sum = 0;
    for (const auto u : v.neighbors()) sum += u->count;
    return sum;
  }

  auto Rules() const {
    return Rule(
        "Count", [this](View<Register> v) { return v->count != Due(v); },
        [this](View<Register> v, Register& next) { next.count = Due(v); });
  }
};

// The moves of its neighbours enable and disable a hub by turns.
struct Flicker {
  using Register = Tally::Register;
  static Register Clean(Id /*id*/) { return {}; }

  static constexpr auto Rules() {
    const auto is_enabled = [](View<Register> v) {
      Count sum = 0;
      for (const auto u : v.neighbors()) sum += u->count;
      return v->count < 8 && (v.degree() < 8 || sum % 64 < 48);
    };
    return Rule("Count", is_enabled, [](View<Register>, Register& next) { ++next.count; });
  }
};

Graph Star() {
  std::vector<Edge> edges;
  for (Node v = 1; v <= kLeaves; ++v) edges.push_back({0, v});
  return test::MakeGraph(kLeaves + 1, edges);
}

TEST(Hubs, AreScannedAFewTimesInARound) {
  for (const Daemon daemon : {Daemon::kCentral, Daemon::kStarving}) {
    std::uint64_t scans = 0;
    Network<Tally> network(Star(), {.scans = &scans});
    const RunStats stats = test::RunToSilence(network, {.daemon = daemon});
    EXPECT_EQ(network[0].count, 3 * kLeaves);
    EXPECT_LT(scans, 50 * stats.rounds.value_or(0));
  }
}

TEST(Hubs, MoveAmongRestlessNeighbours) {
  for (const Daemon daemon : {Daemon::kCentral, Daemon::kStarving}) {
    std::uint64_t scans = 0;
    Network<Tally> network(*Generate("star", 100, 1), {.limit = kNoCount, .scans = &scans});
    std::uint64_t hub_moves = 0;
    const auto count_hub_moves = [&](std::span<const Move> moves) {
      if (network.view(moves[0].node).degree() > 1) ++hub_moves;
      return absl::OkStatus();
    };
    const RunStats stats =
        stillwood::Run(network,
                       {.daemon = daemon, .max_moves = 50'000, .observer = count_hub_moves})
            .value();
    ASSERT_GT(stats.rounds.value_or(0), 5);
    EXPECT_GE(hub_moves + 2, stats.rounds);
  }
}

TEST(Hubs, LeaveRoundsAndSilenceExact) {
  for (const Daemon daemon : {Daemon::kCentral, Daemon::kStarving}) {
    for (const std::string_view family : {"star", "wheel", "hubs", "rmat"}) {
      SCOPED_TRACE(family);
      Network<Flicker> network(*Generate(family, 300, 1));
      std::set<Node> waiting;
      std::uint64_t rounds = 0;
      const auto start_round = [&] {
        for (Node v = 0; v < network.node_count(); ++v) {
          if (network.IsEnabled(v)) waiting.insert(v);
        }
        if (!waiting.empty()) ++rounds;
      };
      const auto follow = [&](std::span<const Move> moves) {
        std::erase_if(waiting, [&](Node v) { return v == moves[0].node || !network.IsEnabled(v); });
        if (waiting.empty()) start_round();
        return absl::OkStatus();
      };
      start_round();
      const RunStats stats = test::RunToSilence(network, {.daemon = daemon, .observer = follow});
      EXPECT_EQ(stats.rounds, rounds);
      EXPECT_TRUE(waiting.empty());
    }
  }
}

TEST(Hubs, AreWokenOnceByABurstOfFaults) {
  std::uint64_t scans = 0;
  Network<Tally> network(Star(), {.scans = &scans});
  LiveNetwork live(network, {.run = {.daemon = Daemon::kCentral}});
  ASSERT_TRUE(live.WaitForSilence().value().silent);
  Burst faults;
  for (Node v = 1; v <= kLeaves; ++v) faults.push_back({Event::Kind::kCorrupt, v});
  scans = 0;
  ASSERT_EQ(live.Apply(faults), absl::OkStatus());
  ASSERT_TRUE(live.WaitForSilence().value().silent);
  EXPECT_LT(scans, kLeaves / 10);
}

TEST(Hubs, ThatEventsMakeAreKnownToTheThreadedEngine) {
  // The links come with new nodes, or go to nodes that were there.
  for (const Node nodes_at_start : {Node{1}, kLeaves + 1}) {
    std::uint64_t scans = 0;
    Network<Tally> network(test::MakeGraph(nodes_at_start, {}), {.scans = &scans});
    LiveNetwork live(network, {.run = {.threads = 1}});
    Burst joins;
    for (Node v = 1; v <= kLeaves; ++v) {
      if (v >= nodes_at_start) joins.push_back({Event::Kind::kAddNode, v});
      joins.push_back({Event::Kind::kAddLink, 0, v});
    }
    ASSERT_EQ(live.Apply(joins), absl::OkStatus());
    ASSERT_TRUE(live.WaitForSilence().value().silent);
    ASSERT_EQ(live.Stop().status(), absl::OkStatus());
    EXPECT_EQ(network[0].count, 3 * kLeaves);
    const internal::Layout& layout = internal::MachineOf(network).layout();
    EXPECT_TRUE(layout.holds_hubs(layout.block_of(layout.slot_of(0))));
    EXPECT_LT(scans, 20);
  }
}

}  // namespace
}  // namespace stillwood

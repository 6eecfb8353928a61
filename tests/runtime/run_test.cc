#include "stillwood/run.h"

#include <gmock/gmock.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>
#include <thread>

#include "stillwood/generate.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"

namespace stillwood {
namespace {

struct Least {
  Id least = kNoId;
  STILLWOOD_FIELDS(least)
};

constexpr auto kAdoptLesser = Rule(
    "Adopt",
    [](View<Least> v) { return v.Any([=](Neighbor<Least> u) { return u->least < v->least; }); },
    [](View<Least> v, Least& next) {
      for (const auto u : v.neighbors()) next.least = std::min(v->least, u->least);
    });

struct Flood {
  using Register = Least;
  static Register Clean(Id id) { return {id}; }
  static constexpr auto Rules() { return kAdoptLesser; }
};

struct FloodThatWakesNoOne : Flood {
  static constexpr auto Rules() {
    return kAdoptLesser.WakesOnly([](View<Least>) { return kNoId; });
  }
};

// Of two neighbours, whichever moves first disables the other.
struct FirstComes {
  struct Register {
    bool in = false;
    STILLWOOD_FIELDS(in)
  };
  static Register Clean(Id /*id*/) { return {}; }
  static constexpr auto Rules() {
    return Rule(
        "Enter", [](View<Register> v) { return !v->in && v.All([](auto u) { return !u->in; }); },
        [](View<Register>, Register& next) { next.in = true; });
  }
};

// Node 0 does not compete, but follows the winner.
struct OneFollows : FirstComes {
  static constexpr auto Rules() {
    return InOrder(When([](View<Register> v) { return v.id() != IdOf(0); }, FirstComes::Rules()),
                   Rule(
                       "Follow",
                       [](View<Register> v) {
                         return v.id() == IdOf(0) && !v->in && v.Any([](auto u) { return u->in; });
                       },
                       [](View<Register>, Register& next) { next.in = true; }));
  }
};

// The upper layer copies what the lower one floods, or else writes where it must not.
struct TwoLayers {
  struct Register {
    Least lower;
    Id copy = kNoId;
    STILLWOOD_FIELDS(lower, copy)
  };
  bool cheats = false;

  static Register Clean(Id id) { return {{id}}; }
  auto Rules() const {
    return Layered(Named("flood", Lift<&Register::lower>(kAdoptLesser)),
                   Rule(
                       "Copy", [](View<Register> v) { return v->copy != v->lower.least; },
                       [cheats = cheats](View<Register>, Register& next) {
                         if (cheats) next.lower.least = Id{0};
                         next.copy = next.lower.least;
                       }));
  }
};

Graph RisingPath(Node n) {
  std::vector<Edge> edges;
  for (Node v = 1; v < n; ++v) edges.push_back({v - 1, v});
  return test::MakeGraph(n, edges);
}

TEST(View, FindsExactlyTheNeighborsInRowsOfEveryLength) {
  for (Node leaves = 0; leaves < 40; ++leaves) {
    std::vector<Edge> edges = {{41, 42}};
    for (Node v = 1; v <= leaves; ++v) edges.push_back({0, v});
    const Network<Flood> network(test::MakeGraph(43, edges));
    for (Node v = 0; v < 43; ++v) {
      const Neighbor<Least> found = network.view(0).Find(IdOf(v));
      ASSERT_EQ(static_cast<bool>(found), v >= 1 && v <= leaves);
      ASSERT_TRUE(!found || found->least == IdOf(v));
    }
    EXPECT_FALSE(network.view(0).Find(kNoId));
    EXPECT_FALSE(network.view(42).Find(kNoId));
  }
}

TEST(Run, EveryDaemonReachesTrueSilence) {
  for (const std::string_view family : GraphFamilies()) {
    for (const Daemon daemon : test::kDaemons) {
      Network<TwoLayers> network(*Generate(family, 150, 1));
      const RunStats stats = test::RunToSilence(network, {.daemon = daemon, .threads = 3});
      EXPECT_TRUE(network.Everywhere([](auto v) { return v->copy == IdOf(0); })) << family;
      EXPECT_EQ(stats.moves, stats.moves_by_rule[0] + stats.moves_by_rule[1]);
      EXPECT_THAT(network.rule_names(), testing::ElementsAre("flood/Adopt", "Copy"));
      EXPECT_EQ(test::RunToSilence(network, {.daemon = daemon}).moves, 0);
    }
  }
}

TEST(Run, TakesAnEmptyGraph) {
  Network<Flood> network{Graph()};
  for (const Daemon daemon : test::kDaemons) {
    EXPECT_EQ(test::RunToSilence(network, {.daemon = daemon}).moves, 0);
  }
}

TEST(Run, SynchronousNodesAllReadTheOldConfiguration) {
  Network<Flood> network(RisingPath(10));
  const RunStats stats = test::RunToSilence(network, {.daemon = Daemon::kSynchronous});
  EXPECT_EQ(stats.moves, 45);
  EXPECT_EQ(stats.steps, 9);
  EXPECT_EQ(stats.rounds, 9);
}

TEST(Run, ConcurrentSweepsOutwardFromTheLeastId) {
  Network<Flood> network(RisingPath(5000));
  EXPECT_EQ(test::RunToSilence(network, {.threads = 1}).moves, 4999);
}

TEST(Run, ARoundEndsWhenANodeIsDisabledWithoutMoving) {
  // The first round has one move, which disables the other node that could enter.
  Network<OneFollows> network(*Generate("complete", 3, 1));
  const RunStats stats = test::RunToSilence(network, {.daemon = Daemon::kCentral});
  EXPECT_EQ(stats.steps, 2);
  EXPECT_EQ(stats.rounds, 2);
}

TEST(Run, ConcurrentStepsAreAtomic) {
  const Graph graph = *Generate("uniform", 3000, 1);
  for (int i = 0; i < 20; ++i) {
    Network<FirstComes> network(graph);
    test::RunToSilence(network, {.threads = 4});
    ASSERT_TRUE(
        network.Everywhere([](auto v) { return v->in != v.Any([](auto u) { return u->in; }); }));
  }
}

TEST(Run, SeededDaemonsRepeatExactly) {
  const auto movers = [](Daemon daemon, std::uint64_t seed) {
    Network<Flood> network(*Generate("grid", 64, 1));
    std::vector<Node> nodes;
    test::RunToSilence(
        network, {.daemon = daemon, .seed = seed, .observer = [&](std::span<const Move> moves) {
                    for (const Move move : moves) nodes.push_back(move.node);
                    return absl::OkStatus();
                  }});
    return nodes;
  };
  for (const Daemon daemon : {Daemon::kCentral, Daemon::kDistributed}) {
    EXPECT_EQ(movers(daemon, 1), movers(daemon, 1));
    EXPECT_NE(movers(daemon, 1), movers(daemon, 2));
  }
}

TEST(Run, TheObserverSeesEveryMoveAndCanEndTheRun) {
  for (const Daemon daemon : test::kDaemons) {
    Network<Flood> network(*Generate("grid", 400, 1));
    std::uint64_t seen = 0;
    RunOptions options = {.daemon = daemon, .observer = [&](std::span<const Move> moves) {
                            seen += moves.size();
                            return seen > 50 ? absl::AbortedError("enough") : absl::OkStatus();
                          }};
    EXPECT_EQ(stillwood::Run(network, options).status(), absl::AbortedError("enough"));
    seen = 0;
    options.observer = [&](std::span<const Move> moves) {
      seen += moves.size();
      return absl::OkStatus();
    };
    const RunStats rest = test::RunToSilence(network, options);
    EXPECT_GT(seen, 0);
    EXPECT_EQ(seen, rest.moves);
  }
}

TEST(Run, LimitsStopItShortOfSilence) {
  for (const Daemon daemon : test::kDaemons) {
    Network<Flood> network(*Generate("path", 3000, 1));
    EXPECT_FALSE(stillwood::Run(network, {.daemon = daemon, .max_moves = 10})->silent);
    EXPECT_FALSE(
        stillwood::Run(network, {.daemon = daemon, .should_stop = [] { return true; }})->silent);
  }
}

TEST(Run, StaysInsideTheCallersArena) {
  Network<Flood> network(*Generate("uniform", 5000, 1));
  std::atomic<int> polls_elsewhere = 0;
  const auto note_thread = [&, caller = std::this_thread::get_id()] {
    if (std::this_thread::get_id() != caller) ++polls_elsewhere;
    return false;
  };
  tbb::task_arena(1).execute([&] { test::RunToSilence(network, {.should_stop = note_thread}); });
  EXPECT_EQ(polls_elsewhere, 0);
}

TEST(Run, TheCentralDaemonCatchesFalseClaims) {
  Network<FloodThatWakesNoOne> mute(*Generate("path", 50, 1));
  EXPECT_THAT(stillwood::Run(mute, {.daemon = Daemon::kCentral}).status().ToString(),
              testing::HasSubstr("which it does not wake"));
  Network<TwoLayers> cheating(*Generate("path", 50, 1), {.cheats = true});
  EXPECT_THAT(stillwood::Run(cheating, {.daemon = Daemon::kCentral}).status().ToString(),
              testing::HasSubstr("lies in a lower layer"));
}

}  // namespace
}  // namespace stillwood

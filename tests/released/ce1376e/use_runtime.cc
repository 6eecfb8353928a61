#include <algorithm>
#include <vector>

#include "expect.h"
#include "stillwood/check.h"
#include "stillwood/coins.h"
#include "stillwood/corrupt.h"
#include "stillwood/daemon.h"
#include "stillwood/event.h"
#include "stillwood/fields.h"
#include "stillwood/graph.h"
#include "stillwood/history.h"
#include "stillwood/live_network.h"
#include "stillwood/network.h"
#include "stillwood/random.h"
#include "stillwood/rules.h"
#include "stillwood/run.h"
#include "stillwood/tree.h"
#include "stillwood/view.h"

using namespace stillwood;

STILLWOOD_ENUM(Mood, kCalm, kCross)

// Each node raises its flag.
struct Flag {
  struct Register {
    bool up = false;
    STILLWOOD_FIELDS(up)
  };
  static Register Clean(Id /*id*/) { return {}; }
  static constexpr auto Rules() {
    return Rule(
        "Raise", [](View<Register> v) { return !v->up; },
        [](View<Register>, Register& next) { next.up = true; });
  }
};

// Uses each kind of field, and each way to compose rules.
struct Everything {
  struct Register {
    Flag::Register flag;
    Id friend_of = kNoId;
    Count links = kNoCount;
    Mood mood = Mood::kCross;
    std::uint8_t die = 0;
    BitString<1, 2> bits;
    STILLWOOD_FIELDS(flag, friend_of, links, mood, die, bits)
  };
  using View = stillwood::View<Register>;

  static Register Clean(Id /*id*/) { return {}; }
  static Id FirstNeighbor(View v) {
    for (const Neighbor<Register> u : v.neighbors()) return u.id();
    return kNoId;
  }
  static constexpr auto Rules() {
    return Layered(
        Named("flag", Lift<&Register::flag>(Flag::Rules())),
        When([](View v) { return v.All([](auto u) { return u->flag.up; }); },
             InOrder(Rule(
                         "Count", [](View v) { return v->links != v.degree(); },
                         [](View v, Register& next) { next.links = v.degree(); })
                         .Wakes([](View, Neighbor<Register>) { return false; }),
                     Rule(
                         "Greet", [](View v) { return v->friend_of != FirstNeighbor(v); },
                         [](View v, Register& next) { next.friend_of = FirstNeighbor(v); })
                         .WakesOnly([](View v) { return v->friend_of; }),
                     RandomRule(
                         "Toss", [](View v) { return v->mood == Mood::kCross; },
                         [](View, Register& next, Coins& coins) {
                           next.die = static_cast<std::uint8_t>(coins.Below(6));
                           if (coins.Flip()) next.mood = Mood::kCalm;
                         }))));
  }
};
static_assert(Protocol<Everything>);

void UseGraphs(const Graph& path) {
  EXPECT(path.node_count() == 3 && path.edge_count() == 2 && path.degree(1) == 2);
  EXPECT(path.HasEdge(1, 2) && path.neighbors(0)[0] == 1 && path.Edges()[0] == Edge{0, 1});
  EXPECT(Graph().node_count() < Graph::kMaxNodes && NodeOf(IdOf(2)) == 2);
  EXPECT(Tree{.parent = {kNoNode, 0}, .bad = {}} != Tree());
  Random random(Random::Mix(1));
  std::vector<int> items = {1, 2, 3};
  random.Shuffle(std::span(items));
  EXPECT(random.Below(4) < 4 && random.Fraction() < 1 && random.OneIn(1));
  EXPECT(random.Next() != random.Next());
}

void UseRuns(const Graph& path) {
  Network<Everything> network(path, Everything());
  Random random(1);
  for (const Daemon daemon : {Daemon::kConcurrent, Daemon::kSynchronous, Daemon::kCentral,
                              Daemon::kDistributed, Daemon::kLocallyCentral, Daemon::kStarving}) {
    ScrambleAll(network, random);
    Scramble(network, 0, random);
    Nudge(network, 1, random);
    const RunStats stats = Run(network, {.daemon = daemon,
                                         .custom_daemon = {},
                                         .threads = 2,
                                         .seed = 2,
                                         .max_moves = 10'000,
                                         .should_stop = [] { return false; },
                                         .observer = [](auto) { return absl::OkStatus(); },
                                         .progress = [](std::uint64_t) {}})
                               .value();
    EXPECT(stats.silent && stats.moves > 0 && stats.seconds >= 0);
    EXPECT(stats.moves_by_rule.size() == network.rule_names().size());
    EXPECT(stats.steps.has_value() == stats.rounds.has_value());
  }
  EXPECT(network[1].links == 2 && !network.IsEnabled(1) && network.register_bits() > 0);
  EXPECT(!network.Describe(0).empty() && SameFields(network[0], network[0]));
  EXPECT(network.view(0).Find(IdOf(1)) && network.view(0).Part(&Everything::Register::flag)->up);
  EXPECT(network.Everywhere([](auto v) { return v.Any([](auto u) { return u->flag.up; }); }));
  EXPECT(network.protocol().Clean(IdOf(0)).links == kNoCount);
}

void UseDaemons(const Graph& path) {
  const CustomDaemon first = [](Turn& turn) {
    const Move move = turn.enabled()[turn.random().Below(1)];
    EXPECT(move.rule == 0 && turn.waiting().size() + turn.stalled_steps() < 100);
    turn.Preview(move.node, [] {});
    turn.Choose(move.node);
  };
  for (const auto& daemon : {WeaklyFair(first, kDefaultPatience), Greedy([] { return 0.0; })}) {
    Network<Flag> network(path);
    EXPECT(Run(network, {.custom_daemon = daemon})->moves == 3);
  }
  Network<Flag> network(path);
  EXPECT(RunAndCheckHistory(network)->silent);

  LiveNetwork live(network, LiveOptions{.run = {}, .check_history = true});
  using enum Event::Kind;
  const Burst burst = {{kCorrupt, 0}, {kAddNode, 3}, {kAddLink, 2, 3}, {kRemoveLink, 0, 1}};
  EXPECT(live.Apply(burst).ok() && live.Apply({{kRemoveNode, 0}}).ok());
  EXPECT(live.WaitForSilence()->silent);
  live.Snapshot([](const Graph& graph) { EXPECT(graph.HasEdge(2, 3)); });
  EXPECT(live.Stop().ok());
}

void UseTheChecker(const Graph& path) {
  const auto all_up = [](const auto& all) { return all.Everywhere([](auto v) { return v->up; }); };
  Network<Flag> network(path);
  Checker<Flag> checker(path);
  checker.StartFrom(network);
  checker.StartFromAll(3, [](Node, const Flag::Register&) { return true; });
  checker.SilentOn(all_up);
  checker.ConvergesTo(all_up);
  checker.Sometimes("all are up", all_up);
  const CheckOptions options = {.daemon = Daemon::kCentral, .max_states = 99, .should_stop = {}};
  const CheckResult held = checker.Check(options).value();
  EXPECT(held.outcome == CheckResult::Outcome::kHolds && held.worst_steps == 3U);
  EXPECT(held.starts == 8 && held.states == 8 && held.transitions == 12);

  Checker<Flag> doubter(path, Flag());
  doubter.StartFrom(network);
  doubter.Always("one is down", [&](const auto& all) { return !all_up(all); });
  const CheckResult broken = doubter.Check().value();
  EXPECT(broken.outcome == CheckResult::Outcome::kViolated && !broken.violation.empty());
  const Counterexample found = broken.counterexample.value_or(Counterexample());
  EXPECT(!found.start.empty() && found.steps.size() == 1 && !found.loop_start);
  EXPECT(!found.text.empty() && found.coins.empty());
  EXPECT(Replay(found, network).ok() && all_up(network));
  EXPECT(CheckResult().outcome == CheckResult::Outcome::kStopped);
}

int main() {
  const Graph path = Graph::FromEdges(3, std::vector<Edge>{{0, 1}, {1, 2}}).value();
  UseGraphs(path);
  UseRuns(path);
  UseDaemons(path);
  UseTheChecker(path);
}

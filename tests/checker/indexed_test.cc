// The search that indexes states against the one that stores them, on random protocols.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <map>

#include "stillwood/check.h"
#include "tests/support/graphs.h"

namespace stillwood::test {
namespace {

using ::testing::HasSubstr;

// Each node of a path may have two moves, drawn from the values around it. Most lead down.
struct Drawn {
  struct Register {
    int x = 0;
    STILLWOOD_FIELDS(x)
  };
  using View = stillwood::View<Register>;

  std::uint64_t seed = 0;
  int values = 0;
  // Of a move that leads anywhere, and of one that leaves the domain.
  std::uint32_t odds = 1'000'000'000;
  std::uint32_t odds_of_escape = 1'000'000'000;

  static Register Clean(Id /*id*/) { return {}; }
  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Range(r.x, 0, values - 1);
  }

  std::optional<int> Next(View v, std::uint64_t rule) const {
    std::uint64_t key = Random::Mix(seed + 64 * rule + NodeOf(v.id())) + static_cast<Count>(v->x);
    for (const auto u : v.neighbors()) key = Random::Mix(key) + static_cast<Count>(u->x);
    Random random(key);
    if (random.OneIn(odds_of_escape)) return values;
    if (random.OneIn(odds)) return random.Below(static_cast<Count>(values));
    if (v->x == 0 || random.OneIn(2)) return std::nullopt;
    return v->x - 1 - static_cast<int>(v->x > 1 && random.OneIn(3));
  }

  auto Rules() const {
    const auto rule = [this](const char* name, std::uint64_t number) {
      return Rule(
          name, [this, number](View v) { return Next(v, number).has_value(); },
          [this, number](View v, Register& next) { next.x = Next(v, number).value_or(0); });
    };
    return InAnyOrder(rule("A", 0), rule("B", 1));
  }
};

Graph PathOfFour() { return MakeGraph(4, {{0, 1}, {1, 2}, {2, 3}}); }

CheckResult CheckDrawn(const Drawn& protocol, bool indexed, CheckOptions options) {
  Checker<Drawn> checker(PathOfFour(), protocol);
  indexed ? checker.StartFromAll() : checker.StartFromAll(0);
  checker.SilentOn([](const Network<Drawn>&) { return true; });
  options.measure_time = true;
  return checker.Check(options).value();
}

auto FiguresOf(const CheckResult& result) {
  return std::tuple(result.states, result.transitions, result.worst_steps, result.worst_rounds,
                    result.worst_moves, result.expected_steps);
}

void ExpectWorstRun(const CheckResult& result, const Drawn& protocol, const CheckOptions& options) {
  const Counterexample run = result.worst_run.value_or(Counterexample());
  Network<Drawn> network(PathOfFour(), protocol);
  ASSERT_TRUE(Replay({run.start, {}}, network).ok());
  const auto enabled = [&] {
    unsigned nodes = 0;
    for (Node v = 0; v < 4; ++v) nodes |= network.IsEnabled(v) ? 1U << v : 0;
    return nodes;
  };
  std::array<std::uint64_t, 3> lengths = {0, run.steps.size(), 0};
  unsigned waiting = enabled();
  const auto count = [&](std::span<const Move> moves) {
    lengths[0] += moves.size();
    for (const Move move : moves) waiting &= ~(1U << move.node);
    waiting &= enabled();
    lengths[2] += waiting == 0 ? 1 : 0;
    if (waiting == 0) waiting = enabled();
    return absl::OkStatus();
  };
  ASSERT_TRUE(Replay(run, network, count).ok());
  const auto measure = static_cast<std::size_t>(options.measure.value_or(Measure::kSteps));
  EXPECT_EQ(lengths[measure],
            (std::array{result.worst_moves, result.worst_steps, result.worst_rounds}[measure]));
}

TEST(IndexedSearch, AgreesWithTheSearchThatStoresStates) {
  std::map<std::string, int> kinds;
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    SCOPED_TRACE(seed);
    const Drawn protocol = {seed, 9, seed % 3 == 0 ? 1'000'000'000U : 300U};
    const CheckOptions options = {
        .daemon = std::array{Daemon::kCentral, Daemon::kDistributed, Daemon::kLocallyCentral,
                             Daemon::kSynchronous}[seed % 4],
        .fairness = static_cast<Fairness>(seed % 5 % 3),
        .measure = static_cast<Measure>(seed % 7 % 3)};
    const CheckResult stored = CheckDrawn(protocol, false, options);
    // A limit on stored states that the whole domain would pass shows that the index is used.
    CheckOptions few = options;
    if (stored.worst_steps) few.max_states = 10;
    CheckResult indexed = CheckDrawn(protocol, true, few);
    // Where rules are told apart, two that do the same are two transitions.
    if (options.fairness == Fairness::kStrong) indexed.transitions = stored.transitions;
    ASSERT_EQ(indexed.outcome, stored.outcome);
    ASSERT_EQ(FiguresOf(indexed), FiguresOf(stored));
    ASSERT_EQ(indexed.worst_run.has_value(), stored.worst_run.has_value());
    if (indexed.worst_run) ExpectWorstRun(indexed, protocol, options);
    ++kinds[stored.counterexample ? "livelock" : stored.worst_steps ? "ends" : "unfair cycle"];
  }
  EXPECT_EQ(kinds.size(), 3);
}

TEST(IndexedSearch, ShowsTheStateInWhichAMoveLeavesItsDomain) {
  const CheckResult result = CheckDrawn({.values = 9, .odds_of_escape = 200}, true, {});
  EXPECT_THAT(result.violation, HasSubstr("error: a rule sets x=9, outside its domain"));
  EXPECT_TRUE(result.counterexample.has_value());
}

TEST(IndexedSearch, JudgesClosureAndInvariantsAndCanBeStopped) {
  const auto violation = [](const auto& specify, const CheckOptions& options = {}) {
    Checker<Drawn> checker(PathOfFour(), {.values = 9});
    checker.StartFromAll();
    specify(checker);
    const CheckResult result = checker.Check(options).value();
    return result.outcome == CheckResult::Outcome::kStopped ? "stopped" : result.violation;
  };
  const auto always = [](const Network<Drawn>&) { return true; };
  const auto not_7_7 = [](const Network<Drawn>& n) { return n[0].x != 7 || n[3].x != 7; };
  const auto legal = [&](const Network<Drawn>& n) { return not_7_7(n) || !n.IsEnabled(0); };
  EXPECT_THAT(violation([&](auto& checker) { checker.ConvergesTo(legal); }), HasSubstr("closure"));
  EXPECT_THAT(violation([&](auto& checker) {
                checker.SilentOn(always);
                checker.Always("no sevens", not_7_7);
              }),
              HasSubstr("invariant"));
  EXPECT_THAT(violation([&](auto& checker) {
                checker.SilentOn(always);
                checker.Sometimes("a nine", [](const Network<Drawn>& n) { return n[0].x == 9; });
              }),
              HasSubstr("sometimes"));
  EXPECT_EQ(violation([&](auto& checker) { checker.SilentOn(always); },
                      {.should_stop = [] { return true; }}),
            "stopped");
}

TEST(IndexedSearch, CountsTheStatesThatItJudgedBeforeAStop) {
  std::atomic<std::uint64_t> judged = 0;
  Checker<Drawn> checker(PathOfFour(), {.values = 12});
  checker.StartFromAll();
  checker.SilentOn([](const Network<Drawn>&) { return true; });
  checker.Always("counted", [&](const Network<Drawn>&) { return ++judged != 0; });
  const CheckResult result = checker.Check({.should_stop = [&] { return judged != 0; }}).value();
  EXPECT_EQ(result.outcome, CheckResult::Outcome::kStopped);
  EXPECT_GT(result.states, 0U);
  EXPECT_EQ(result.states, judged);
}

// A node needs two heads in a row, and the daemon picks which coin it tosses.
struct TwoHeads {
  struct Register {
    Count heads = 0;
    STILLWOOD_FIELDS(heads)
  };
  using View = AnonymousView<Register>;

  std::uint32_t odds;

  auto Rules() const {
    const auto toss = [](std::uint32_t one_in) {
      return RandomRule(
          "Toss", [](View v) { return v->heads < 2; },
          [one_in](View v, Register& next, Coins& coins) {
            next.heads = coins.Below(one_in) == 0 ? v->heads + 1 : 0;
          });
    };
    return InAnyOrder(toss(2), toss(odds));
  }
};

TEST(Checker, FindsTheExpectedStepsUnderTheWorstChoicesEvenWhereTheyAreMany) {
  for (const std::uint32_t odds : {2U, 3U, 1000U}) {
    Checker<TwoHeads> checker(MakeGraph(1, {}), {odds});
    checker.StartFromAll(2);
    checker.SilentOn([](const Network<TwoHeads>&) { return true; });
    const CheckResult result = checker.Check({.measure_time = true}).value();
    EXPECT_NEAR(result.expected_steps.value_or(0) / (odds * (odds + 1.0)), 1, 1e-7);
    EXPECT_EQ(result.only_from, "starts with heads up to 2");
  }
}

// Follows an identity without asking whether it is a neighbour's.
struct Trusting {
  struct Register {
    Id partner = kNoId;
    STILLWOOD_FIELDS(partner)
  };
  using View = stillwood::View<Register>;

  static Register Clean(Id /*id*/) { return {}; }
  static auto Rules() {
    return Rule(
        "Withdraw",
        [](View v) { return v->partner != kNoId && v.Find(v->partner)->partner != v.id(); },
        [](View, Register& next) { next = {}; });
  }
};

TEST(Checker, ReportsAReadOfAStranger) {
  Checker<Trusting> checker(PathOfFour());
  checker.StartFromAll();
  checker.SilentOn([](const Network<Trusting>&) { return true; });
  EXPECT_EQ(checker.Check().value().violation,
            "error: a rule read the register of a node that is no neighbour, at the node of "
            "identity 1, which holds partner=0");
}

}  // namespace
}  // namespace stillwood::test

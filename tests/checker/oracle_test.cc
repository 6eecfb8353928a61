// The checker against a naive one, on random protocols that are given as tables.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <string>

#include "stillwood/check.h"
#include "tests/checker/naive_checker.h"

namespace stillwood::test {
namespace {

template <bool TossesCoins>
struct Tabled {
  struct Register {
    Count x = 0;
    STILLWOOD_FIELDS(x)
  };
  using View = stillwood::View<Register>;

  const Tables* tables;

  static Register Clean(Id /*id*/) { return {}; }
  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Range(r.x, 0, tables->values - 1);
  }

  // The tables have the same for all states that look alike to the node.
  const std::vector<unsigned>& Writes(View v, unsigned rule) const {
    unsigned state = v->x * tables->Worth(NodeOf(v.id()));
    for (const auto u : v.neighbors()) state += u->x * tables->Worth(NodeOf(u.id()));
    return tables->writes[state][NodeOf(v.id())][rule];
  }

  auto RuleNumber(unsigned rule) const {
    const auto guard = [this, rule](View v) { return !Writes(v, rule).empty(); };
    if constexpr (TossesCoins) {
      return RandomRule("Toss", guard, [this, rule](View v, Register& next, Coins& coins) {
        next.x = Writes(v, rule)[coins.Below(static_cast<Count>(Writes(v, rule).size()))];
      });
    } else {
      return Rule("Set", guard,
                  [this, rule](View v, Register& next) { next.x = Writes(v, rule)[0]; });
    }
  }
  auto Rules() const { return InAnyOrder(RuleNumber(0), RuleNumber(1)); }

  unsigned StateOf(const auto& network) const {
    unsigned state = 0;
    for (Node v = 0; v < tables->nodes; ++v) state += network[v].x * tables->Worth(v);
    return state;
  }
};

// The state with 0 at each node that v cannot see.
unsigned SeenBy(unsigned v, unsigned state, const Tables& tables) {
  unsigned seen = tables.Digit(state, v) * tables.Worth(v);
  for (const auto [a, b] : tables.edges) {
    if (a == v || b == v) seen += tables.Digit(state, a + b - v) * tables.Worth(a + b - v);
  }
  return seen;
}

std::vector<unsigned> RandomWrites(unsigned own, unsigned values, bool tosses, Random& random) {
  std::vector<unsigned> writes(tosses ? 1 + random.Below(3) : 1);
  for (unsigned& value : writes)
    value = (own + (random.OneIn(8) ? 0 : 1 + random.Below(values - 1))) % values;
  return writes;
}

// On an edge with three values, or on a path or triangle with two.
Tables RandomTables(bool tosses, Random& random) {
  const std::vector<Edge> triangle = {{0, 1}, {1, 2}, {0, 2}};
  const unsigned edges = 1 + random.Below(3);
  Tables tables = edges == 1 ? Tables{2, 3, 9} : Tables{3, 2, 8};
  tables.edges.assign(triangle.begin(), triangle.begin() + edges);
  tables.writes.assign(tables.states, decltype(tables.writes)::value_type(tables.nodes));
  const unsigned odds = 2 + random.Below(4);
  for (unsigned i = 0; i < tables.states * tables.nodes * Tables::kRules; ++i) {
    const unsigned rule = i % Tables::kRules;
    const unsigned v = i / Tables::kRules % tables.nodes;
    const unsigned state = i / Tables::kRules / tables.nodes;
    std::vector<unsigned>& writes = tables.writes[state][v][rule];
    writes = tables.writes[SeenBy(v, state, tables)][v][rule];
    if (SeenBy(v, state, tables) == state && random.OneIn(odds)) {
      writes = RandomWrites(tables.Digit(state, v), tables.values, tosses, random);
    }
  }
  if (random.OneIn(2)) return tables;
  // A goal that is closed under the central daemon, and so often under the others.
  tables.goal = 1U << random.Below(tables.states);
  const NaiveChecker central(tables, Daemon::kCentral);
  for (unsigned pass = 0; pass < tables.states; ++pass) {
    for (const NaiveChecker::Arc& arc : central.arcs()) {
      for (const unsigned to : arc.to) tables.goal |= Has(tables.goal, arc.from) ? 1U << to : 0;
    }
  }
  return tables;
}

// A run as the naive checker's arcs, each with the one outcome that it had.
template <class P>
std::vector<NaiveChecker::Arc> ArcsAlong(const Counterexample& run, Network<P>& network,
                                         const NaiveChecker& naive) {
  EXPECT_TRUE(Replay({run.start, {}}, network).ok());
  unsigned state = network.protocol().StateOf(network);
  std::vector<NaiveChecker::Arc> arcs;
  const auto note = [&](std::span<const Move> moves) {
    NaiveChecker::Arc& arc = arcs.emplace_back(NaiveChecker::Arc{state});
    for (const auto [v, rule] : moves) {
      arc.movers |= 1U << v;
      arc.rules |= 1U << (2 * v + static_cast<unsigned>(rule));
    }
    state = arc.to.emplace_back(network.protocol().StateOf(network));
    EXPECT_TRUE(std::ranges::any_of(naive.arcs(), [&](const NaiveChecker::Arc& known) {
      return known.from == arc.from && known.rules == arc.rules &&
             std::ranges::count(known.to, state) != 0;
    }));
    return absl::OkStatus();
  };
  EXPECT_TRUE(Replay(run, network, note).ok());
  return arcs;
}

void ExpectFairLoop(std::span<const NaiveChecker::Arc> loop, Fairness fairness,
                    const NaiveChecker& naive) {
  unsigned states = 0;
  unsigned movers = 0;
  unsigned rules = 0;
  for (const NaiveChecker::Arc& arc : loop) {
    states |= 1U << arc.from;
    movers |= arc.movers;
    rules |= arc.rules;
  }
  EXPECT_EQ(loop.back().to[0], loop.front().from);
  EXPECT_TRUE(naive.IsFair(fairness, states, movers, rules));
}

std::uint64_t LengthOf(std::span<const NaiveChecker::Arc> run, Measure measure,
                       const NaiveChecker& naive) {
  std::uint64_t length = 0;
  unsigned waiting = 0;
  for (const NaiveChecker::Arc& arc : run) {
    length += NaiveChecker::Cost(measure, waiting, arc.movers);
    waiting = naive.StillWaiting(waiting, arc.from, arc.movers, arc.to[0]);
  }
  return length;
}

void ExpectSameTimes(const CheckResult& result, const NaiveChecker& naive) {
  EXPECT_EQ(result.worst_steps, naive.Worst(Measure::kSteps));
  EXPECT_EQ(result.worst_moves, naive.Worst(Measure::kMoves));
  EXPECT_EQ(result.worst_rounds, naive.Worst(Measure::kRounds));
  const double expected = naive.HasEndlessRun(Fairness::kNone) ? -1 : naive.ExpectedSteps();
  EXPECT_NEAR(result.expected_steps.value_or(-1), expected, 1e-7);
}

// Returns whether it holds.
template <bool TossesCoins>
bool Compare(const Tables& tables, const NaiveChecker& naive, const CheckOptions& options) {
  const Graph graph = Graph::FromEdges(tables.nodes, tables.edges).value();
  const Tabled<TossesCoins> protocol = {&tables};
  Checker checker(graph, protocol);
  checker.StartFromAll();
  if (tables.goal == 0) {
    checker.SilentOn([](const auto&) { return true; });
  } else {
    checker.ConvergesTo(
        [&](const auto& state) { return Has(tables.goal, protocol.StateOf(state)); });
  }
  const CheckResult result = checker.Check(options).value();
  const std::vector<std::string> violations = naive.Violations(options.fairness);
  Network network(graph, protocol);
  EXPECT_EQ(result.outcome == CheckResult::Outcome::kHolds, violations.empty()) << result.violation;
  if (const std::optional<Counterexample>& found = result.counterexample) {
    EXPECT_THAT(violations,
                ::testing::Contains(result.violation.substr(0, result.violation.find(':'))));
    const std::vector<NaiveChecker::Arc> run = ArcsAlong(*found, network, naive);
    if (found->loop_start)
      ExpectFairLoop(std::span(run).subspan(*found->loop_start), options.fairness, naive);
    return false;
  }
  ExpectSameTimes(result, naive);
  const Measure measure = options.measure.value_or(Measure::kSteps);
  std::optional<std::uint64_t> length;
  if (result.worst_run)
    length = LengthOf(ArcsAlong(*result.worst_run, network, naive), measure, naive);
  EXPECT_EQ(length, naive.Worst(measure));
  return true;
}

TEST(Checker, AgreesWithANaiveOneUnderEachDaemonAndKindOfFairness) {
  // By daemon, coins, and under how many kinds of fairness it holds.
  std::map<std::tuple<Daemon, bool, int>, int> cases;
  for (std::uint64_t seed = 0; seed < 400 && !HasFailure(); ++seed) {
    Random random(seed);
    const bool tosses = seed % 2 == 1;
    const Tables tables = RandomTables(tosses, random);
    for (const Daemon daemon :
         {Daemon::kCentral, Daemon::kLocallyCentral, Daemon::kDistributed, Daemon::kSynchronous}) {
      const NaiveChecker naive(tables, daemon);
      int passes = 0;
      for (const Fairness fairness : {Fairness::kNone, Fairness::kWeak, Fairness::kStrong}) {
        SCOPED_TRACE(testing::PrintToString(std::tuple(seed, daemon, fairness)));
        const CheckOptions options = {.daemon = daemon,
                                      .fairness = fairness,
                                      .measure = static_cast<Measure>(random.Below(3))};
        passes += (tosses ? Compare<true> : Compare<false>)(tables, naive, options) ? 1 : 0;
      }
      ++cases[{daemon, tosses, passes}];
    }
  }
  // Each kind decides some case, except that the synchronous daemon is always weakly fair.
  EXPECT_EQ(cases.size(), 4 * 2 * 4 - 2);
}

}  // namespace
}  // namespace stillwood::test

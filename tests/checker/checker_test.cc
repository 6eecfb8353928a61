// The checker on protocols so small that the answers are known.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>
#include <stdexcept>

#include "stillwood/check.h"
#include "tests/checker/toy.h"
#include "tests/support/graphs.h"

namespace stillwood::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;
using Outcome = CheckResult::Outcome;

Graph Pair() { return MakeGraph(2, {{0, 1}}); }

bool Anywhere(const Network<Toy>& /*network*/) { return true; }

Checker<Toy> FromClean(const Toy& toy) {
  Checker<Toy> checker(Pair(), toy);
  checker.StartFrom(Network<Toy>(Pair(), toy));
  return checker;
}

CheckResult CheckSilence(const Toy& toy, const CheckOptions& options = {}) {
  Checker<Toy> checker = FromClean(toy);
  checker.SilentOn(Anywhere);
  return checker.Check(options).value();
}

TEST(Checker, CountsStatesAndStepsOfEachDaemon) {
  const auto counts = [](Daemon daemon) {
    const CheckResult result = CheckSilence(CountTo(2), {.daemon = daemon});
    EXPECT_EQ(result.outcome, Outcome::kHolds);
    return std::vector{result.states, result.transitions, result.worst_steps.value()};
  };
  EXPECT_THAT(counts(Daemon::kSynchronous), ElementsAre(3, 2, 2));
  EXPECT_THAT(counts(Daemon::kCentral), ElementsAre(9, 12, 4));
  EXPECT_THAT(counts(Daemon::kLocallyCentral), ElementsAre(9, 12, 4));
  EXPECT_THAT(counts(Daemon::kDistributed), ElementsAre(9, 16, 4));
}

TEST(Checker, AnUnfairCycleIsNoFailureButHasNoWorstCase) {
  const CheckResult result = CheckSilence(BlinkUntilStopped());
  EXPECT_EQ(result.outcome, Outcome::kHolds);
  EXPECT_EQ(result.worst_steps, std::nullopt);
  for (const char* assumed : {"weak fairness", "chosen starts", "the graph is this one", "ports"}) {
    EXPECT_THAT(result.assumes, ::testing::Contains(HasSubstr(assumed)));
  }
}

TEST(Checker, ANodeThatIsDisabledNowAndThenMayBeStarvedFairly) {
  const Toy toy = {[](Toy::View v) {
    if (ValueAt(1, v) != 0) return Toy::Next();
    return v.id() == IdOf(0) ? Toy::Next(1 - v->x) : If(ValueAt(0, v) == 0, 1);
  }};
  const CheckResult result = CheckSilence(toy);
  EXPECT_EQ(result.violation, "livelock: a weakly fair daemon can repeat steps 1 to 2 for ever");
  EXPECT_EQ(result.counterexample.value().text,
            "start        node 1 holds x=0\n"
            "             node 2 holds x=0\n"
            "step 1       node 1 Set: x=1\n"
            "step 2       node 1 Set: x=0\n");
}

TEST(Checker, ALivelockMayNeedNeighboursToMoveTogether) {
  const Toy colouring = {[](Toy::View v) { return If(ValueAt(0, v) == ValueAt(1, v), 1 - v->x); }};
  EXPECT_EQ(CheckSilence(colouring, {.daemon = Daemon::kCentral}).outcome, Outcome::kHolds);
  EXPECT_EQ(CheckSilence(colouring, {.daemon = Daemon::kLocallyCentral}).outcome, Outcome::kHolds);
  EXPECT_THAT(CheckSilence(colouring, {.daemon = Daemon::kSynchronous}).violation,
              StartsWith("livelock"));
  EXPECT_THAT(CheckSilence(colouring).violation, StartsWith("livelock"));
}

TEST(Checker, ARuleThatChangesNothingIsALivelock) {
  const CheckResult result = CheckSilence({[](Toy::View v) { return Toy::Next(v->x); }});
  EXPECT_THAT(result.counterexample.value().text, HasSubstr("node 2 Set: no change"));
}

TEST(Checker, FindsALivelockBesideAnEndlessRun) {
  const Toy toy = {[](Toy::View v) { return Toy::Next(v->x < 2 ? 1 - v->x : v->x + 1); }};
  Checker<Toy> checker(MakeGraph(1, {}), toy);
  checker.StartFromAll(2);
  checker.SilentOn(Anywhere);
  const CheckResult result = checker.Check().value();
  EXPECT_THAT(result.violation, StartsWith("livelock"));
  EXPECT_LT(result.states, CheckOptions().max_states);
}

TEST(Checker, ShowsAShortestWayToBreakAnInvariant) {
  Checker<Toy> checker = FromClean(CountTo(9));
  checker.Always("small", [](const Network<Toy>& n) { return n[0].x + n[1].x < 6; });
  const CheckResult result = checker.Check().value();
  EXPECT_EQ(result.violation, "invariant: small");
  EXPECT_EQ(result.counterexample.value().steps.size(), 3);
  Network<Toy> network(Pair(), CountTo(9));
  ASSERT_TRUE(Replay(*result.counterexample, network).ok());
  EXPECT_THAT(ValuesOf(network), ElementsAre(3, 3));
}

TEST(Checker, InvariantsHoldAtTheStartToo) {
  Checker<Toy> checker = FromClean(CountTo(1));
  checker.Always("begun", [](const Network<Toy>& n) { return n[0].x + n[1].x > 0; });
  EXPECT_TRUE(checker.Check().value().counterexample.value().steps.empty());
}

TEST(Checker, RejectsSilenceInAStateThatIsNotLegal) {
  for (const auto ask : {&Checker<Toy>::SilentOn, &Checker<Toy>::ConvergesTo}) {
    Checker<Toy> checker = FromClean(CountTo(2));
    (checker.*ask)([](const Network<Toy>& n) { return n[0].x == 3; });
    EXPECT_THAT(checker.Check().value().violation, StartsWith("silence"));
  }
}

TEST(Checker, RejectsAStepOutOfTheLegalStates) {
  Checker<Toy> checker = FromClean(CountTo(3));
  checker.ConvergesTo([](const Network<Toy>& n) { return n[0].x % 2 == 1; });
  const CheckResult result = checker.Check().value();
  EXPECT_THAT(result.violation, StartsWith("closure"));
  EXPECT_EQ(result.counterexample.value().steps.size(), 2);
}

TEST(Checker, SometimesNeedsOneRunThatGetsThere) {
  const auto check = [](Daemon daemon) {
    Checker<Toy> checker = FromClean(CountTo(2));
    checker.Sometimes("a gap", [](const Network<Toy>& n) { return n[0].x == n[1].x + 2; });
    return checker.Check({.daemon = daemon}).value();
  };
  EXPECT_EQ(check(Daemon::kCentral).outcome, Outcome::kHolds);
  EXPECT_EQ(check(Daemon::kSynchronous).violation, "sometimes: no run reaches a gap");
}

TEST(Checker, ShowsTheStepThatBreaksAPropertyOrFailsToLowerThePotential) {
  const auto left = [](const Network<Toy>& n) { return 6.0 - n[0].x - n[1].x; };
  Checker<Toy> checker = FromClean(CountTo(3));
  checker.Decreases(left);
  checker.EachStep("one for each move", [&](const auto& before, const auto& after, auto moves) {
    return left(before) - left(after) == static_cast<double>(moves.size());
  });
  EXPECT_EQ(checker.Check().value().outcome, Outcome::kHolds);

  checker.Decreases([&](const Network<Toy>& n) { return std::max(left(n), 1.0); });
  CheckResult result = checker.Check().value();
  EXPECT_EQ(result.violation, "potential: the last step takes it from 1 to 1");
  EXPECT_EQ(result.counterexample.value().steps.size(), 4);
  // Nothing is asked of it in the legal states.
  checker.ConvergesTo([&](const Network<Toy>& n) { return left(n) <= 1; });
  EXPECT_EQ(checker.Check().value().outcome, Outcome::kHolds);

  checker.EachStep("one at a time", [&](const auto& before, const auto& after) {
    return left(before) - left(after) == 1;
  });
  EXPECT_EQ(checker.Check({.daemon = Daemon::kCentral}).value().outcome, Outcome::kHolds);
  result = checker.Check().value();
  EXPECT_EQ(result.violation, "step: the last one breaks \"one at a time\"");
  EXPECT_EQ(result.counterexample.value().steps.back().size(), 2);
}

TEST(Checker, TakesAsManyNodesAsASetHolds) {
  std::vector<Edge> edges(63);
  for (Node v = 0; v < 63; ++v) edges[v] = {v, v + 1};
  const Graph path = MakeGraph(64, edges);
  const Toy wave = {
      [](Toy::View v) { return If(v->x == 0 && (v.id() == IdOf(0) || v.AtPort(0)->x == 1), 1); }};
  Checker<Toy> checker(path, wave);
  checker.StartFrom(Network<Toy>(path, wave));
  checker.SilentOn([](const Network<Toy>& n) { return n[63].x == 1; });
  const CheckResult result = checker.Check({.measure = Measure::kRounds}).value();
  EXPECT_EQ(result.worst_rounds, 64);
  EXPECT_EQ(result.worst_run.value().steps.size(), 64);
}

// Dijkstra's ring never falls silent. It stabilizes with n values, and not with n - 2.
CheckResult CheckTokenRing(Count values, bool ask_for_silence = false) {
  constexpr Node kNodes = 4;
  const Toy ring = {[values](Toy::View v) {
    const Node self = NodeOf(v.id());
    const Count before = ValueAt((self + kNodes - 1) % kNodes, v);
    return self == 0 ? If(before == v->x, (v->x + 1) % values) : If(before != v->x, before);
  }};
  Checker<Toy> checker(MakeGraph(kNodes, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}), ring);
  checker.StartFromAll(values, [=](Node, const Toy::Register& reg) { return reg.x < values; });
  checker.ConvergesTo([](const Network<Toy>& network) {
    int tokens = 0;
    for (Node v = 0; v < kNodes; ++v) tokens += network.IsEnabled(v) ? 1 : 0;
    return tokens == 1;
  });
  if (ask_for_silence) checker.SilentOn(Anywhere);
  return checker.Check().value();
}

TEST(Checker, JudgesAProtocolThatNeverFallsSilent) {
  const CheckResult result = CheckTokenRing(4);
  EXPECT_EQ(result.outcome, Outcome::kHolds);
  EXPECT_EQ(result.starts, 4 * 4 * 4 * 4);
  EXPECT_GT(result.worst_steps.value(), 0);
  EXPECT_THAT(CheckTokenRing(2).violation, StartsWith("livelock"));
  EXPECT_THAT(CheckTokenRing(4, /*ask_for_silence=*/true).violation, StartsWith("livelock"));
}

TEST(Checker, ASearchThatIsCutOffIsNoPass) {
  EXPECT_EQ(CheckSilence(CountTo(2), {.max_states = 9}).outcome, Outcome::kHolds);
  const CheckResult cut = CheckSilence(CountTo(2), {.max_states = 8});
  EXPECT_EQ(cut.outcome, Outcome::kStopped);
  EXPECT_EQ(cut.worst_steps, std::nullopt);

  int polls = 0;
  EXPECT_EQ(CheckSilence(CountTo(99), {.should_stop = [&] { return ++polls > 2; }}).outcome,
            Outcome::kStopped);

  Checker<Toy> checker = FromClean(CountTo(99));
  checker.Sometimes("the top", [](const Network<Toy>& n) { return n[0].x == 99; });
  EXPECT_EQ(checker.Check({.max_states = 50}).value().outcome, Outcome::kStopped);
}

TEST(Checker, TakesEveryStartOfALargeDomain) {
  Checker<Toy> checker(Pair(), CountTo(0));
  checker.StartFromAll(398);
  checker.SilentOn(Anywhere);
  EXPECT_EQ(checker.Check().value().starts, 400 * 400);
  EXPECT_EQ(checker.Check({.max_states = 100'000}).value().outcome, Outcome::kStopped);
}

STILLWOOD_ENUM(Colour, kRed, kGreen, kBlue)

struct EveryKind {
  struct Register {
    bool flag = false;
    Id id = kNoId;
    Count count = 0;
    std::uint8_t byte = 0;
    Colour colour = {};
    BitString<1, 8> bits = {};
    STILLWOOD_FIELDS(flag, id, count, byte, colour, bits)
  };

  static Register Clean(Id /*id*/) { return {}; }
  static auto Rules() { return InOrder(); }
};

TEST(Checker, ADomainHasEachValueOfEachKindOfField) {
  Checker<EveryKind> checker(MakeGraph(1, {}));
  checker.StartFromAll(3);
  checker.Sometimes("the last of each", [](const Network<EveryKind>& network) {
    return network.Describe(0) == "flag=true id=- count=- byte=3 colour=Blue bits=11";
  });
  const CheckResult result = checker.Check().value();
  EXPECT_EQ(result.outcome, Outcome::kHolds);
  EXPECT_EQ(result.starts, 2 * 3 * 5 * 4 * 3 * 4);
}

TEST(Checker, PaddingDoesNotTellStatesApart) {
  Network<EveryKind> network(MakeGraph(1, {}));
  Checker<EveryKind> checker(MakeGraph(1, {}));
  for (const int padding : {0, 1}) {
    std::memset(&network[0].flag + 1, padding, offsetof(EveryKind::Register, id) - 1);
    checker.StartFrom(network);
  }
  checker.SilentOn([](const Network<EveryKind>&) { return true; });
  EXPECT_EQ(checker.Check().value().states, 1);
}

TEST(Checker, RefusesWhatItCannotCheck) {
  const auto refusal = [](Node nodes, const CheckOptions& options, const auto& prepare) {
    Checker<Toy> checker(MakeGraph(nodes, {}), CountTo(1));
    checker.SilentOn(Anywhere);
    prepare(checker);
    return std::string(checker.Check(options).status().message());
  };
  const auto from_all = [](Count most) { return [=](Checker<Toy>& c) { c.StartFromAll(most); }; };
  EXPECT_THAT(refusal(2, {}, [](Checker<Toy>&) {}), HasSubstr("no start"));
  EXPECT_THAT(refusal(65, {}, from_all(1)), HasSubstr("1 to 64 nodes"));
  EXPECT_THAT(refusal(2, {.daemon = Daemon::kConcurrent}, from_all(1)), HasSubstr("daemon"));
  EXPECT_THAT(refusal(2, {}, from_all(kNoCount)), HasSubstr("or give starts"));
  EXPECT_THAT(refusal(2, {},
                      [](Checker<Toy>& c) {
                        c.StartFromAll(1, [](Node v, const auto&) { return v == 0; });
                      }),
              HasSubstr("no register of node 1"));
  EXPECT_THAT(
      refusal(3, {}, [](Checker<Toy>& c) { c.StartFrom(Network<Toy>(Pair(), CountTo(1))); }),
      HasSubstr("number of nodes"));
  EXPECT_THAT(std::string(FromClean(CountTo(1)).Check().status().message()),
              HasSubstr("no property"));
}

TEST(Checker, ARuleThatThrowsReachesTheCaller) {
  const Toy toy = {[](Toy::View) -> Toy::Next { throw std::logic_error("from a rule"); }};
  EXPECT_THROW(CheckSilence(toy), std::logic_error);
}

TEST(Replay, FailsWhereTheStepsAreNotEnabled) {
  Checker<Toy> checker = FromClean(CountTo(9));
  checker.Always("small", [](const Network<Toy>& n) { return n[0].x < 3; });
  Counterexample found = checker.Check().value().counterexample.value();
  Network<Toy> stops_early(Pair(), CountTo(2));
  EXPECT_FALSE(Replay(found, stops_early).ok());
  Network<Toy> larger(MakeGraph(3, {}), CountTo(9));
  EXPECT_FALSE(Replay(found, larger).ok());
  Network<Toy> same(Pair(), CountTo(9));
  EXPECT_TRUE(Replay(found, same).ok());
  found.steps[1][0].rule = 1;
  EXPECT_FALSE(Replay(found, same).ok());
}

}  // namespace
}  // namespace stillwood::test

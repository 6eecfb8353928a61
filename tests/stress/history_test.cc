#include "stillwood/history.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <cstddef>
#include <string>

#include "runtime/src/concurrent/replay.h"
#include "stillwood/corrupt.h"
#include "stillwood/tree_and_lead.h"
#include "tests/stress/protocols.h"

namespace stillwood::test {
namespace {

// Counts to 3 in turns, and breaks one term of a protocol's contract.
struct Cheat {
  using Register = Counter;
  using View = stillwood::View<Register>;
  enum class Kind : std::uint8_t { kGuardHasState, kActionHasState, kWakesNoOne };

  Kind kind;
  Count* calls;

  static Register Clean(Id /*id*/) { return {}; }

  auto Rules() const {
    return Rule(
               "Cheat",
               [*this](View v) {
                 if (kind == Kind::kGuardHasState) return ++*calls < 5;
                 return v->count < 3 && TakeTurns::HasTurn(v);
               },
               [*this](View, Register& next) {
                 next.count += kind == Kind::kActionHasState ? ++*calls : 1;
               })
        .Wakes([*this](View, auto) { return kind != Kind::kWakesNoOne; });
  }
};

std::string ObjectionTo(Cheat::Kind kind) {
  Count calls = 0;
  Network<Cheat> network(Ring(8), {kind, &calls});
  const absl::Status status = RunAndCheckHistory(network, {.threads = 1}).status();
  EXPECT_EQ(status.code(), absl::StatusCode::kInternal);
  return std::string(status.message());
}

TEST(History, RejectsAMoveThatWasNotEnabled) {
  EXPECT_THAT(ObjectionTo(Cheat::Kind::kGuardHasState),
              testing::EndsWith("in move 1, node 0 fired Cheat where no rule was due"));
}

TEST(History, RejectsAnotherRegister) {
  EXPECT_THAT(ObjectionTo(Cheat::Kind::kActionHasState),
              testing::HasSubstr("in move 1, node 0 wrote count=1 where Cheat gives count="));
}

TEST(History, RejectsAFalseSilence) {
  EXPECT_THAT(ObjectionTo(Cheat::Kind::kWakesNoOne),
              testing::HasSubstr("it ended in silence while Cheat was enabled"));
}

TEST(History, RejectsAWriteOutsideAMove) {
  Network<Restless> network(Ring(3));
  const internal::Replay replay(internal::MachineOf(network));
  network[2].count = 7;
  EXPECT_THAT(std::string(replay.CheckEnd(internal::MachineOf(network), false).message()),
              testing::HasSubstr("node 2 changed without a move"));
}

TEST(History, CountsRoundsAsTheCentralDaemonDoes) {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    Network<TreeAndLead> network(Ring(30, 2));
    Random random(seed);
    ScrambleAll(network, random);
    internal::Replay replay(internal::MachineOf(network));
    const auto repeat = [&](std::span<const Move> step) {
      const auto [node, rule] = step.front();
      return replay.Repeat(node, rule, reinterpret_cast<const std::byte*>(&network[node]));
    };
    const RunStats stats =
        stillwood::Run(network, {.daemon = Daemon::kCentral, .seed = seed, .observer = repeat})
            .value();
    EXPECT_EQ(replay.rounds(), stats.rounds);
  }
}

TEST(History, GivesAThreadedRunItsRounds) {
  Network<TreeAndLead> network(Ring(300, 2));
  Random random(1);
  ScrambleAll(network, random);
  const RunStats stats = RunAndCheckHistory(network, {.threads = MoreThreadsThanCores()}).value();
  EXPECT_TRUE(stats.silent);
  EXPECT_TRUE(network.Everywhere(TreeAndLead::Accepts));
  EXPECT_THAT(stats.rounds.value(), testing::AllOf(testing::Gt(0U), testing::Lt(stats.moves)));
}

TEST(History, FollowsARunLongerThanItsLog) {
  Network<Restless> network(Ring(3));
  const RunStats stats = RunAndCheckHistory(network, {.threads = 1, .max_moves = 150'000}).value();
  EXPECT_FALSE(stats.silent);
  EXPECT_GE(stats.moves, 150'000U);
  EXPECT_GT(stats.rounds.value(), 1U);
}

TEST(History, RefusesRunsThatHaveNone) {
  Network<TreeAndLead> network(Ring(3));
  const auto ignore = [](std::span<const Move>) { return absl::OkStatus(); };
  for (const RunOptions& options : {RunOptions{.daemon = Daemon::kCentral},
                                    RunOptions{.observer = ignore}, RunOptions{.threads = -1}}) {
    EXPECT_TRUE(absl::IsInvalidArgument(RunAndCheckHistory(network, options).status()));
  }
}

}  // namespace
}  // namespace stillwood::test

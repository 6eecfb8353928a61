// Both searches on a protocol whose states share their room.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "stillwood/check.h"
#include "tests/support/graphs.h"
#include "tests/support/shared_room.h"

namespace stillwood::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

Graph Path() { return MakeGraph(3, {{0, 1}, {1, 2}}); }

bool IsDone(const Network<SharedRoom>& network) { return network.Everywhere(SharedRoom::Accepts); }

// Idle, a probe or one of the 6 values of Done, each with `seen` or without.
constexpr std::uint64_t RegistersAt(std::uint64_t degree) {
  const std::uint64_t probes = (degree + 1) * 2 * 2;
  return (1 + probes + 6) * 2;
}

TEST(OneOf, HasTheSumOfItsAlternativesAsStatesInBothSearches) {
  for (const bool indexed : {false, true}) {
    Checker<SharedRoom> checker(Path());
    checker.StartFromAll();
    checker.SilentOn(IsDone);
    CheckOptions options = {.daemon = Daemon::kCentral, .measure_time = true};
    if (indexed) {
      options.max_states = 10;
    } else {
      options.max_indexed_states = 0;
    }
    const CheckResult result = checker.Check(options).value();
    EXPECT_EQ(result.outcome, CheckResult::Outcome::kHolds);
    EXPECT_EQ(result.starts, RegistersAt(1) * RegistersAt(2) * RegistersAt(1));
    // A move leaves bytes of the old alternative behind, and those must make no new state.
    EXPECT_EQ(result.states, result.starts);
    EXPECT_EQ(result.worst_steps, 3 * 3);
  }
}

TEST(OneOf, ShowsOnlyLiveFieldsInACounterexample) {
  Checker<SharedRoom> checker(MakeGraph(1, {}));
  checker.StartFrom(Network<SharedRoom>(MakeGraph(1, {})));
  checker.SilentOn([](const Network<SharedRoom>&) { return false; });
  const std::string text = checker.Check({}).value().counterexample.value().text;
  EXPECT_THAT(text, HasSubstr("state=idle seen=false"));
  EXPECT_THAT(text, HasSubstr("state=done state.done.score=1 state.done.proud=true"));
  EXPECT_THAT(text, Not(HasSubstr("state.probe.reach=-")));
}

}  // namespace
}  // namespace stillwood::test

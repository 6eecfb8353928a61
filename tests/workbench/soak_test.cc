#include "workbench/src/soak.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <future>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "catalog/src/soak_run.h"
#include "catalog/src/soak_starts.h"
#include "catalog/src/stalling_daemon.h"
#include "stillwood/generate.h"
#include "stillwood/run.h"
#include "tests/support/graphs.h"
#include "tests/support/stored_cases.h"

namespace stillwood::internal {
namespace {

using SoakMoves = absl::StatusOr<std::uint64_t>;

auto IsSoakFailure(std::uint64_t seed, const std::string& cause) {
  return testing::FieldsAre(seed, testing::HasSubstr(cause));
}

TEST(Soak, AQuickSliceFiresEveryRuleAndHasNoFailure) {
  SoakRecord record;
  for (std::uint64_t seed = 1; seed <= 2000; ++seed) {
    ASSERT_EQ(SoakRun(seed, {}, &record).status(), absl::OkStatus()) << "seed " << seed;
  }
  const std::vector<std::string>& names = SoakRuleNames();
  for (std::size_t rule = 0; rule < names.size(); ++rule) {
    EXPECT_GT(record.moves_by_rule[rule], 0U) << names[rule];
    // The reports and the stored cases know a rule by its name.
    EXPECT_EQ(std::ranges::count(names, names[rule]), 1) << names[rule];
  }
}

TEST(Soak, ForgedStartsAreWhatNoiseNeverGives) {
  const Graph graph = Generate("grid", 9, 1).value();
  std::set<fr::Phase> phases;
  std::size_t most_rivals = 0;
  Random random(1);
  for (int start = 0; start < 600; ++start) {
    Network<MinDegree> network(graph, {.repair = MinDegree::Repair::kLocal});
    const std::string kind = CorruptStart(graph, network, random);
    std::set<std::pair<fr::RootClaim, Count>> trees;
    for (Node v = 0; v < graph.node_count(); ++v) {
      const fr::View node = network.view(v);
      if (fr::repair::IsMember(node)) trees.insert(fr::repair::TreeKey(node));
      if (kind != "a forged phase") continue;
      ASSERT_TRUE(fr::Register::Election::Accepts(node.Part(&fr::Register::backbone)));
      ASSERT_TRUE(AllInSameWave(node) && !node->wave.failed);
      ASSERT_EQ(node->state.holds<fr::Search>(), node->wave.phase == fr::Phase::kSearch);
      phases.insert(node->wave.phase);
    }
    most_rivals = std::max(most_rivals, trees.size());
  }
  EXPECT_EQ(phases.size(), SplitNames(EnumNames(fr::Phase{})).size());
  EXPECT_GE(most_rivals, 3U);
}

struct AlwaysEnabled {
  struct Register {
    bool flag = false;
    STILLWOOD_FIELDS(flag)
  };
  using View = stillwood::View<Register>;

  static Register Clean(Id /*id*/) { return {}; }

  static constexpr auto Rules() {
    return Rule(
        "Flip", [](View) { return true; }, [](View v, Register& next) { next.flag = !v->flag; });
  }
};

TEST(Soak, TheStallingDaemonHoldsNodesBackForLongButNotForEver) {
  Network<AlwaysEnabled> network(test::MakeGraph(4, {}));
  std::vector<std::uint64_t> last_step(4);
  std::uint64_t step = 0;
  std::uint64_t longest_wait = 0;
  std::set<std::size_t> sizes;
  const auto observer = [&](std::span<const Move> moves) {
    longest_wait = std::max(longest_wait, ++step - std::ranges::min(last_step));
    for (const Move move : moves) last_step[move.node] = step;
    sizes.insert(moves.size());
    return absl::OkStatus();
  };
  const RunOptions options = {.custom_daemon = StallingDaemon(network.rule_names()),
                              .max_moves = 300'000,
                              .observer = observer};
  ASSERT_EQ(stillwood::Run(network, options).status(), absl::OkStatus());
  EXPECT_GT(longest_wait, 4000U);
  EXPECT_LT(longest_wait, step / 4);
  EXPECT_THAT(sizes, testing::ElementsAre(1, 2, 3, 4));
}

TEST(Soak, AFailedRunIsStoredWithItsStartAndItsSteps) {
  int replayed = 0;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    SoakRecord record;
    if (SoakRun(seed, {.threads = 1, .moves = 100}, &record).ok()) continue;
    const StoredCase stored = ParseCase(record.failed_case).value();
    EXPECT_THAT(record.failed_case, testing::StartsWith("# not silent"));
    EXPECT_THAT(record.failed_case, testing::EndsWith(FormatCase(stored)));

    Network<MinDegree> network(stored.graph, stored.protocol);
    SetRegisters(stored.start, network);
    std::vector<Node> steps;
    const RunOptions options = {
        .custom_daemon = FollowSteps(stored.steps, StallingDaemon(network.rule_names())),
        .should_stop = [&] { return steps.size() >= stored.steps.size(); },
        .observer =
            [&](std::span<const Move> moves) {
              for (const Move move : moves) steps.push_back(move.node);
              steps.push_back(kNoNode);
              return absl::OkStatus();
            }};
    ASSERT_EQ(stillwood::Run(network, options).status(), absl::OkStatus());
    EXPECT_EQ(steps, stored.steps) << "seed " << seed;
    replayed += steps.empty() ? 0 : 1;
  }
  EXPECT_GT(replayed, 10);
}

TEST(Soak, AStoredCaseWithAnUnknownWordIsRefused) {
  for (const std::string line : {"node 1 gone=1", "node 1 state.rest.alarm=true", "node 3 level=1",
                                 "edges 0-1", "steps 1,", "protocol other", "nodes 2", "step 1"}) {
    EXPECT_THAT(std::string(ParseCase("nodes 2\n" + line).status().message()),
                testing::StartsWith("line 2: cannot read"))
        << line;
  }
  EXPECT_FALSE(ParseCase("").ok());
}

TEST(Soak, AFailureRepeatsFromItsSeedAlone) {
  const auto hurried = [](std::uint64_t seed) {
    return SoakRun(seed, {.threads = 1, .moves = 500});
  };
  const SoakResult result = Soak({.first_seed = 100, .runs = 30, .threads = 3}, hurried);
  ASSERT_THAT(result.failures, testing::Not(testing::IsEmpty()));
  for (const auto& [seed, cause] : result.failures) {
    EXPECT_THAT(cause, testing::StartsWith("not silent after "));
    EXPECT_THAT(Soak({.first_seed = seed, .runs = 1}, hurried).failures,
                testing::ElementsAre(IsSoakFailure(seed, cause)));
  }
}

TEST(Soak, JudgesTheTreeAndTheSilence) {
  const Graph path = test::MakeGraph(3, {{0, 1}, {1, 2}});
  Network<MinDegree> network(path);
  EXPECT_FALSE(CheckSilence(path, network).ok());
  ASSERT_TRUE(stillwood::Run(network).value().silent);
  EXPECT_EQ(CheckSilence(path, network), absl::OkStatus());

  network[2].backbone.frozen = true;
  EXPECT_THAT(std::string(CheckSilence(path, network).message()), testing::HasSubstr("is enabled"));
  ++network[2].order.degree;
  EXPECT_THAT(std::string(CheckSilence(path, network).message()), testing::HasSubstr("rejects"));
  network[0].tree.parent = IdOf(1);
  network[1].tree.parent = kNoId;
  EXPECT_THAT(std::string(CheckSilence(path, network).message()),
              testing::HasSubstr("nor the least"));
}

TEST(Soak, JudgesEachStepOnceTheTreeSpans) {
  const Graph graph = test::MakeGraph(4, {{0, 1}, {1, 2}, {2, 3}, {1, 3}});
  Network<MinDegree> network(graph);
  const StepObserver observe = LoopFreedomObserver(graph, network);
  const auto hang = [&](Node v, Node parent) {
    network[v].tree.parent = IdOf(parent);
    const Move move = {v, 0};
    return std::string(observe({&move, 1}).message());
  };
  EXPECT_EQ(hang(1, 0) + hang(2, 1) + hang(3, 2), "");
  EXPECT_EQ(hang(3, 1), "the tree's degree rose");
  EXPECT_EQ(hang(1, 2), "the tree broke");
}

TEST(Soak, GoesOnAfterARunThrows) {
  const SoakResult result = Soak({.runs = 5}, [](std::uint64_t seed) -> SoakMoves {
    if (seed == 2) throw std::runtime_error("oops");
    return seed;
  });
  EXPECT_THAT(result.failures, testing::ElementsAre(IsSoakFailure(2, "oops")));
  EXPECT_EQ(result.moves, 1U + 3 + 4 + 5);
  EXPECT_EQ(result.most_moves, 5U);
}

TEST(Soak, AStuckRunIsAFailure) {
  std::promise<void> release;
  const auto stuck = [released = release.get_future().share()](std::uint64_t) -> SoakMoves {
    released.wait();
    return 0;
  };
  EXPECT_THAT(Soak({.first_seed = 7, .patience = 2}, stuck).failures,
              testing::ElementsAre(IsSoakFailure(7, "stuck")));
  release.set_value();
}

TEST(Soak, EndsWhenToldTo) {
  const SoakOptions options = {.go_on = [](const SoakResult& so_far) { return so_far.runs < 3; }};
  const SoakResult result = Soak(options, [](std::uint64_t) -> SoakMoves { return 1; });
  EXPECT_GE(result.runs, 3U);
  EXPECT_EQ(result.moves, result.runs);
}

}  // namespace
}  // namespace stillwood::internal

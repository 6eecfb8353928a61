// Starts from which MinDegree once went wrong. Each file of regressions/ is one, in the form that
// catalog/src/stored_case.h describes.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "catalog/src/soak_checks.h"
#include "catalog/src/stalling_daemon.h"
#include "catalog/src/wave_watch.h"
#include "tests/support/stored_cases.h"
#include "workbench/src/daemon_names.h"

namespace stillwood {
namespace {

std::vector<std::string> RegressionNames() {
  std::vector<std::string> names;
  for (const auto& file : std::filesystem::directory_iterator(STILLWOOD_REGRESSIONS)) {
    if (file.path().extension() == ".case") names.push_back(file.path().stem());
  }
  std::ranges::sort(names);
  return names;
}

class Regression : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override {
    std::ostringstream text;
    text << std::ifstream(STILLWOOD_REGRESSIONS "/" + GetParam() + ".case").rdbuf();
    absl::StatusOr<internal::StoredCase> parsed = internal::ParseCase(text.str());
    ASSERT_EQ(parsed.status(), absl::OkStatus());
    stored = *std::move(parsed);
  }

  absl::Status RunFromTheStart(RunOptions options) {
    Network<MinDegree> network(stored.graph, stored.protocol);
    internal::SetRegisters(stored.start, network);
    options.threads = 1;
    options.max_moves = 1'000'000;
    options.observer = internal::WaveWatch(network);
    const absl::StatusOr<RunStats> stats = stillwood::Run(network, options);
    if (!stats.ok()) return stats.status();
    if (!stats->silent) return absl::InternalError("it does not fall silent");
    for (std::size_t rule = 0; rule < stats->moves_by_rule.size(); ++rule) {
      if (stats->moves_by_rule[rule] != 0) fired.insert(network.rule_names()[rule]);
    }
    return internal::CheckSilence(stored.graph, network);
  }

  internal::StoredCase stored;
  std::set<std::string> fired;
};

TEST_P(Regression, EndsOnACertifiedTree) {
  const CustomDaemon stalling =
      internal::StallingDaemon(Network<MinDegree>(stored.graph).rule_names());
  ASSERT_EQ(RunFromTheStart({.custom_daemon = internal::FollowSteps(stored.steps, stalling)}),
            absl::OkStatus());
  for (const std::string& rule : stored.fires) EXPECT_TRUE(fired.contains(rule)) << rule;

  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    for (const auto& [name, daemon] : internal::kDaemonNames) {
      ASSERT_EQ(RunFromTheStart({.daemon = daemon, .seed = seed}), absl::OkStatus()) << name;
    }
    ASSERT_EQ(RunFromTheStart({.custom_daemon = stalling, .seed = seed}), absl::OkStatus());
  }
}

INSTANTIATE_TEST_SUITE_P(Stored, Regression, testing::ValuesIn(RegressionNames()),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace stillwood

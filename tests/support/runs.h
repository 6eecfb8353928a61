// Runs that must end, and the starts to run from.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <cstdint>

#include "graph/src/forest/spanning_trees.h"
#include "runtime/src/trial/run_trial.h"
#include "stillwood/corrupt.h"
#include "stillwood/run.h"
#include "stillwood/tree.h"

namespace stillwood::test {

using internal::IsSpanningTree;
using internal::ParentsOf;

inline constexpr std::array kDaemons = {Daemon::kConcurrent, Daemon::kSynchronous, Daemon::kCentral,
                                        Daemon::kDistributed};

// Fails the test on an error or a hang.
inline RunStats RunToSilence(AnyNetwork& network, RunOptions options) {
  options.max_moves = 20'000'000;
  const absl::StatusOr<RunStats> stats = Run(network, options);
  EXPECT_TRUE(stats.ok()) << stats.status();
  if (!stats.ok()) return {};
  EXPECT_TRUE(stats->silent);
  return *stats;
}

enum class Start : std::uint8_t { kClean, kScrambled, kNearlyLegal, kStruckMidRun };

inline constexpr std::array kStarts = {Start::kClean, Start::kScrambled, Start::kNearlyLegal,
                                       Start::kStruckMidRun};

inline void Prepare(AnyNetwork& network, Start start, Random& random) {
  if (start == Start::kClean) return;
  if (start == Start::kScrambled) {
    ScrambleAll(network, random);
    return;
  }
  RunOptions warm_up = {.daemon = Daemon::kCentral, .seed = random.Next()};
  if (start == Start::kStruckMidRun) warm_up.max_moves = random.Below(60 * network.node_count());
  ASSERT_TRUE(Run(network, warm_up).ok());
  do {
    (random.OneIn(4) ? Scramble : Nudge)(network, random.Below(network.node_count()), random);
  } while (!random.OneIn(3));
}

}  // namespace stillwood::test

// Looks for the start and the schedule that keep a protocol busy longest on one graph. It draws
// some at random, climbs from the worst by small changes, and then searches in beams.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::internal {

inline constexpr std::array<std::pair<std::string_view, Measure>, 3> kMeasureNames = {
    {{"moves", Measure::kMoves}, {"steps", Measure::kSteps}, {"rounds", Measure::kRounds}}};

constexpr std::string_view NameOf(Measure measure) {
  return kMeasureNames[static_cast<std::size_t>(measure)].first;
}

// The stats must have steps and rounds.
std::uint64_t Measured(const RunStats& stats, Measure measure);

struct WorstCaseOptions {
  Measure measure = Measure::kMoves;
  // kCentral, kDistributed or kSynchronous.
  Daemon daemon = Daemon::kDistributed;
  std::uint64_t tries = 10'000;
  std::uint64_t seed = 1;
  // A run this long ends the search, as does one that falls silent in an illegal state.
  std::uint64_t max_moves = 1'000'000;
  std::function<bool()> should_stop = {};
  // Called after each try with how many are done, and the most found.
  std::function<void(std::uint64_t, std::uint64_t)> progress = {};
  // If there is one, the search also tries the moves that keep it highest.
  check::Potential potential = {};
};

struct WorstCase {
  Counterexample run = {};
  RunStats stats = {};
  Ending ending = Ending::kStopped;
  std::uint64_t tries = 0;
  // The most among the tries that were drawn at random.
  std::uint64_t before_climbing = 0;
  // By `should_stop`.
  bool cut_short = false;
};

// `network` is one that the protocol made, and its registers are overwritten. Repeats exactly for a
// seed. Fails with kCancelled if it is stopped before one run has ended.
absl::StatusOr<WorstCase> FindWorstCase(const AnyProtocol& protocol, AnyNetwork& network,
                                        const WorstCaseOptions& options);

}  // namespace stillwood::internal

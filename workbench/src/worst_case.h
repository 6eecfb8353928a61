// Looks for the start and the schedule that keep a protocol busy longest on one graph. It draws
// some at random, takes the worst, and then keeps each small change to it that is no better.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "workbench/src/run_protocol.h"
#include "workbench/src/schedule.h"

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
};

// All that decides a run.
struct Scenario {
  Registers start;
  Schedule schedule;
  std::uint64_t seed = 0;
  // For the search: the node whose start last made the run longer.
  Node last_changed = 0;
};

struct WorstCase {
  Scenario scenario;
  RunStats stats = {};
  Ending ending = Ending::kStopped;
  std::uint64_t tries = 0;
  // The most among the tries that were drawn at random.
  std::uint64_t before_climbing = 0;
};

// `network` is one that the protocol made, and its registers are overwritten. Repeats exactly for a
// seed. Fails with kCancelled if it is stopped before one run has ended.
absl::StatusOr<WorstCase> FindWorstCase(const AnyProtocol& protocol, AnyNetwork& network,
                                        const WorstCaseOptions& options);

// Makes the run that was found once more, for an observer.
absl::Status ShowWorstCase(const AnyProtocol& protocol, AnyNetwork& network, const WorstCase& worst,
                           RunObserver& observer);

}  // namespace stillwood::internal

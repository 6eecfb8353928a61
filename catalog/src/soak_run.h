// One run of a soak. Its seed decides the graph, the algorithm, the daemon, the start, the faults
// and the events.
#pragma once

#include <cstdint>
#include <mutex>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "catalog/src/soak_checks.h"

namespace stillwood::internal {

struct SoakRunLimits {
  // For a run under the concurrent daemon.
  int threads = 2;
  // A run that makes this many moves without falling silent has hung. It gets as many again for
  // each 200 nodes.
  std::uint64_t moves = 10'000'000;
  // Under Daemon::kMessages only the state at silence is checked.
  bool uses_messages = false;
};

const std::vector<std::string>& SoakRuleNames();

// What any number of runs add up to. Each holds the mutex while it adds its part.
struct SoakRecord {
  std::mutex mutex;
  // In the order of SoakRuleNames.
  std::vector<std::uint64_t> moves_by_rule = std::vector<std::uint64_t>(SoakRuleNames().size());
  // A run that failed, from its last fault or event on, as stored_case.h describes it. The shortest
  // is kept, since it is the easiest to study.
  std::string failed_case;
};

// Returns the moves made, or what went wrong and in which setting. Thread-safe.
absl::StatusOr<std::uint64_t> SoakRun(std::uint64_t seed, const SoakRunLimits& limits = {},
                                      SoakRecord* record = nullptr);

}  // namespace stillwood::internal

// Makes many runs with consecutive seeds, side by side, and watches them for hangs.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace stillwood::internal {

struct SoakFailure {
  std::uint64_t seed;
  std::string cause;
};

struct SoakResult {
  // Those that ended, or were given up for stuck.
  std::uint64_t runs = 0;
  // Of the runs that passed.
  std::uint64_t moves = 0;
  std::uint64_t most_moves = 0;
  // In the order found.
  std::vector<SoakFailure> failures = {};
};

struct SoakOptions {
  std::uint64_t first_seed = 1;
  std::uint64_t runs = std::numeric_limits<std::uint64_t>::max();
  int threads = 1;
  // A run that lasts this many ticks is stuck. Unlike a clock, ticks wait for a suspended process.
  int patience = 6000;
  // Called at each tick, about 20 times a second, and at the end, on the calling thread. Once it
  // returns false, no more runs start; those under way are still judged.
  std::function<bool(const SoakResult&)> go_on = {};
};

// `run(seed)` returns its moves or its failure, and may throw. A thread cannot be killed, so a
// stuck run ends the soak and is left behind, with its own copy of `run`.
SoakResult Soak(const SoakOptions& options,
                const std::function<absl::StatusOr<std::uint64_t>(std::uint64_t)>& run);

}  // namespace stillwood::internal

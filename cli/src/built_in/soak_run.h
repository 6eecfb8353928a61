// One run of a soak. Its seed decides the graph, the algorithm, the daemon, the faults and the
// events.
#pragma once

#include <cstdint>

#include "absl/status/statusor.h"
#include "stillwood/min_degree.h"
#include "stillwood/run.h"

namespace stillwood::internal {

struct SoakRunLimits {
  // For a run under the concurrent daemon.
  int threads = 2;
  // A run that makes this many moves without falling silent has hung. It gets as many again for
  // each 200 nodes.
  std::uint64_t moves = 10'000'000;
};

// Returns the moves made, or what went wrong and in which setting. Thread-safe.
absl::StatusOr<std::uint64_t> SoakRun(std::uint64_t seed, const SoakRunLimits& limits = {});

using StepObserver = decltype(RunOptions::observer);

// What a soak asks of a run without faults: once the parents span, they do after every step, and
// their degree never rises. Keeps references to both arguments.
StepObserver LoopFreedomObserver(const Graph& graph, const Network<MinDegree>& network);

// What a soak asks at each silence: no node is enabled, and the tree is an FR-tree of each
// component, rooted at its least node.
absl::Status CheckSilence(const Graph& graph, const Network<MinDegree>& network);

}  // namespace stillwood::internal

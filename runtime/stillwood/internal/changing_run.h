// A run that events may interrupt: all of a live network but its thread.
#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "absl/functional/function_ref.h"
#include "stillwood/internal/checked_engine.h"
#include "stillwood/internal/seeded_engine.h"
#include "stillwood/live_network.h"
#include "stillwood/random.h"

namespace stillwood::internal {

// Not thread-safe.
class ChangingRun {
 public:
  ChangingRun(AnyNetwork& network, LiveOptions options);

  // Runs until silence, a limit of the options, or `should_pause()`, which all workers poll.
  absl::Status Advance(absl::FunctionRef<bool()> should_pause);

  // All of the events or none.
  absl::Status Apply(const Burst& events);

  const Graph& graph();
  // Since the start.
  const RunStats& stats() const { return stats_; }
  bool reached_limit() const { return reached_limit_; }

 private:
  absl::Status StartEngine();
  void Tally(const RunStats& of_engine);

  AnyNetwork& network_;
  LiveOptions options_;
  Random random_;
  // Made on first use.
  std::optional<Graph> graph_;
  std::vector<bool> removed_;
  // Events end an engine. The next one starts by looking at every node.
  std::optional<std::variant<ConcurrentEngine, CheckedEngine, SeededEngine>> engine_;
  RunStats before_engine_;
  RunStats stats_;
  bool reached_limit_ = false;
};

}  // namespace stillwood::internal

// A run on whichever engine its options ask for, which events may interrupt.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "runtime/src/concurrent/checked_engine.h"
#include "runtime/src/run_observer.h"
#include "runtime/src/seeded/seeded_engine.h"
#include "stillwood/live_network.h"
#include "stillwood/random.h"

namespace stillwood::internal {

// Not thread-safe.
class ChangingRun {
 public:
  // Threads record their moves for an observer as they do for a history check.
  ChangingRun(AnyNetwork& network, LiveOptions options, RunObserver* observer = nullptr);

  // Runs until silence, a limit of the options, or `should_pause(moves)`, which all workers poll.
  absl::Status Advance(ConcurrentEngine::ShouldPause should_pause);

  // Runs until silence, a limit, or `is_done()`, and reports progress. `is_done` sees a still
  // network: before each step or, on threads, after about a move for each node.
  absl::StatusOr<RunStats> Finish(const std::function<bool()>& is_done = {});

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
  RunObserver* observer_;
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

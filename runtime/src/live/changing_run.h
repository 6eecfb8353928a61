// A run on whichever engine its options ask for, which events may interrupt.
#pragma once

#include <optional>
#include <unordered_set>
#include <variant>
#include <vector>

#include "graph/src/topology.h"
#include "runtime/src/concurrent/checked_engine.h"
#include "runtime/src/messages/message_engine.h"
#include "runtime/src/run_observer.h"
#include "runtime/src/seeded/seeded_engine.h"
#include "runtime/src/seeded/synchronous_engine.h"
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

  // All of the events or none, in time for the nodes that they touch, amortized. With a history
  // check or an observer, it takes time for all nodes.
  absl::Status Apply(const Burst& events);

  // From now on, `touched` learns of each node whose register may have changed. Call it first.
  void ReportTo(TouchedNodes& touched) { touched_ = &touched; }

  const Graph& graph();
  // The network as it is, for events to be tried on.
  Topology topology() const;
  // Since the start.
  const RunStats& stats() const { return stats_; }
  bool reached_limit() const { return reached_limit_; }

 private:
  // Null unless that engine has started.
  MessageEngine* message_engine() {
    return engine_ ? std::get_if<MessageEngine>(&*engine_) : nullptr;
  }
  void Rewire(const Topology& topology);
  void Wake(const std::vector<Node>& nodes);
  absl::Status StartEngine();
  void Tally(const RunStats& of_engine);

  AnyNetwork& network_;
  LiveOptions options_;
  RunObserver* observer_;
  TouchedNodes* touched_ = nullptr;
  Random random_;
  // Made when it is asked for.
  std::optional<Graph> graph_;
  std::unordered_set<Node> removed_;
  // Added since the layout was made.
  std::size_t new_links_ = 0;
  // A new one starts by looking at every node.
  std::optional<
      std::variant<ConcurrentEngine, CheckedEngine, SeededEngine, SynchronousEngine, MessageEngine>>
      engine_;
  RunStats before_engine_;
  RunStats stats_;
  bool reached_limit_ = false;
};

}  // namespace stillwood::internal

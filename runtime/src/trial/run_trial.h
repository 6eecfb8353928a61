// Carries out a trial on any protocol's network.
#pragma once

#include <chrono>
#include <functional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "graph/src/graph_after_events.h"
#include "runtime/src/run_observer.h"
#include "stillwood/random.h"
#include "stillwood/trial.h"

namespace stillwood::internal {

// What a trial needs to know of the protocol. Each may be left out.
struct TrialHooks {
  // Whether it can start from a given tree.
  bool takes_tree = false;
  // For a protocol that never falls silent: whether the run has got where it should.
  std::function<bool()> is_done = {};
  RunObserver* observer = nullptr;
  // The bytes of each node's register at the start, end to end.
  std::span<const std::byte> start = {};
  // The roots that it has chosen.
  std::span<const Node> roots = {};
};

struct TrialResult {
  TrialStats stats;
  GraphAfterEvents after_events;
  // A limit came before silence, or before `is_done`.
  bool stopped = false;
};

// Whether the options go together, and suit the hooks and the size of the network.
absl::Status CheckTrial(Node node_count, const TrialHooks& hooks, const TrialOptions& options);

// Corrupts every register, or loads a tree, if the options ask for it. The tree is turned towards
// `roots`, or else the least nodes.
absl::Status SetStart(const Graph& graph, AnyNetwork& network, const TrialOptions& options,
                      std::span<const Node> roots, Random& random);

absl::StatusOr<TrialResult> RunTrial(const Graph& graph, AnyNetwork& network,
                                     const TrialHooks& hooks, const TrialOptions& options);

// The faults as a burst, if there are any, and then the events. It takes no memory for each node.
std::vector<Burst> FaultsAndEvents(Node node_count, const TrialOptions& options, Random& random);

// Runs to silence, and again after each burst, until they are over or a limit is reached. `run` has
// the members of a ChangingRun. `count_new_edges` compares the tree with what `parents` gave.
absl::StatusOr<TrialStats> RunWithEvents(auto& run, const std::vector<Burst>& bursts,
                                         const std::function<bool()>& is_done, auto parents,
                                         auto count_new_edges) {
  const absl::StatusOr<RunStats> first = run.Finish(is_done);
  if (!first.ok()) return first.status();
  TrialStats stats = {*first};
  if (bursts.empty() || run.reached_limit()) return stats;

  const auto before = parents();
  const auto start = std::chrono::steady_clock::now();
  for (const Burst& burst : bursts) {
    if (absl::Status applied = run.Apply(burst); !applied.ok()) return applied;
    if (const auto finished = run.Finish(is_done); !finished.ok()) return finished.status();
    if (run.reached_limit()) break;
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  stats.recovery = {run.stats().moves - first->moves, elapsed.count(), count_new_edges(before)};
  if (first->messages != 0) {
    stats.recovery->messages = run.stats().messages - first->messages;
    stats.recovery->rounds = run.stats().rounds.value_or(0) - first->rounds.value_or(0);
  }
  stats.run.silent = run.stats().silent;
  return stats;
}

// Whether any event does more than corrupt.
bool ChangesGraph(const std::vector<Burst>& events);

// The parents as they stand, which need be no tree, nor even nodes. Empty if the protocol has none.
Tree ParentsOf(const AnyNetwork& network);

}  // namespace stillwood::internal

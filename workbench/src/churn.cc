#include "workbench/src/churn.h"

#include <algorithm>
#include <chrono>
#include <limits>
#include <utility>
#include <vector>

#include "graph/src/forest/forest.h"
#include "runtime/src/live/changing_run.h"
#include "runtime/src/live/parent_watch.h"
#include "workbench/src/reach.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::internal {
namespace {

// Starts on a silent network.
class Churn {
 public:
  Churn(const Graph& graph, const AnyNetwork& network, ChangingRun& run, ParentWatch& parents,
        const ChurnOptions& options)
      : graph_(graph),
        options_(options),
        run_(run),
        parents_(parents),
        reach_(network, parents.parents()),
        outages_(
            graph, options.outages, [this](Node v) { return reach_.IsRoot(v); }, ~options.seed) {}

  absl::StatusOr<ChurnResult> Run() {
    const RunStats before = run_.stats();
    ChurnResult result;
    while (!(outages_.done() && run_.stats().silent) && !result.stopped) {
      const double due =
          outages_.done() ? std::numeric_limits<double>::infinity() : outages_.next_time();
      absl::Status status = due <= now_ ? Strike(result.events) : RunTowards(due);
      if (!status.ok()) return status;
      result.stopped = options_.should_stop && options_.should_stop();
    }
    result.moves = run_.stats().moves - before.moves;
    result.messages = run_.stats().messages - before.messages;
    result.message_bytes = run_.stats().message_bytes - before.message_bytes;
    result.largest_message = run_.stats().largest_message;
    result.time = now_;
    if (now_ > 0) result.silent = silent_time_ / now_, result.reached = 1 - lost_time_ / now_;
    return result;
  }

 private:
  absl::Status Strike(std::uint64_t& count) {
    const Burst events = outages_.Take();
    if (events.empty()) return absl::OkStatus();
    const std::vector<Node> hanging = HangingBy(events.front());
    if (absl::Status applied = run_.Apply(events); !applied.ok()) return applied;
    Look(hanging);
    struck_at_ = now_;
    ++count;
    if (options_.progress) options_.progress(count);
    return absl::OkStatus();
  }

  // The nodes that hang by the link that fails or returns, or by any link of the node that does.
  std::vector<Node> HangingBy(const Event& event) const {
    const std::vector<Node>& parents = parents_.parents();
    std::vector<Node> nodes;
    for (const Node v : event.v == kNoNode ? graph_.neighbors(event.u) : std::span(&event.v, 1)) {
      if (parents[v] == event.u) nodes.push_back(v);
      if (parents[event.u] == v) nodes.push_back(event.u);
    }
    return nodes;
  }

  // The network counts as it was at the start of this stretch.
  absl::Status RunTowards(double due) {
    const auto up = static_cast<double>(parents_.parents().size() - outages_.nodes_down());
    const double lost = 1 - reach_.count() / up;
    if (run_.stats().silent) {
      silent_time_ += due - now_;
      lost_time_ += lost * (due - std::exchange(now_, due));
      return absl::OkStatus();
    }
    // A seeded daemon takes one step, and messages take one period. Each look stops threads, so for
    // them the looks grow rarer as a recovery goes on.
    const bool in_seconds = options_.daemon == Daemon::kConcurrent;
    const std::chrono::duration<double> stretch(std::min(due - now_, (now_ - struck_at_) / 16));
    const auto end = std::chrono::steady_clock::now() + stretch;
    const RunStats before = run_.stats();
    bool has_begun = false;
    absl::Status status = run_.Advance([&](std::uint64_t moves) {
      if (options_.daemon == Daemon::kMessages) return std::exchange(has_begun, true);
      return moves > before.moves && (!in_seconds || std::chrono::steady_clock::now() >= end);
    });
    if (!status.ok()) return status;
    const std::uint64_t rounds = run_.stats().rounds.value_or(0) - before.rounds.value_or(0);
    const double time =
        in_seconds ? run_.stats().seconds - before.seconds : static_cast<double>(rounds);
    lost_time_ += lost * time;
    now_ += time;
    Look({});
    return absl::OkStatus();
  }

  void Look(std::vector<Node> changed) {
    for (const ParentChange& change : parents_.TakeChanges()) changed.push_back(change.node);
    reach_.Update(changed);
  }

  const Graph& graph_;
  const ChurnOptions& options_;
  ChangingRun& run_;
  ParentWatch& parents_;
  Reach reach_;
  Outages outages_;
  double now_ = 0;
  double struck_at_ = 0;
  double silent_time_ = 0;
  // Weighted by the share of the nodes that had no way to the root.
  double lost_time_ = 0;
};

}  // namespace

absl::StatusOr<ChurnResult> RunChurn(const AnyProtocol& protocol, const Graph& graph,
                                     const ChurnOptions& options) {
  if (absl::Status usable = CheckHealsTree(protocol); !usable.ok()) return usable;
  const auto made = protocol.make(graph, {graph.node_count(), {}, options.parameters});
  if (!made.ok()) return made.status();
  AnyNetwork& network = **made;
  ParentWatch parents(network);
  ChangingRun run(network, {{.daemon = options.daemon,
                             .threads = options.threads,
                             .seed = options.seed,
                             .should_stop = options.should_stop,
                             .messages = options.messages}});
  run.ReportTo(parents.touched());
  if (const absl::StatusOr<RunStats> start = run.Finish(); !start.ok()) return start.status();
  if (run.reached_limit()) return ChurnResult{.stopped = true};
  parents.TakeChanges();
  absl::StatusOr<ChurnResult> result = Churn(graph, network, run, parents, options).Run();
  if (!result.ok()) return result;
  result->legal = protocol.IsLegal(network);
  result->tree = WithoutUnlinkedParents(graph, {parents.parents()});
  return result;
}

}  // namespace stillwood::internal

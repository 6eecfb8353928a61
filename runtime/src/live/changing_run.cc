#include "runtime/src/live/changing_run.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <iterator>
#include <utility>

#include "graph/src/threads.h"
#include "runtime/src/registers/rewire.h"
#include "runtime/src/run_options.h"
#include "stillwood/corrupt.h"

namespace stillwood::internal {

ChangingRun::ChangingRun(AnyNetwork& network, LiveOptions options, RunObserver* observer)
    : network_(network),
      options_(std::move(options)),
      observer_(observer),
      random_(Random::Mix(options_.run.seed)) {
  // The thread that advances the run may belong to another arena.
  if (options_.run.threads == 0) options_.run.threads = AvailableThreads();
  stats_.moves_by_rule.resize(network.rule_names().size());
  if (observer == nullptr || IsConcurrent(options_.run)) return;
  options_.run.observer = [this, observer = options_.run.observer](std::span<const Move> moves) {
    observer_->OnStep(moves, MachineOf(network_));
    return observer ? observer(moves) : absl::OkStatus();
  };
}

absl::Status ChangingRun::Advance(ConcurrentEngine::ShouldPause should_pause) {
  const auto start = std::chrono::steady_clock::now();
  if (!engine_) {
    if (absl::Status started = StartEngine(); !started.ok()) return started;
  }
  const RunOptions& run = options_.run;
  std::atomic<bool> limited = false;
  const auto must_pause = [&](std::uint64_t moves) {
    if (before_engine_.moves + moves >= run.max_moves || (run.should_stop && run.should_stop())) {
      limited = true;
    }
    return limited || should_pause(before_engine_.moves + moves);
  };
  absl::Status status = std::visit([&](auto& engine) { return engine.Run(must_pause); }, *engine_);
  Tally(std::visit([](const auto& engine) { return engine.Stats(); }, *engine_));
  stats_.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  reached_limit_ = limited && !stats_.silent;
  return status;
}

absl::StatusOr<RunStats> ChangingRun::Finish(const std::function<bool()>& is_done) {
  using Clock = std::chrono::steady_clock;
  constexpr auto kBetweenReports = std::chrono::milliseconds(200);
  constexpr Node kFewestMovesBetweenLooks = 256;
  const bool on_threads = IsConcurrent(options_.run);
  std::uint64_t next_look = stats_.moves;
  Clock::time_point next_report = Clock::now() + kBetweenReports;
  const auto report_is_due = [&] { return options_.run.progress && Clock::now() >= next_report; };
  while (true) {
    absl::Status status = Advance([&](std::uint64_t moves) {
      return (is_done && (on_threads ? moves >= next_look : is_done())) || report_is_due();
    });
    if (!status.ok()) return status;
    if (is_done && is_done()) {
      reached_limit_ = false;
      return stats_;
    }
    if (stats_.silent || reached_limit_) return stats_;
    next_look = stats_.moves + std::max(network_.node_count(), kFewestMovesBetweenLooks);
    if (!report_is_due()) continue;
    options_.run.progress(stats_.moves);
    next_report = Clock::now() + kBetweenReports;
  }
}

absl::Status ChangingRun::Apply(const Burst& events) {
  Topology changed = topology();
  if (absl::Status possible = changed.ApplyAll(events); !possible.ok()) return possible;
  const Impact impact(events);
  if (impact.changes_graph && MachineOf(network_).needs_fixed_graph()) {
    return absl::InvalidArgumentError(
        "the protocol's registers or parameters are made for this graph, so it cannot change");
  }
  // A checked engine replays on a copy of the network.
  if (engine_ && std::holds_alternative<CheckedEngine>(*engine_)) engine_.reset();
  if (impact.changes_graph) {
    new_links_ +=
        static_cast<std::size_t>(std::ranges::count(events, Event::Kind::kAddLink, &Event::kind));
    Rewire(changed);
  }

  Machine& machine = MachineOf(network_);
  options_.run.seed = random_.Next();
  for (const Node v : impact.restarted) {
    machine.Restart(machine.layout().slot_of(v));
    machine.StirCoins(machine.layout().slot_of(v), options_.run.seed);
  }
  std::vector<Node> woken;
  for (const auto& [v, edit] : changed.edits()) woken.push_back(v);
  for (const Node v : impact.corrupted) {
    Scramble(network_, v, random_);
    woken.push_back(v);
    std::ranges::copy(changed.Neighbors(v), std::back_inserter(woken));
  }
  Wake(woken);
  if (MessageEngine* const nodes = message_engine())
    nodes->Strike(impact.restarted, impact.corrupted);
  stats_.silent = false;
  if (observer_ != nullptr) observer_->OnEvents(events);
  if (observer_ != nullptr && engine_) observer_->OnState(machine);
  return absl::OkStatus();
}

void ChangingRun::Rewire(const Topology& topology) {
  const Node node_count = topology.node_count();
  if (touched_ != nullptr) touched_->Resize(node_count);
  // A layout knows only the hubs and the clusters of the graph that it was made for. So it is made
  // again, for the graph after the events, once enough new nodes or links pay for that.
  constexpr Node kFewestNewLinks = 256;
  const Node growth = node_count / 8;
  if (node_count > MachineOf(network_).layout().slot_count() ||
      new_links_ > std::max(growth, kFewestNewLinks)) {
    const Slot spare = std::min(growth, Graph::kMaxNodes - node_count);
    if (message_engine() == nullptr) engine_.reset();
    network_ = NetworkOfMachine(
        CopyOf(MachineOf(network_), Layout::WithSpareSlots(topology.WholeGraph(), spare)));
    new_links_ = 0;
  }
  Layout& layout = MachineOf(network_).layout();
  while (layout.node_count() < node_count) layout.AddNode();
  for (const auto& [v, edit] : topology.edits()) {
    layout.SetNeighbors(v, topology.Neighbors(v));
    // A node that goes by messages must find out for itself.
    if (message_engine() == nullptr) MachineOf(network_).DropDanglingPointers(layout.slot_of(v));
    removed_.erase(v);
    if (edit.removed) removed_.insert(v);
  }
  graph_.reset();
}

void ChangingRun::Wake(const std::vector<Node>& nodes) {
  // A hub is listed once for each corrupted neighbour.
  std::unordered_set<Node> woken;
  for (const Node v : nodes) {
    if (!woken.insert(v).second) continue;
    if (touched_ != nullptr) touched_->Add(v);
    const Slot slot = MachineOf(network_).layout().slot_of(v);
    if (!engine_) continue;
    if (auto* threads = std::get_if<ConcurrentEngine>(&*engine_)) threads->Wake(slot);
    if (auto* seeded = std::get_if<SeededEngine>(&*engine_)) seeded->Wake(slot);
    if (auto* in_step = std::get_if<SynchronousEngine>(&*engine_)) in_step->Wake(slot);
  }
}

Topology ChangingRun::topology() const {
  const auto neighbors = [this](Node v) {
    const Layout& layout = MachineOf(network_).layout();
    std::vector<Node> nodes;
    for (const Link link : layout.links(layout.slot_of(v))) nodes.push_back(NodeOf(link.id));
    return nodes;
  };
  const auto are_linked = [this](Node u, Node v) {
    const Layout& layout = MachineOf(network_).layout();
    const std::span<const Link> links = layout.links(layout.slot_of(u));
    return FindLink(links.data(), links.size(), IdOf(v)) < links.size();
  };
  return Topology({network_.node_count(), neighbors, are_linked,
                   [this](Node v) { return removed_.contains(v); }});
}

const Graph& ChangingRun::graph() {
  if (!graph_) graph_ = GraphOf(MachineOf(network_));
  return *graph_;
}

absl::Status ChangingRun::StartEngine() {
  const RunOptions& run = options_.run;
  if (absl::Status usable = CheckRunOptions(run); !usable.ok()) return usable;
  const bool concurrent = IsConcurrent(run);
  if (options_.check_history && (!concurrent || run.observer)) {
    return absl::InvalidArgumentError(
        concurrent ? "a run with an observer takes turns, so it has no history to check"
                   : "only the concurrent daemon has a history to check");
  }
  Machine& machine = MachineOf(network_);
  if (UsesMessages(run)) {
    if (const auto loss = WorstLoss(run.messages, machine.layout()); !loss.ok())
      return loss.status();
  }
  before_engine_ = stats_;
  machine.StirCoins(run.seed);
  if (observer_ != nullptr) observer_->OnState(machine);
  const WorkerOptions worker_options = {.touched = touched_};
  if (options_.check_history || (concurrent && observer_ != nullptr)) {
    engine_.emplace(std::in_place_type<CheckedEngine>, machine, run, worker_options, observer_);
  } else if (concurrent) {
    engine_.emplace(std::in_place_type<ConcurrentEngine>, machine, run, worker_options);
  } else if (UsesMessages(run)) {
    engine_.emplace(std::in_place_type<MessageEngine>, network_, run, touched_, observer_);
  } else if (run.daemon == Daemon::kSynchronous && !run.custom_daemon) {
    engine_.emplace(std::in_place_type<SynchronousEngine>, machine, run, touched_);
  } else {
    engine_.emplace(std::in_place_type<SeededEngine>, machine, run, touched_);
  }
  return absl::OkStatus();
}

void ChangingRun::Tally(const RunStats& of_engine) {
  stats_.silent = of_engine.silent;
  stats_.moves = before_engine_.moves + of_engine.moves;
  std::ranges::transform(before_engine_.moves_by_rule, of_engine.moves_by_rule,
                         stats_.moves_by_rule.begin(), std::plus());
  if (of_engine.steps) stats_.steps = before_engine_.steps.value_or(0) + *of_engine.steps;
  if (of_engine.rounds) stats_.rounds = before_engine_.rounds.value_or(0) + *of_engine.rounds;
  // That engine is never replaced.
  stats_.messages = of_engine.messages;
  stats_.message_bytes = of_engine.message_bytes;
  stats_.largest_message = of_engine.largest_message;
}

}  // namespace stillwood::internal

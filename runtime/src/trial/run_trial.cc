#include "runtime/src/trial/run_trial.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/forest.h"
#include "graph/src/forest/unrooted_forest.h"
#include "runtime/src/live/changing_run.h"
#include "runtime/src/trial/load_tree.h"
#include "stillwood/corrupt.h"
#include "stillwood/internal/registers.h"

namespace stillwood::internal {
namespace {

RunOptions RunOptionsFor(const AnyNetwork& network, const TrialOptions& options, Random& random) {
  RunOptions run = {.daemon = options.daemon,
                    .threads = options.threads,
                    .seed = random.Next(),
                    .max_moves = options.max_moves,
                    .should_stop = options.should_stop,
                    .messages = options.messages};
  run.messages.random_start |= options.random_start;
  if (!options.progress) return run;
  run.progress = [&](std::uint64_t moves) {
    const Node degree = DegreeOf(ParentsOf(network));
    options.progress({moves, degree == 0 ? std::nullopt : std::optional(degree)});
  };
  return run;
}

}  // namespace

absl::Status CheckTrial(Node node_count, const TrialHooks& hooks, const TrialOptions& options) {
  if (options.faults > node_count) {
    return absl::InvalidArgumentError(
        absl::StrCat("cannot corrupt ", options.faults, " registers of ", node_count));
  }
  if (options.random_start && options.from) {
    return absl::InvalidArgumentError("a start is either random or a given tree, not both");
  }
  if (!hooks.start.empty() && (options.random_start || options.from)) {
    return absl::InvalidArgumentError("a start from given registers is neither random nor a tree");
  }
  if (options.from && !hooks.takes_tree) {
    return absl::InvalidArgumentError("this protocol cannot start from a tree");
  }

  return absl::OkStatus();
}

absl::Status SetStart(const Graph& graph, AnyNetwork& network, const TrialOptions& options,
                      std::span<const Node> roots, Random& random) {
  if (options.random_start) ScrambleAll(network, random);
  if (!options.from) return absl::OkStatus();
  absl::StatusOr<Tree> rooted = RootAtLeastNodes(graph, *options.from);
  if (!rooted.ok()) return rooted.status();
  for (const Node root : roots) Evert(rooted->parent, root);
  LoadTree(network, *rooted);
  return absl::OkStatus();
}

absl::StatusOr<TrialResult> RunTrial(const Graph& graph, AnyNetwork& network,
                                     const TrialHooks& hooks, const TrialOptions& options) {
  absl::StatusOr<GraphAfterEvents> after_events = GraphAfterEvents::Of(graph, options.events);
  if (!after_events.ok()) return after_events.status();
  if (absl::Status usable = CheckTrial(graph.node_count(), hooks, options); !usable.ok()) {
    return usable;
  }
  if (!hooks.start.empty()) SetRegisters(hooks.start, network);
  Random random(options.seed);
  if (absl::Status set = SetStart(graph, network, options, hooks.roots, random); !set.ok())
    return set;
  ChangingRun run(network, {RunOptionsFor(network, options, random), options.check_history},
                  hooks.observer);
  absl::StatusOr<TrialStats> stats = RunWithEvents(
      run, FaultsAndEvents(graph.node_count(), options, random), hooks.is_done,
      [&] { return ParentsOf(network); },
      [&](const Tree& before) { return CountNewEdges(before, ParentsOf(network)); });
  if (!stats.ok()) return stats.status();
  stats->register_bits = network.register_bits();
  stats->certificate_bits = network.certificate_bits();
  return TrialResult{*std::move(stats), *std::move(after_events), run.reached_limit()};
}

// Each node is taken with the chance that leaves as many faults as were asked for.
std::vector<Burst> FaultsAndEvents(Node node_count, const TrialOptions& options, Random& random) {
  std::vector<Burst> bursts = options.events;
  if (options.faults == 0) return bursts;
  Burst& faults = *bursts.emplace(bursts.begin());
  for (Node v = 0; faults.size() < options.faults; ++v) {
    if (random.Below(node_count - v) < options.faults - faults.size()) {
      faults.push_back({Event::Kind::kCorrupt, v});
    }
  }
  return bursts;
}

bool ChangesGraph(const std::vector<Burst>& events) {
  return std::ranges::any_of(events, [](const Burst& burst) {
    return std::ranges::any_of(burst, [](Event e) { return e.kind != Event::Kind::kCorrupt; });
  });
}

Tree ParentsOf(const AnyNetwork& network) {
  const Machine& machine = MachineOf(network);
  const Field* const parent = ParentField(machine.schema());
  if (parent == nullptr) return {};
  std::vector<Node> parents(network.node_count());
  for (Slot slot = 0; slot < network.node_count(); ++slot) {
    const auto id = static_cast<Node>(parent->Read(machine.register_at(slot)));
    // NodeOf would take the forged identity 0 for no parent.
    parents[machine.layout().node_at(slot)] = id == 0 ? kNoNode - 1 : NodeOf(Id{id});
  }
  return {std::move(parents)};
}

}  // namespace stillwood::internal

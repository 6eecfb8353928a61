#include "stillwood/internal/run_trial.h"

#include <algorithm>
#include <chrono>
#include <numeric>
#include <utility>

#include "absl/strings/str_cat.h"
#include "stillwood/corrupt.h"
#include "stillwood/internal/changing_run.h"
#include "stillwood/internal/forest.h"

namespace stillwood::internal {
namespace {

absl::Status SetStart(const Graph& graph, AnyNetwork& network, const TrialHooks& hooks,
                      const TrialOptions& options, Random& random) {
  if (options.random_start) ScrambleAll(network, random);
  if (!options.from) return absl::OkStatus();
  const absl::StatusOr<Tree> rooted = RootAtLeastNodes(graph, *options.from);
  if (!rooted.ok()) return rooted.status();
  hooks.plant(network, *rooted);
  return absl::OkStatus();
}

std::vector<Burst> FaultsAndEvents(Node node_count, const TrialOptions& options, Random& random) {
  std::vector<Burst> bursts = options.events;
  if (options.faults == 0) return bursts;
  std::vector<Node> victims(node_count);
  std::iota(victims.begin(), victims.end(), Node{0});
  random.Shuffle(std::span(victims));
  Burst& faults = *bursts.emplace(bursts.begin());
  for (const Node v : std::span(victims).first(options.faults)) {
    faults.push_back({Event::Kind::kCorrupt, v});
  }
  return bursts;
}

RunOptions RunOptionsFor(const AnyNetwork& network, const TrialOptions& options, Random& random) {
  RunOptions run = {.daemon = options.daemon,
                    .threads = options.threads,
                    .seed = random.Next(),
                    .max_moves = options.max_moves,
                    .should_stop = options.should_stop};
  if (!options.progress) return run;
  run.progress = [&](std::uint64_t moves) {
    const Node degree = DegreeOf(ParentsOf(network));
    options.progress({moves, degree == 0 ? std::nullopt : std::optional(degree)});
  };
  return run;
}

// Strikes the network with one burst after another, until they are over or the run is stopped.
absl::StatusOr<Recovery> Endure(const std::vector<Burst>& bursts, const AnyNetwork& network,
                                const TrialHooks& hooks, ChangingRun& run) {
  const Tree before = ParentsOf(network);
  const std::uint64_t moves_before = run.stats().moves;
  const auto start = std::chrono::steady_clock::now();
  for (const Burst& burst : bursts) {
    if (absl::Status applied = run.Apply(burst); !applied.ok()) return applied;
    if (const auto finished = run.Finish(hooks.is_done); !finished.ok()) return finished.status();
    if (run.reached_limit()) break;
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  return Recovery{run.stats().moves - moves_before, elapsed.count(),
                  CountNewEdges(before, ParentsOf(network))};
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
  if (options.from && !hooks.plant) {
    return absl::InvalidArgumentError("this protocol cannot start from a tree");
  }
  if (hooks.witness != nullptr && ChangesGraph(options.events)) {
    return absl::InvalidArgumentError(
        "a recorded run has one graph, so its events can only corrupt");
  }
  return absl::OkStatus();
}

absl::StatusOr<TrialResult> RunTrial(const Graph& graph, AnyNetwork& network,
                                     const TrialHooks& hooks, const TrialOptions& options) {
  absl::StatusOr<Aftermath> aftermath = Aftermath::Of(graph, options.events);
  if (!aftermath.ok()) return aftermath.status();
  if (absl::Status usable = CheckTrial(graph.node_count(), hooks, options); !usable.ok()) {
    return usable;
  }
  Random random(options.seed);
  if (absl::Status set = SetStart(graph, network, hooks, options, random); !set.ok()) return set;
  ChangingRun run(network, {RunOptionsFor(network, options, random), options.check_history},
                  hooks.witness);
  const absl::StatusOr<RunStats> first = run.Finish(hooks.is_done);
  if (!first.ok()) return first.status();
  TrialStats stats = {.run = *first, .register_bits = network.register_bits()};

  const std::vector<Burst> bursts = FaultsAndEvents(graph.node_count(), options, random);
  if (!bursts.empty() && !run.reached_limit()) {
    const absl::StatusOr<Recovery> recovery = Endure(bursts, network, hooks, run);
    if (!recovery.ok()) return recovery.status();
    stats.recovery = *recovery;
    stats.run.silent = run.stats().silent;
  }
  return TrialResult{std::move(stats), *std::move(aftermath), run.reached_limit()};
}

bool ChangesGraph(const std::vector<Burst>& events) {
  return std::ranges::any_of(events, [](const Burst& burst) {
    return std::ranges::any_of(burst, [](Event e) { return e.kind != Event::Kind::kCorrupt; });
  });
}

const Field* ParentField(const Schema& schema) {
  for (const char* name : {"parent", "tree.parent"}) {
    const Field* const field = schema.Find(name);
    if (field != nullptr && field->kind == FieldKind::kId) return field;
  }
  return nullptr;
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

std::size_t CountNewEdges(const Tree& before, const Tree& after) {
  const auto was_child_of = [&](Node v, Node parent) {
    return v < before.parent.size() && before.parent[v] == parent;
  };
  std::size_t count = 0;
  for (Node v = 0; v < after.parent.size(); ++v) {
    const Node parent = after.parent[v];
    if (parent < after.parent.size() && !was_child_of(v, parent) && !was_child_of(parent, v)) {
      ++count;
    }
  }
  return count;
}

Node DegreeOf(const Tree& tree) {
  std::vector<Node> degrees(tree.parent.size());
  for (Node v = 0; v < degrees.size(); ++v) {
    if (tree.parent[v] >= degrees.size()) continue;
    ++degrees[v];
    ++degrees[tree.parent[v]];
  }
  return degrees.empty() ? 0 : std::ranges::max(degrees);
}

}  // namespace stillwood::internal

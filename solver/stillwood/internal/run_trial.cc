#include "stillwood/internal/run_trial.h"

#include <algorithm>
#include <chrono>
#include <numeric>
#include <utility>

#include "absl/strings/str_cat.h"
#include "stillwood/corrupt.h"
#include "stillwood/history.h"
#include "stillwood/internal/forest.h"
#include "stillwood/live_network.h"

namespace stillwood::internal {
namespace {

absl::Status SetStart(const Graph& graph, AnyNetwork& network, const TreeAccess& tree,
                      const TrialOptions& options, Random& random) {
  if (options.faults > graph.node_count()) {
    return absl::InvalidArgumentError(
        absl::StrCat("cannot corrupt ", options.faults, " registers of ", graph.node_count()));
  }
  if (options.random_start && options.from) {
    return absl::InvalidArgumentError("a start is either random or a given tree, not both");
  }
  if (options.random_start) ScrambleAll(network, random);
  if (!options.from) return absl::OkStatus();
  const absl::StatusOr<Tree> rooted = RootAtLeastNodes(graph, *options.from);
  if (!rooted.ok()) return rooted.status();
  const std::vector<Switching::Register> labels = Switching::Labelled(*rooted);
  for (Node v = 0; v < graph.node_count(); ++v) tree.plant(v, labels[v]);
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

// Strikes a silent network with one burst after another, until they are over or the run is stopped.
absl::StatusOr<RunStats> Endure(AnyNetwork& network, const std::vector<Burst>& bursts,
                                const LiveOptions& options) {
  LiveNetwork live(network, options);
  absl::StatusOr<RunStats> stats = live.WaitForSilence();
  for (const Burst& burst : bursts) {
    if (!stats.ok() || !stats->silent) break;
    if (absl::Status applied = live.Apply(burst); !applied.ok()) return applied;
    stats = live.WaitForSilence();
  }
  return stats;
}

}  // namespace

absl::StatusOr<TrialResult> RunTrial(const Graph& graph, AnyNetwork& network,
                                     const TreeAccess& tree, const TrialOptions& options) {
  absl::StatusOr<Aftermath> aftermath = Aftermath::Of(graph, options.events);
  if (!aftermath.ok()) return aftermath.status();
  Random random(options.seed);
  if (absl::Status set = SetStart(graph, network, tree, options, random); !set.ok()) return set;
  RunOptions run = {.daemon = options.daemon,
                    .threads = options.threads,
                    .seed = random.Next(),
                    .should_stop = options.should_stop};
  if (options.progress) {
    run.progress = [&](std::uint64_t moves) {
      const Node degree = DegreeOf(ParentsOf(network, tree));
      options.progress({moves, degree == 0 ? std::nullopt : std::optional(degree)});
    };
  }
  const absl::StatusOr<RunStats> first =
      options.check_history ? RunAndCheckHistory(network, run) : Run(network, run);
  if (!first.ok()) return first.status();
  TrialResult result = {{.run = *first, .register_bits = network.register_bits()},
                        *std::move(aftermath)};
  const std::vector<Burst> bursts = FaultsAndEvents(graph.node_count(), options, random);
  if (bursts.empty() || !first->silent) return result;

  const auto start = std::chrono::steady_clock::now();
  const Tree before = ParentsOf(network, tree);
  const absl::StatusOr<RunStats> rest = Endure(network, bursts, {run, options.check_history});
  if (!rest.ok()) return rest.status();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  result.stats.run.silent = rest->silent;
  result.stats.recovery = {rest->moves, elapsed.count(),
                           CountNewEdges(before, ParentsOf(network, tree))};
  return result;
}

Tree ParentsOf(const AnyNetwork& network, const TreeAccess& tree) {
  std::vector<Node> parents(network.node_count());
  for (Node v = 0; v < network.node_count(); ++v) parents[v] = NodeOf(tree.parent(v));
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

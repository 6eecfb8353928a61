#include "stillwood/internal/run_trial.h"

#include <algorithm>
#include <numeric>

#include "absl/strings/str_cat.h"
#include "stillwood/corrupt.h"
#include "stillwood/internal/forest.h"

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

std::size_t CountNewEdges(const Tree& before, const Tree& after) {
  std::size_t count = 0;
  for (Node v = 0; v < after.parent.size(); ++v) {
    const Node parent = after.parent[v];
    if (parent < before.parent.size() && before.parent[v] != parent && before.parent[parent] != v) {
      ++count;
    }
  }
  return count;
}

}  // namespace

absl::StatusOr<TrialStats> RunTrial(const Graph& graph, AnyNetwork& network, const TreeAccess& tree,
                                    const TrialOptions& options) {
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
  const absl::StatusOr<RunStats> first = Run(network, run);
  if (!first.ok()) return first.status();
  TrialStats stats = {.run = *first, .register_bits = network.register_bits()};
  if (options.faults == 0 || !first->silent) return stats;

  const Tree before = ParentsOf(network, tree);
  std::vector<Node> victims(graph.node_count());
  std::iota(victims.begin(), victims.end(), Node{0});
  random.Shuffle(std::span(victims));
  for (const Node v : std::span(victims).first(options.faults)) Scramble(network, v, random);
  const absl::StatusOr<RunStats> second = Run(network, run);
  if (!second.ok()) return second.status();
  stats.run.silent = second->silent;
  stats.recovery = {second->moves, second->seconds,
                    CountNewEdges(before, ParentsOf(network, tree))};
  return stats;
}

Tree ParentsOf(const AnyNetwork& network, const TreeAccess& tree) {
  std::vector<Node> parents(network.node_count());
  for (Node v = 0; v < network.node_count(); ++v) parents[v] = NodeOf(tree.parent(v));
  return {std::move(parents)};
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

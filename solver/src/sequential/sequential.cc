// Each component is solved by itself. From a greedy tree or the given one, passes push the excess
// down to a target that starts at a lower bound. A pass that finds no improvement proves a better
// bound, and the target rises to it. One that finds none at one below the tree's excess has found
// FR marks. If they leave open whether the tree is optimal, a little more work goes into proving
// that it is, or into finding a better one.
#include "solver/src/sequential/sequential.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "graph/src/forest/forest.h"
#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/bounds/component.h"
#include "solver/src/bounds/tighten.h"
#include "solver/src/sequential/greedy.h"
#include "solver/src/sequential/relief.h"
#include "solver/src/sequential/rotations.h"
#include "solver/src/sequential/spanning_path.h"

namespace stillwood::internal {
namespace {

using Marks = std::vector<bool>;

// A node needs an edge for each pendant neighbour, and one more if it has other neighbours. A path
// holds only two pendant nodes.
Node PendantBound(const Component& graph) {
  std::vector<Node> held(graph.node_count());
  Node pendants = 0;
  Node bound = 0;
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) != 1) continue;
    const Node holder = graph.neighbors(v)[0];
    bound = std::max(bound, std::min(++held[holder] + 1, graph.degree(holder)));
    ++pendants;
  }
  return std::max<Node>(bound, pendants > 2 ? 3 : 2);
}

// Gives `obstacle`, found at one below the tree's excess, the best marks at hand.
void Tighten(const Component& graph, const UnrootedForest& tree, Obstacle& obstacle) {
  const Node excess = graph.caps().MaxExcess(tree);
  if (obstacle.lower_bound == excess) return;
  if (std::optional<Marks> proof = ProveOptimal(graph, tree, obstacle.bad)) {
    obstacle = {*std::move(proof), excess};
  }
}

// Holds what the components share. Both methods make `tree` an FR-tree and return its marks, or
// return nothing if stopped.
class Solver {
 public:
  explicit Solver(std::function<bool()> should_stop) : should_stop_(std::move(should_stop)) {}

  bool stopped() const { return stopped_; }

  std::optional<Marks> Improve(const Component& graph, UnrootedForest& tree) {
    // Caps that cannot all be met are still met at as many nodes as can be.
    Node bound = graph.caps().empty() ? PendantBound(graph) : 0;
    for (Node target = bound;;) {
      const Node excess = graph.caps().MaxExcess(tree);
      if (excess <= graph.caps().goal()) return Marks(graph.node_count(), true);
      if (ShouldStop()) return std::nullopt;
      target = std::min(target, excess - 1);
      std::optional<Obstacle> obstacle = Relieve(graph, target, tree);
      if (!obstacle) continue;
      const bool certified = target == excess - 1;
      if (certified) Tighten(graph, tree, *obstacle);
      bound = std::max(bound, obstacle->lower_bound);
      if (!certified) {
        target = std::max(target + 1, bound);
      } else if (bound == excess || !Lower(graph, tree, target)) {
        return std::move(obstacle->bad);
      }
    }
  }

  // `Improve` alone could change an FR-tree, by its lower targets or its rotations.
  std::optional<Marks> KeepOrImprove(const Component& graph, UnrootedForest& tree) {
    if (const Node excess = graph.caps().MaxExcess(tree);
        excess > graph.caps().goal() && !ShouldStop()) {
      if (std::optional<Obstacle> obstacle = Relieve(graph, excess - 1, tree)) {
        Tighten(graph, tree, *obstacle);
        return std::move(obstacle->bad);
      }
    }
    return Improve(graph, tree);
  }

 private:
  bool Lower(const Component& graph, UnrootedForest& tree, Node target) {
    const bool needs_path = graph.caps().least() + target == 2 && graph.caps().most() + target == 2;
    return needs_path ? FindSpanningPath(graph, tree, path_steps_)
                      : LowerByRotations(graph, tree, rotation_steps_);
  }

  bool ShouldStop() { return stopped_ = stopped_ || (should_stop_ && should_stop_()); }

  std::function<bool()> should_stop_;
  bool stopped_ = false;
  // For the whole graph, so that rotations add no more than a constant to any run.
  std::int64_t rotation_steps_ = std::int64_t{1} << 24;
  std::int64_t path_steps_ = std::int64_t{1} << 20;
};

}  // namespace

absl::StatusOr<Tree> SolveSequentially(const Graph& graph, const SequentialOptions& options) {
  const bool given = options.start != nullptr;
  if (given) {
    const absl::StatusOr<Tree> checked = RootAtLeastNodes(graph, *options.start);
    if (!checked.ok()) return checked.status();
  }
  Solver solver(options.should_stop);
  const Node n = graph.node_count();
  Tree result = {std::vector<Node>(n, kNoNode), Marks(n, true)};
  std::vector<Node> renumbered(n, kNoNode);
  for (Node least = 0; least < n; ++least) {
    if (renumbered[least] != kNoNode || graph.degree(least) == 0) continue;
    const Component component(graph, least, renumbered, options.caps);
    UnrootedForest tree =
        given ? component.Restrict(*options.start, renumbered) : GreedyTree(component);
    const std::optional<Marks> bad =
        given ? solver.KeepOrImprove(component, tree) : solver.Improve(component, tree);
    std::vector<Node> parent = tree.Root().parent;
    Evert(parent, 0);
    for (Node v = 0; v < component.node_count(); ++v) {
      if (v != 0) result.parent[component.original(v)] = component.original(parent[v]);
      if (bad) result.bad[component.original(v)] = (*bad)[v];
    }
  }
  if (solver.stopped()) result.bad.clear();
  return result;
}

}  // namespace stillwood::internal

// Each component is solved by itself. From a greedy tree or the given one, passes push degrees down
// to a cap that starts at a lower bound. A pass that finds no improvement proves a better bound,
// and the cap rises to it. One that finds none at one below the tree's degree has found FR marks.
#include "stillwood/internal/sequential.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "stillwood/internal/component.h"
#include "stillwood/internal/forest.h"
#include "stillwood/internal/greedy.h"
#include "stillwood/internal/relief.h"
#include "stillwood/internal/unrooted_forest.h"

namespace stillwood::internal {
namespace {

using Marks = std::vector<bool>;

// A node needs an edge for each pendant neighbour, and one more if it has other neighbours.
Node PendantBound(const Component& graph) {
  std::vector<Node> pendants(graph.node_count());
  Node bound = 2;
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) != 1) continue;
    const Node holder = graph.neighbors(v)[0];
    bound = std::max(bound, std::min(++pendants[holder] + 1, graph.degree(holder)));
  }
  return bound;
}

// Nothing if stopped.
std::optional<Marks> MakeFrTree(const Component& graph, UnrootedForest& tree,
                                const std::function<bool()>& should_stop) {
  for (Node cap = PendantBound(graph);;) {
    const Node degree = tree.MaxDegree();
    if (degree <= 2) return Marks(graph.node_count(), true);
    if (should_stop()) return std::nullopt;
    cap = std::min(cap, degree - 1);
    std::optional<Obstacle> obstacle = Relieve(graph, cap, tree);
    if (!obstacle) continue;
    if (cap == degree - 1) return std::move(obstacle->bad);
    cap = std::max(cap + 1, obstacle->lower_bound);
  }
}

std::optional<Marks> ImproveGivenTree(const Component& graph, UnrootedForest& tree,
                                      const std::function<bool()>& should_stop) {
  // Lower caps could change a tree that is an FR-tree already.
  if (const Node degree = tree.MaxDegree(); degree > 2) {
    if (should_stop()) return std::nullopt;
    std::optional<Obstacle> obstacle = Relieve(graph, degree - 1, tree);
    if (obstacle) return std::move(obstacle->bad);
  }
  return MakeFrTree(graph, tree, should_stop);
}

UnrootedForest Restrict(const Tree& forest, const Component& component,
                        const std::vector<Node>& renumbered) {
  UnrootedForest tree(component.node_count());
  for (Node v = 0; v < component.node_count(); ++v) {
    const Node parent = forest.parent[component.original(v)];
    if (parent != kNoNode) tree.Link(v, renumbered[parent]);
  }
  return tree;
}

}  // namespace

absl::StatusOr<Tree> SolveSequentially(const Graph& graph, const SequentialOptions& options) {
  if (options.start != nullptr) {
    const absl::StatusOr<Tree> checked = RootAtLeastNodes(graph, *options.start);
    if (!checked.ok()) return checked.status();
  }
  bool stopped = false;
  const std::function<bool()> should_stop = [&] {
    return stopped = stopped || (options.should_stop && options.should_stop());
  };

  const Node n = graph.node_count();
  Tree result = {std::vector<Node>(n, kNoNode), Marks(n, true)};
  std::vector<Node> renumbered(n, kNoNode);
  for (Node least = 0; least < n; ++least) {
    if (renumbered[least] != kNoNode || graph.degree(least) == 0) continue;
    const Component component(graph, least, renumbered);
    const bool given = options.start != nullptr;
    UnrootedForest tree =
        given ? Restrict(*options.start, component, renumbered) : GreedyTree(component);
    const std::optional<Marks> bad = given ? ImproveGivenTree(component, tree, should_stop)
                                           : MakeFrTree(component, tree, should_stop);
    std::vector<Node> parent = tree.Root().parent;
    Evert(parent, 0);
    for (Node v = 0; v < component.node_count(); ++v) {
      if (v != 0) result.parent[component.original(v)] = component.original(parent[v]);
      if (bad) result.bad[component.original(v)] = (*bad)[v];
    }
  }
  if (stopped) result.bad.clear();
  return result;
}

}  // namespace stillwood::internal

// Each component is copied out with its root as node 0, and with caps that its tree meets. So the
// searches in depth/ and weight/ always start from a tree within the caps.
#include "solver/src/minimize.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "graph/src/forest/forest.h"
#include "solver/src/depth/depth.h"
#include "solver/src/exact.h"
#include "solver/src/weight/least_weight.h"

namespace stillwood::internal {
namespace {

// Without caps, the tree's degree is the cap of all.
Caps CapsToKeep(const Problem& problem, const Tree& tree) {
  const UnrootedForest forest(tree.parent);
  const Node raised_by = problem.options().has_caps() ? 0 : problem.caps().MaxExcess(forest);
  std::vector<Node> caps(forest.node_count());
  for (Node v = 0; v < caps.size(); ++v) {
    caps[v] =
        std::clamp(problem.caps()[v] + raised_by, forest.degree(v), problem.graph().degree(v));
  }
  return Caps(std::move(caps));
}

// Calls `improve(component, parents)` for each tree that has an edge. Its root is node 0.
void ForEachTree(const Problem& problem, Effort effort, Tree& tree, const auto& improve) {
  const Graph& graph = problem.graph();
  const Caps caps = CapsToKeep(problem, tree);
  std::vector<Node> renumbered(graph.node_count(), kNoNode);
  for (Node root = 0; root < graph.node_count(); ++root) {
    if (tree.parent[root] != kNoNode || graph.degree(root) == 0) continue;
    const Component component(graph, root, renumbered, caps);
    std::vector<Node> parent(component.node_count(), kNoNode);
    for (Node v = 1; v < parent.size(); ++v)
      parent[v] = renumbered[tree.parent[component.original(v)]];
    improve(component, parent);
    for (Node v = 1; v < parent.size() && effort != Effort::kBoundOnly; ++v)
      tree.parent[component.original(v)] = component.original(parent[v]);
  }
  problem.Root(tree);
}

// The components share a fixed amount of work by their edges.
std::int64_t ShareOf(double steps, const Component& component, const Graph& graph) {
  return static_cast<std::int64_t>(steps * static_cast<double>(component.edge_count()) /
                                   static_cast<double>(graph.edge_count()));
}

// Takes off one hop at a time. Returns the bound, which rises if a search finds no tree.
Node SettleDepth(DepthQuestion question, Node bound, std::vector<Node>& parent,
                 const std::function<bool()>& should_stop) {
  for (; question.depth >= bound; question.depth = DepthOf({parent}) - 1) {
    const SearchResult search = SearchDepth(question, should_stop);
    if (search.outcome == SearchResult::Outcome::kStopped) break;
    if (search.outcome == SearchResult::Outcome::kImpossible) return question.depth + 1;
    for (const auto [v, above] : search.edges) parent[v] = above;
  }
  return bound;
}

Node MinimizeDepth(const Problem& problem, Effort effort, const std::function<bool()>& should_stop,
                   Tree& tree) {
  constexpr double kSteps = 0x1p27;
  Node bound = 0;
  ForEachTree(problem, effort, tree, [&](const Component& component, std::vector<Node>& parent) {
    const std::vector<Node> distance = RelayDistances(component);
    Node own = DepthBound(component, distance);
    if (effort != Effort::kBoundOnly) {
      WorkLimit limit(ShareOf(kSteps, component, problem.graph()), should_stop);
      Node depth = FillLevels(component, distance, own, parent, limit);
      depth = AnnealDepth(component, depth, own, parent, limit);
      if (depth > own && effort == Effort::kExact) {
        own = SettleDepth({component.ToGraph(), component.caps(), distance, depth - 1}, own, parent,
                          should_stop);
      }
    }
    bound = std::max(bound, own - Node{problem.IsHub(component.original(0))});
  });
  return bound;
}

// In units.
double MinimizeWeight(const Problem& problem, const Weights& weights, Effort effort,
                      const std::function<bool()>& should_stop, Tree& tree) {
  constexpr double kSteps = 0x1p25;
  constexpr std::int64_t kStepsForAnEdge = 32;
  long double bound = -weights.at_hub() * static_cast<double>(problem.hub_edge_count());
  ForEachTree(problem, effort, tree, [&](const Component& component, std::vector<Node>& parent) {
    const std::int64_t steps = ShareOf(kSteps, component, problem.graph()) +
                               kStepsForAnEdge * static_cast<std::int64_t>(component.edge_count());
    WorkLimit limit(effort == Effort::kExact ? std::numeric_limits<std::int64_t>::max() : steps,
                    should_stop);
    bound += LeastWeight(component, weights, parent, limit);
  });
  return static_cast<double>(bound);
}

}  // namespace

void MinimizeAndBound(const Problem& problem, Effort effort,
                      const std::function<bool()>& should_stop, MdstResult& result) {
  Tree& tree = result.tree;
  if (problem.minimize() == Minimize::kDepth)
    result.depth_bound = MinimizeDepth(problem, effort, should_stop, tree);
  const bool by_weight = problem.minimize() == Minimize::kWeight;
  if (!by_weight && problem.options().weight.empty()) return;

  const Weights weights(problem.given_graph(), problem.options().weight);
  const double bound = by_weight ? MinimizeWeight(problem, weights, effort, should_stop, tree) : 0;
  long double sum = 0;
  double magnitude = 0;
  for (Node v = 0; v < tree.parent.size(); ++v) {
    if (tree.parent[v] == kNoNode || problem.IsHub(tree.parent[v])) continue;
    const double own = weights(v, tree.parent[v]);
    sum += own;
    magnitude += std::abs(own);
  }
  const auto weight = static_cast<double>(sum);
  result.weight = weights.FromUnits(weight);
  // Sums in another order differ in their last digits.
  const double rounding = weights.are_whole() ? 0 : 1e-12 * magnitude;
  if (by_weight)
    result.weight_bound = weights.FromUnits(bound < weight - rounding ? bound : weight);
}

}  // namespace stillwood::internal

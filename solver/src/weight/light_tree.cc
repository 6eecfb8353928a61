// Kruskal's algorithm within the caps leaves a sparse graph in pieces. They are joined above the
// caps, and passes of Fürer and Raghavachari's search take that excess away. Those pay no heed to
// weights, so exchanges of single edges follow.
#include "solver/src/weight/light_tree.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

#include "graph/src/forest/disjoint_sets.h"
#include "solver/src/sequential/join.h"
#include "solver/src/sequential/relief.h"
#include "solver/src/weight/bottlenecks.h"

namespace stillwood::internal {
namespace {

class Exchanges {
 public:
  Exchanges(const Component& graph, const Weights& weights, std::vector<Node>& parent)
      : graph_(graph),
        parent_(parent),
        tree_(parent),
        weight_(graph.node_count()),
        seen_(graph.node_count()) {
    for (Node v = 0; v < graph.node_count(); ++v) {
      if (parent[v] != kNoNode) weight_[v] = weights(graph.original(v), graph.original(parent[v]));
    }
  }

  double weight() const {
    return static_cast<double>(std::accumulate(weight_.begin(), weight_.end(), 0.0L));
  }
  std::size_t TakeSteps() { return std::exchange(steps_, 0); }

  // Those that are lighter than some edge of their cycle. In a good tree they are few.
  std::vector<WeightedEdge> Promising(std::span<const WeightedEdge> edges) const {
    std::vector<std::pair<double, Node>> by_weight;
    for (Node v = 0; v < graph_.node_count(); ++v) {
      if (parent_[v] != kNoNode) by_weight.emplace_back(weight_[v], v);
    }
    std::ranges::sort(by_weight);
    Bottlenecks bottlenecks(graph_.node_count());
    for (const auto& [weight, v] : by_weight) bottlenecks.Add(v, parent_[v], weight);
    std::vector<WeightedEdge> promising;
    for (const WeightedEdge& edge : edges) {
      if (edge.weight < bottlenecks.Between(edge.u, edge.v)) promising.push_back(edge);
    }
    return promising;
  }

  // An end without room must give up its own edge of the cycle.
  bool Try(const WeightedEdge& edge) {
    const Node u = edge.u;
    const Node v = edge.v;
    if ((IsFull(u) && IsFull(v)) || parent_[u] == v || parent_[v] == u) return false;
    const Node top = CommonAncestor(u, v);
    if (top == kNoNode) return false;
    const Node full = IsFull(u) ? u : IsFull(v) ? v : kNoNode;
    double heaviest = edge.weight;
    Node cut = kNoNode;
    Node below_cut = kNoNode;
    for (const Node end : {u, v}) {
      for (Node w = end; w != top; w = parent_[w]) {
        if (weight_[w] > heaviest && (full == kNoNode || full == w || full == parent_[w]))
          heaviest = weight_[w], cut = w, below_cut = end;
      }
    }
    if (cut != kNoNode) Swap(cut, below_cut, below_cut == u ? v : u, edge.weight);
    return cut != kNoNode;
  }

 private:
  bool IsFull(Node v) const { return tree_.degree(v) >= graph_.caps()[v]; }

  // kNoNode if the cycle is too long to be worth the climb.
  Node CommonAncestor(Node u, Node v) {
    constexpr int kLongestCycle = 2048;
    ++climb_;
    for (int length = 0; length < kLongestCycle; ++length, ++steps_, std::swap(u, v)) {
      if (u == kNoNode) continue;
      if (std::exchange(seen_[u], climb_) == climb_) return u;
      u = parent_[u];
    }
    return kNoNode;
  }

  // Cuts the edge above `cut`, and hangs its subtree by v from `above`.
  void Swap(Node cut, Node v, Node above, double weight) {
    tree_.Cut(cut, parent_[cut]);
    tree_.Link(v, above);
    while (above != cut) {
      std::swap(weight, weight_[v]);
      above = std::exchange(v, std::exchange(parent_[v], above));
    }
  }

  const Component& graph_;
  std::vector<Node>& parent_;
  UnrootedForest tree_;
  // Of the edge to the parent.
  std::vector<double> weight_;
  std::vector<std::uint64_t> seen_;
  std::uint64_t climb_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<std::vector<Node>> GreedyWithinCaps(const Component& graph,
                                                  std::span<const WeightedEdge> edges,
                                                  WorkLimit& limit) {
  std::vector<Edge> candidates;
  candidates.reserve(edges.size());
  for (const WeightedEdge& edge : edges) candidates.push_back({edge.u, edge.v});
  UnrootedForest tree(graph.node_count());
  DisjointSets trees(graph.node_count());
  JoinUnderRisingExcess(std::move(candidates), graph.caps(), 0, tree, trees, std::identity());
  while (graph.caps().MaxExcess(tree) > 0) {
    limit.Spend(graph.edge_count() / 4);
    if (limit.IsStopped() || Relieve(graph, 0, tree)) return std::nullopt;
  }
  return tree.Root().parent;
}

double ExchangeEdges(const Component& graph, const Weights& weights,
                     std::span<const WeightedEdge> edges, std::vector<Node>& parent,
                     WorkLimit& limit) {
  constexpr int kMostSweeps = 8;
  constexpr std::size_t kStepsBetweenPolls = 1 << 20;
  Exchanges exchanges(graph, weights, parent);
  // Most of the work is better spent on prices.
  const std::int64_t kept = limit.left() - limit.left() / 16;
  bool improved = true;
  for (int sweep = 0; sweep < kMostSweeps && improved; ++sweep) {
    improved = false;
    std::size_t steps = 0;
    for (const WeightedEdge& edge : exchanges.Promising(edges)) {
      improved |= exchanges.Try(edge);
      steps += exchanges.TakeSteps();
      if (steps < kStepsBetweenPolls) continue;
      limit.Spend(std::exchange(steps, 0) / 8);
      if (limit.IsStopped()) return exchanges.weight();
    }
    limit.Spend(edges.size() + steps / 8);
    improved = improved && limit.left() > kept;
  }
  return exchanges.weight();
}

}  // namespace stillwood::internal

#include "solver/src/weight/relaxation.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "graph/src/forest/disjoint_sets.h"
#include "solver/src/weight/bottlenecks.h"

namespace stillwood::internal {
namespace {

double CostAt(const std::vector<double>& price, const WeightedEdge& edge) {
  return edge.weight + price[edge.u] + price[edge.v];
}

// Ties are broken, so that each library's sort gives the same tree.
constexpr auto kIsCheaper = [](const WeightedEdge& a, const WeightedEdge& b) {
  return a.cost != b.cost ? a.cost < b.cost : std::tie(a.u, a.v) < std::tie(b.u, b.v);
};

}  // namespace

Relaxation::Relaxation(const Component& graph, std::vector<WeightedEdge> edges)
    : graph_(graph), open_(std::move(edges)) {
  for (WeightedEdge& edge : open_) edge.cost = edge.weight;
  std::sort(open_.begin(), open_.end(), kIsCheaper);
}

void Relaxation::Decide(Edge edge, bool is_forced) {
  const auto at = std::ranges::find(open_, edge, [](const auto& e) { return Edge{e.u, e.v}; });
  if (is_forced)
    forced_.push_back({edge.u, edge.v, at->weight, -std::numeric_limits<double>::infinity()});
  open_.erase(at);
  for (const Node end : {edge.u, edge.v}) {
    const auto touches = [end](const WeightedEdge& e) { return e.u == end || e.v == end; };
    if (std::ranges::count_if(forced_, touches) == graph_.caps()[end])
      std::erase_if(open_, touches);
  }
}

// In a large graph few nodes have a price, and the edges of the others are in order already.
void Relaxation::SortByCost(const std::vector<double>& price) {
  std::vector<bool> is_priced(price.size());
  for (Node v = 0; v < price.size(); ++v) is_priced[v] = price[v] > 0;
  std::vector<WeightedEdge> priced;
  for (const WeightedEdge& edge : open_) {
    if (is_priced[edge.u] || is_priced[edge.v])
      priced.push_back({edge.u, edge.v, edge.weight, CostAt(price, edge)});
  }
  std::sort(priced.begin(), priced.end(), kIsCheaper);
  by_cost_.reserve(forced_.size() + open_.size());
  by_cost_.assign(forced_.begin(), forced_.end());
  auto next = priced.begin();
  for (const WeightedEdge& edge : open_) {
    if (is_priced[edge.u] || is_priced[edge.v]) continue;
    while (next != priced.end() && kIsCheaper(*next, edge)) by_cost_.push_back(*next++);
    by_cost_.push_back(edge);
  }
  by_cost_.insert(by_cost_.end(), next, priced.end());
}

double Relaxation::Solve(const std::vector<double>& price) {
  const Node n = graph_.node_count();
  SortByCost(price);
  DisjointSets trees(n);
  tree_.clear();
  degrees_.assign(n, 0);
  long double bound = 0;
  double magnitude = 0;
  for (const WeightedEdge& edge : by_cost_) {
    if (!trees.Unite(edge.u, edge.v)) continue;
    tree_.push_back(edge);
    ++degrees_[edge.u], ++degrees_[edge.v];
    bound += edge.weight;
    magnitude += std::abs(edge.weight);
    if (tree_.size() + 1 == n) break;
  }
  if (tree_.size() + 1 < n) return std::numeric_limits<double>::infinity();
  for (Node v = 0; v < n; ++v) {
    bound += price[v] * (static_cast<double>(degrees_[v]) - graph_.caps()[v]);
    magnitude += price[v] * degrees_[v];
  }
  // Rounded costs may have put edges in the wrong order.
  return static_cast<double>(bound) - 1e-14 * magnitude;
}

void Relaxation::DropEdges(const std::vector<double>& price, double rise) {
  Bottlenecks bottlenecks(graph_.node_count());
  for (const WeightedEdge& edge : tree_) bottlenecks.Add(edge.u, edge.v, edge.cost);
  std::erase_if(open_, [&](const WeightedEdge& edge) {
    return CostAt(price, edge) - bottlenecks.Between(edge.u, edge.v) >= rise;
  });
}

}  // namespace stillwood::internal

// Branch and bound on the Lagrangian relaxation. Subgradient steps raise the price
// of each node that the relaxed tree takes past its cap, and lower the others. The priced costs
// also guide the search for light trees within the caps. Once the bound is near the best of those,
// most edges cannot be in a better one, and are dropped. If a gap stays, the search branches on an
// edge of a node above its cap, depth first.
#include "solver/src/weight/least_weight.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "solver/src/weight/light_tree.h"
#include "solver/src/weight/relaxation.h"
#include "stillwood/random.h"

namespace stillwood::internal {
namespace {

// The trees that agree with some decisions.
struct Branch {
  // An edge, and whether it is forced.
  std::vector<std::pair<Edge, bool>> decisions;
  std::vector<double> price;
  double bound;
};

// The pace of an ascent halves after `patience` steps without a better bound.
struct Schedule {
  int most_steps;
  int patience;
  // The share of the last direction that stays in the next, which damps the zigzag.
  double memory;
};

constexpr Schedule kAtRoot = {.most_steps = 1000, .patience = 15, .memory = 0.5};
constexpr Schedule kInBranch = {.most_steps = 30, .patience = 5, .memory = 0.5};
// The prices that rule out all trees lie in a narrow cone.
constexpr Schedule kWithoutTree = {.most_steps = 100, .patience = 30, .memory = 0.95};

std::vector<WeightedEdge> EdgesOf(const Component& graph, const Weights& weights) {
  std::vector<WeightedEdge> edges;
  edges.reserve(graph.edge_count());
  for (Node u = 0; u < graph.node_count(); ++u) {
    for (const Node v : graph.neighbors(u)) {
      if (graph.original(u) < graph.original(v))
        edges.push_back({u, v, weights(graph.original(u), graph.original(v))});
    }
  }
  return edges;
}

class WeightSearch {
 public:
  WeightSearch(const Component& graph, const Weights& weights, std::vector<Node>& best,
               WorkLimit& limit)
      : graph_(graph), weights_(weights), best_(best), limit_(limit) {
    if (!best.empty()) Offer(best, {});
  }

  // In place of a first tree. The search then ends at the first that it finds.
  void AssumeWeightBelow(double weight) {
    best_weight_ = enough_ = weight;
    takes_any_ = true;
  }

  double Run() {
    Relaxation whole(graph_, EdgesOf(graph_, weights_));
    open_ = {{{}, std::vector<double>(graph_.node_count()), -kInfinity}};
    Explore(whole, kAtRoot);
    while (!open_.empty() && !limit_.IsReached()) {
      Relaxation part = whole;
      for (const auto& [edge, is_forced] : open_.back().decisions) part.Decide(edge, is_forced);
      limit_.Spend(whole.edges().size() * (1 + open_.back().decisions.size() / 16));
      Explore(part, takes_any_ ? kWithoutTree : kInBranch);
    }
    double bound = best_weight_;
    for (const Branch& branch : open_) bound = std::min(bound, branch.bound);
    return weights_.are_whole() ? std::ceil(bound) : bound;
  }

 private:
  static constexpr double kInfinity = std::numeric_limits<double>::infinity();

  // Replaces the last open branch by its two halves, unless it holds no better tree.
  void Explore(Relaxation& relaxation, Schedule schedule) {
    Branch branch = std::move(open_.back());
    open_.pop_back();
    if (branch.bound >= enough_) return;
    Ascend(relaxation, branch, schedule);
    if (branch.bound >= enough_) return;
    const std::optional<Edge> edge = EdgeToDecide(relaxation, branch.price);
    if (!edge) return;
    for (const bool is_forced : {true, false}) {
      open_.push_back(branch);
      open_.back().decisions.emplace_back(*edge, is_forced);
    }
  }

  // Leaves the best prices in the branch, and unless that is closed, the relaxation solved at them.
  void Ascend(Relaxation& relaxation, Branch& branch, Schedule schedule) {
    constexpr double kLeastPace = 1e-3;
    std::vector<double> price = branch.price;
    std::vector<double> direction(price.size());
    double best = -kInfinity;
    double pace = 1;
    for (int step = 0, stalled = 0; step < schedule.most_steps && pace > kLeastPace; ++step) {
      const double bound = Solve(relaxation, price);
      branch.bound = std::max(branch.bound, bound);
      if (bound > best && branch.bound < enough_) {
        best = bound, stalled = 0, branch.price = price;
        if (limit_.left() <= next_look_) LookForTree(relaxation);
        if (bound < enough_) DropEdges(relaxation, price, bound);
      } else if (++stalled == schedule.patience) {
        pace /= 2, stalled = 0;
      }
      if (branch.bound >= enough_) return;
      if (limit_.IsReached() || !MovePrices(relaxation.degrees(), pace * (best_weight_ - bound),
                                            schedule.memory, direction, price)) {
        break;
      }
    }
    if (price != branch.price)
      branch.bound = std::max(branch.bound, Solve(relaxation, branch.price));
    // The best prices may have come since the last look.
    if (branch.decisions.empty() && branch.bound < enough_ && !limit_.IsStopped())
      LookForTree(relaxation);
  }

  double Solve(Relaxation& relaxation, const std::vector<double>& price) {
    const double bound = relaxation.Solve(price);
    limit_.Spend(relaxation.edges().size() + graph_.node_count());
    if (bound < enough_ && IsWithinCaps(relaxation.degrees())) {
      UnrootedForest tree(graph_.node_count());
      for (const WeightedEdge& edge : relaxation.tree()) tree.Link(edge.u, edge.v);
      Offer(tree.Root().parent, {});
    }
    return bound;
  }

  double Overload(const std::vector<Node>& degrees, Node v) const {
    return static_cast<double>(degrees[v]) - graph_.caps()[v];
  }

  bool IsWithinCaps(const std::vector<Node>& degrees) const {
    for (Node v = 0; v < degrees.size(); ++v) {
      if (Overload(degrees, v) > 0) return false;
    }
    return true;
  }

  // Polyak's step towards a bound that is higher by `rise`. Returns false if no price would change.
  bool MovePrices(const std::vector<Node>& degrees, double rise, double memory,
                  std::vector<double>& direction, std::vector<double>& price) const {
    double norm = 0;
    for (Node v = 0; v < price.size(); ++v) {
      direction[v] = Overload(degrees, v) + memory * direction[v];
      if (price[v] == 0) direction[v] = std::max(direction[v], 0.0);
      norm += direction[v] * direction[v];
    }
    if (norm < 1e-3) return false;
    for (Node v = 0; v < price.size(); ++v)
      price[v] = std::max(0.0, price[v] + rise / norm * direction[v]);
    return true;
  }

  // Takes at most about a quarter of the work.
  void LookForTree(const Relaxation& relaxation) {
    const std::int64_t before = limit_.left();
    limit_.Spend(relaxation.edges().size());
    std::optional<std::vector<Node>> tree = GreedyWithinCaps(graph_, relaxation.edges(), limit_);
    if (tree || !best_.empty()) Offer(std::move(tree).value_or(best_), relaxation.edges());
    next_look_ = limit_.left() - 3 * (before - limit_.left());
  }

  void DropEdges(Relaxation& relaxation, const std::vector<double>& price, double bound) const {
    const double rise = enough_ - bound;
    // In a large graph the gap is far more than any one edge.
    const std::vector<WeightedEdge>& edges = relaxation.edges();
    if (edges.back().cost - edges.front().cost >= rise) relaxation.DropEdges(price, rise);
  }

  void Offer(std::vector<Node> parent, std::span<const WeightedEdge> exchanges) {
    const double weight = ExchangeEdges(graph_, weights_, exchanges, parent, limit_);
    if (weight >= best_weight_) return;
    best_ = std::move(parent);
    best_weight_ = weight;
    enough_ = weights_.are_whole() ? std::nextafter(weight - 1, kInfinity)
                                   : weight - 1e-10 * std::abs(weight);
    if (takes_any_) enough_ = -kInfinity, open_.clear();
  }

  // The dearest open edge of the tree at the node that is farthest above its cap, or else whose
  // price takes most off the bound. Nothing if the whole tree is forced.
  std::optional<Edge> EdgeToDecide(const Relaxation& relaxation,
                                   const std::vector<double>& price) const {
    const auto need = [&](Node v) {
      const double overload = Overload(relaxation.degrees(), v);
      return std::pair(std::max(overload, 0.0), std::abs(overload) * price[v]);
    };
    std::optional<Edge> chosen;
    std::pair<double, double> most;
    for (const WeightedEdge& edge : relaxation.tree()) {
      const std::pair<double, double> own = std::max(need(edge.u), need(edge.v));
      if (edge.cost != -kInfinity && own >= most) most = own, chosen = {edge.u, edge.v};
    }
    return chosen;
  }

  const Component& graph_;
  const Weights& weights_;
  std::vector<Node>& best_;
  WorkLimit& limit_;
  double best_weight_ = kInfinity;
  // A bound of this or more leaves no better tree.
  double enough_ = kInfinity;
  bool takes_any_ = false;
  std::vector<Branch> open_;
  std::int64_t next_look_ = std::numeric_limits<std::int64_t>::max();
};

}  // namespace

double LeastWeight(const Component& graph, const Weights& weights, std::vector<Node>& parent,
                   WorkLimit& limit) {
  const double bound = WeightSearch(graph, weights, parent, limit).Run();
  Evert(parent, 0);
  return bound;
}

SearchResult BranchForTree(const Graph& graph, const Caps& caps, WorkLimit& limit) {
  if (limit.IsReached()) return {SearchResult::Outcome::kStopped};
  // With few ties, the relaxed trees come close to one tree.
  constexpr std::uint32_t kWeights = 1000;
  Random random(0);
  std::vector<double> values(graph.edge_count());
  for (double& value : values) value = random.Below(kWeights);
  const Weights weights(graph, values);
  std::vector<Node> renumbered(graph.node_count(), kNoNode);
  const Component component(graph, 0, renumbered, caps);
  std::vector<Node> parent;
  WeightSearch search(component, weights, parent, limit);
  const double too_much = static_cast<double>(kWeights) * graph.node_count();
  search.AssumeWeightBelow(too_much);
  const double bound = search.Run();
  if (parent.empty())
    return {bound < too_much ? SearchResult::Outcome::kStopped
                             : SearchResult::Outcome::kImpossible};
  SearchResult found = {SearchResult::Outcome::kFound};
  for (Node v = 0; v < parent.size(); ++v) {
    if (parent[v] != kNoNode)
      found.edges.push_back({component.original(v), component.original(parent[v])});
  }
  return found;
}

}  // namespace stillwood::internal

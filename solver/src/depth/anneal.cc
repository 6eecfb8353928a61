// Simulated annealing among the trees within the caps. A node at depth d costs b^d, so the deepest
// weigh most, and a move changes the cost only along the ancestors of its nodes.
//
// A move hangs a node from a random neighbour. If that has no room, one of its children moves on,
// and so on for a few steps. Each run cools from the best tree so far, and is twice as long as the
// one before.
#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "solver/src/depth/depth.h"
#include "stillwood/random.h"

namespace stillwood::internal {
namespace {

class Annealing {
 public:
  Annealing(const Component& graph, std::vector<Node> parent, double base, Random& random)
      : graph_(graph),
        base_(base),
        random_(random),
        parent_(std::move(parent)),
        children_(graph.node_count()),
        cost_(graph.node_count()) {
    for (Node v = 1; v < graph.node_count(); ++v) children_[parent_[v]].push_back(v);
  }

  const std::vector<Node>& parent() const { return parent_; }

  // Works out the costs afresh, as rounding errors add up. Returns the depth.
  Node Measure() {
    order_ = {0};
    for (std::size_t next = 0; next < order_.size(); ++next) {
      for (const Node child : children_[order_[next]]) order_.push_back(child);
    }
    std::ranges::fill(cost_, 1);
    for (std::size_t i = order_.size(); i-- > 1;)
      cost_[parent_[order_[i]]] += base_ * cost_[order_[i]];
    return Depth(order_.back());
  }

  // At that temperature, a move may raise the cost by about that share.
  void Step(double temperature) {
    const Node v = random_.OneIn(4) ? CostlyNode() : 1 + random_.Below(graph_.node_count() - 1);
    const Node left = parent_[v];
    const double before = cost_[0];
    moves_.clear();
    // If the old parent follows, their edge is turned round, and the one above it goes.
    const bool within_caps =
        Hang(v, RandomNeighbor(v)) && (left == 0 || !random_.OneIn(8) || Hang(left, v));
    if (within_caps && (cost_[0] <= before ||
                        cost_[0] < before * (1 - temperature * std::log(1 - random_.Fraction())))) {
      return;
    }
    for (; !moves_.empty(); moves_.pop_back()) SetParent(moves_.back().u, moves_.back().v);
  }

  std::size_t TakeSteps() { return std::exchange(steps_, 0); }

 private:
  Node RandomNeighbor(Node v) { return graph_.neighbors(v)[random_.Below(graph_.degree(v))]; }
  Node Degree(Node v) const { return static_cast<Node>(children_[v].size()) + Node{v != 0}; }

  // Any node on a way down that leans towards the costly subtrees.
  Node CostlyNode() {
    Node chosen = 0;
    for (Node v = 0, length = 1; !children_[v].empty(); ++length) {
      double left = random_.Fraction() * (cost_[v] - 1) / base_;
      steps_ += children_[v].size();
      v = *std::find_if(children_[v].begin(), children_[v].end() - 1,
                        [&](Node child) { return (left -= cost_[child]) < 0; });
      if (random_.OneIn(length)) chosen = v;
    }
    return chosen;
  }

  // kNoNode if the way to the root leads through `avoided`.
  Node Depth(Node v, Node avoided = kNoNode) {
    Node depth = 0;
    for (; v != 0 && v != avoided; v = parent_[v]) ++depth;
    steps_ += depth + 1;
    return v == avoided ? kNoNode : depth;
  }

  // Returns false if it leaves a node above its cap, or makes no move.
  bool Hang(Node v, Node u) {
    constexpr int kLongestChain = 3;
    if (u == parent_[v] || Depth(u, v) == kNoNode) return false;
    const Node freed = parent_[v];
    for (int length = 0; length < kLongestChain && u != kNoNode; ++length) {
      moves_.push_back({v, parent_[v]});
      SetParent(v, u);
      if (Degree(u) <= graph_.caps()[u]) return true;
      // The last child is the new one.
      if (children_[u].size() == 1) return false;
      v = children_[u][random_.Below(static_cast<Node>(children_[u].size()) - 1)];
      u = NextParent(v, freed);
    }
    return false;
  }

  // The best of a few: one with room if there is any, and then the highest.
  Node NextParent(Node v, Node freed) {
    constexpr int kDraws = 4;
    std::pair<bool, Node> best = {true, kNoNode};
    Node chosen = kNoNode;
    const auto consider = [&](Node u) {
      const bool is_full = Degree(u) >= graph_.caps()[u];
      if (u == parent_[v] || is_full > best.first) return;
      const std::pair rank = {is_full, Depth(u, v)};
      if (rank.second != kNoNode && rank < best) best = rank, chosen = u;
    };
    if (graph_.HasEdge(v, freed)) consider(freed);
    for (int draw = 0; draw < kDraws; ++draw) consider(RandomNeighbor(v));
    return chosen;
  }

  void SetParent(Node v, Node u) {
    auto& siblings = children_[parent_[v]];
    steps_ += siblings.size();
    *std::ranges::find(siblings, v) = siblings.back();
    siblings.pop_back();
    AddAbove(v, -cost_[v]);
    parent_[v] = u;
    children_[u].push_back(v);
    AddAbove(v, cost_[v]);
  }

  void AddAbove(Node v, double cost) {
    for (; v != 0; ++steps_) {
      v = parent_[v];
      cost_[v] += cost *= base_;
    }
  }

  const Component& graph_;
  const double base_;
  Random& random_;
  std::vector<Node> parent_;
  std::vector<absl::InlinedVector<Node, 4>> children_;
  // Of each subtree, with depths from its top.
  std::vector<double> cost_;
  // Those of this step: a node and its old parent.
  std::vector<Edge> moves_;
  std::vector<Node> order_;
  std::size_t steps_ = 0;
};

}  // namespace

Node AnnealDepth(const Component& graph, Node depth, Node bound, std::vector<Node>& parent,
                 WorkLimit& limit) {
  const Node n = graph.node_count();
  Random random(0);
  const std::int64_t most_sweeps = std::int64_t{64} * n;
  for (std::int64_t sweeps = 2; sweeps <= most_sweeps && depth > bound; sweeps *= 2) {
    // A run that cannot cool down is of no use.
    if (sweeps * n * depth * 4 > limit.left()) break;
    const double hottest = 4.0 / n;
    const double coldest = 0.1 / n;
    // About 3, but less in a deep tree, whose last levels would drown all others.
    const double base = std::exp(std::min(1.1, 20.0 / depth));
    Annealing annealing(graph, parent, base, random);
    annealing.Measure();
    for (std::int64_t sweep = 0; sweep < sweeps && depth > bound; ++sweep) {
      if (limit.IsReached()) return depth;
      const double progress = static_cast<double>(sweep) / static_cast<double>(sweeps);
      const double temperature = hottest * std::pow(coldest / hottest, progress);
      for (Node step = 0; step < n; ++step) annealing.Step(temperature);
      if (const Node now = annealing.Measure(); now <= depth)
        depth = now, parent = annealing.parent();
      limit.Spend(annealing.TakeSteps() + n);
    }
  }
  return depth;
}

}  // namespace stillwood::internal

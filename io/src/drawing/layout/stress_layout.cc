// Stochastic gradient descent on the sparse stress model: each node keeps its distance to the nodes
// nearby and to a few pivots, each of which stands in for the region around it.
#include "io/src/drawing/layout/stress_layout.h"

#include <numeric>

#include "stillwood/random.h"

namespace stillwood::internal {
namespace {

void CountHops(const Graph& graph, Node source, std::vector<Node>& hops) {
  hops.assign(graph.node_count(), kNoNode);
  hops[source] = 0;
  std::vector<Node> queue = {source};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Node w : graph.neighbors(queue[next])) {
      if (hops[w] != kNoNode) continue;
      hops[w] = hops[queue[next]] + 1;
      queue.push_back(w);
    }
  }
}

struct Pivot {
  Node node;
  std::vector<Node> hops = {};
  // For each distance, how strongly a node that far away keeps it.
  std::vector<double> weights = {};
};

// A pivot speaks for the nodes of its region that lie at most half as far from it as the listener.
void WeighPivots(std::span<Pivot> pivots, std::span<const Node> region) {
  for (Pivot& pivot : pivots) pivot.weights.resize(std::ranges::max(pivot.hops) + 1);
  for (Node v = 0; v < region.size(); ++v) ++pivots[region[v]].weights[pivots[region[v]].hops[v]];
  for (Pivot& pivot : pivots) {
    std::vector<double> within(pivot.weights.size());
    std::partial_sum(pivot.weights.begin(), pivot.weights.end(), within.begin());
    for (Node hops = 1; hops < within.size(); ++hops) {
      pivot.weights[hops] = within[hops / 2] / hops / hops;
    }
  }
}

// Each pivot is far from those before it. Drawing it by lot keeps them from all being outliers.
std::vector<Pivot> ChoosePivots(const Graph& graph, Node count, Random& random) {
  std::vector<Pivot> pivots;
  std::vector<Node> nearest(graph.node_count(), graph.node_count());
  std::vector<Node> region(graph.node_count());
  for (Node index = 0; index < count; ++index) {
    std::uint64_t lot =
        random.Next() % std::reduce(nearest.begin(), nearest.end(), std::uint64_t{});
    Node node = 0;
    while (lot >= nearest[node]) lot -= nearest[node++];
    Pivot& pivot = pivots.emplace_back(Pivot{node});
    CountHops(graph, node, pivot.hops);
    for (Node v = 0; v < graph.node_count(); ++v) {
      if (pivot.hops[v] >= nearest[v]) continue;
      nearest[v] = pivot.hops[v];
      region[v] = index;
    }
  }
  WeighPivots(pivots, region);
  return pivots;
}

class StressDescent {
 public:
  StressDescent(const Graph& graph, Node max_pivots)
      : graph_(graph),
        pivots_(ChoosePivots(graph, std::min(max_pivots, graph.node_count()), random_)),
        points_(graph.node_count()) {}

  std::vector<Point> Run() && {
    constexpr int kEpochs = 40;
    constexpr double kLastRate = 0.02;
    const auto reach = static_cast<double>(pivots_[0].weights.size());
    for (Point& point : points_) point = Point{random_.Fraction(), random_.Fraction()} * reach;
    rate_ = reach * reach;
    const double decay = std::pow(kLastRate / rate_, 1.0 / (kEpochs - 1));
    for (int epoch = 0; epoch < kEpochs; ++epoch, rate_ *= decay) {
      random_.Shuffle(std::span(pivots_));
      for (const Pivot& pivot : pivots_) FollowPivot(pivot);
      for (Node v = 0; v < graph_.node_count(); ++v) FollowNearby(v);
    }
    return std::move(points_);
  }

 private:
  void FollowPivot(const Pivot& pivot) {
    for (Node v = 0; v < graph_.node_count(); ++v) {
      const Node hops = pivot.hops[v];
      if (hops > 1) KeepDistance(v, pivot.node, hops, pivot.weights[hops]);
    }
  }

  // Nodes two hops away can be too many, so a few are sampled. They fan out a node's branches.
  void FollowNearby(Node v) {
    constexpr int kSamples = 4;
    for (int sample = 0; sample < kSamples && pivots_.size() < graph_.node_count(); ++sample) {
      const Node w = AnyNeighbor(AnyNeighbor(v));
      if (w != v && !graph_.HasEdge(v, w)) KeepDistance(v, w, 2, 0.25);
    }
    for (const Node w : graph_.neighbors(v)) KeepDistance(v, w, 1, 1);
  }

  Node AnyNeighbor(Node v) { return graph_.neighbors(v)[random_.Below(graph_.degree(v))]; }

  void KeepDistance(Node v, Node from, double distance, double weight) {
    const Point away = points_[v] - points_[from];
    const double length = Length(away);
    if (length > 0)
      points_[v] += away * (std::min(weight * rate_, 1.0) * (distance / length - 1) / 2);
  }

  const Graph& graph_;
  Random random_{1};
  std::vector<Pivot> pivots_;
  std::vector<Point> points_;
  double rate_ = 0;
};

}  // namespace

std::vector<Point> LayOutByStress(const Graph& graph, Node max_pivots) {
  return StressDescent(graph, max_pivots).Run();
}

}  // namespace stillwood::internal

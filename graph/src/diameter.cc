// Takes and Kosters's method. A search from v gives its eccentricity e, and so shows that of a node
// at distance d to lie between max(d, e - d) and e + d. Searches start in turn from the node that
// may be the most central and the one that may be the most remote, until none can beat the best.
#include "graph/src/diameter.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace stillwood::internal {
namespace {

class DiameterSearch {
 public:
  explicit DiameterSearch(const Graph& graph)
      : graph_(graph),
        distance_(graph.node_count(), kNoNode),
        least_(graph.node_count()),
        most_(graph.node_count(), kNoNode) {}

  std::optional<Node> Find() {
    for (Node v = 0; v < graph_.node_count(); ++v) {
      if (most_[v] == kNoNode && !SettleComponentOf(v)) return std::nullopt;
    }
    return diameter_;
  }

 private:
  bool SettleComponentOf(Node first) {
    constexpr int kLeastSearches = 64;
    constexpr std::uint64_t kMostSteps = 1 << 28;
    SearchFrom(first, graph_.node_count());
    const std::vector<Node> nodes = reached_;
    if (std::ranges::all_of(nodes, [&](Node v) { return graph_.degree(v) == 2; })) return true;
    for (int searches = 1;; ++searches) {
      const Node remote = std::ranges::max(nodes, {}, [&](Node v) { return most_[v]; });
      if (most_[remote] <= diameter_) return true;
      if (searches >= kLeastSearches && steps_ > kMostSteps) return false;
      const auto centrality = [&](Node v) { return std::pair(least_[v] == most_[v], least_[v]); };
      SearchFrom(searches % 2 == 1 ? remote : std::ranges::min(nodes, {}, centrality),
                 nodes.size());
    }
  }

  // It ends once it has reached `size` nodes, which spares most edges of a dense graph.
  void SearchFrom(Node source, std::size_t size) {
    reached_ = {source};
    distance_[source] = 0;
    for (std::size_t i = 0; i < reached_.size() && reached_.size() < size; ++i) {
      const Node v = reached_[i];
      steps_ += graph_.degree(v);
      for (const Node u : graph_.neighbors(v)) {
        if (distance_[u] != kNoNode) continue;
        distance_[u] = distance_[v] + 1;
        reached_.push_back(u);
      }
    }
    const Node eccentricity = distance_[reached_.back()];
    diameter_ = std::max(diameter_, eccentricity);
    steps_ += reached_.size();
    for (const Node v : reached_) {
      least_[v] = std::max({least_[v], distance_[v], eccentricity - distance_[v]});
      most_[v] = std::min(most_[v], eccentricity + distance_[v]);
      distance_[v] = kNoNode;
    }
  }

  const Graph& graph_;
  std::vector<Node> distance_;
  // Bounds on each node's eccentricity.
  std::vector<Node> least_;
  std::vector<Node> most_;
  std::vector<Node> reached_;
  Node diameter_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace

std::optional<Node> DiameterOf(const Graph& graph) { return DiameterSearch(graph).Find(); }

}  // namespace stillwood::internal

#include "runtime/src/registers/clustering.h"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <span>
#include <utility>

#include "graph/src/threads.h"

namespace stillwood::internal {
namespace {

void MoveAll(std::vector<Node>& from, std::vector<Node>& to) {
  to.insert(to.end(), from.begin(), from.end());
  from.clear();
}

// One thread's work. Whichever takes a node first places it.
class alignas(64) Grower {
 public:
  Grower(const Graph& graph, std::size_t cluster_size, std::span<std::atomic<bool>> taken)
      : graph_(graph),
        cluster_size_(cluster_size),
        hub_degree_(HubDegree(graph.node_count(), graph.edge_count())),
        taken_(taken) {}

  // A cluster that runs out of neighbours stays open for the next seed.
  void GrowFrom(Node seed) {
    std::size_t next = open_.size();
    Place(seed);
    for (; next < open_.size(); ++next) {
      for (const Node u : graph_.neighbors(open_[next])) {
        if (open_.size() < cluster_size_) Place(u);
      }
      if (open_.size() == cluster_size_) break;
    }
    if (open_.size() < cluster_size_) return;
    rim_.insert(rim_.end(), open_.begin() + static_cast<std::ptrdiff_t>(next), open_.end());
    MoveAll(open_, full_);
  }

  // `rim` gets the placed nodes that may still have a neighbour to place.
  void HandOver(Clustering& result, std::vector<Node>& rim) {
    MoveAll(full_, result.order);
    MoveAll(hubs_, result.hubs);
    MoveAll(rim_, rim);
  }

  void HandOverOpenCluster(Clustering& result) { MoveAll(open_, result.order); }

 private:
  void Place(Node v) {
    constexpr auto kRelaxed = std::memory_order_relaxed;
    if (taken_[v].load(kRelaxed) || taken_[v].exchange(true, kRelaxed)) return;
    if (graph_.degree(v) <= hub_degree_) return open_.push_back(v);
    hubs_.push_back(v);
    rim_.push_back(v);
  }

  const Graph& graph_;
  std::size_t cluster_size_;
  std::size_t hub_degree_;
  std::span<std::atomic<bool>> taken_;
  std::vector<Node> open_;
  std::vector<Node> full_;
  std::vector<Node> hubs_;
  std::vector<Node> rim_;
};

}  // namespace

std::size_t HubDegree(Node node_count, std::size_t edge_count) {
  return std::max<std::size_t>(32, 16 * edge_count / (node_count + 1));
}

Clustering Cluster(const Graph& graph, std::size_t cluster_size, const std::vector<bool>& skipped) {
  std::vector<std::atomic<bool>> taken(skipped.begin(), skipped.end());
  const auto threads =
      static_cast<std::uint32_t>(graph.edge_count() >= kWorthThreads ? AvailableThreads() : 1);
  std::vector<Grower> growers(threads, Grower(graph, cluster_size, taken));
  Clustering result;
  result.order.reserve(graph.node_count());
  std::vector<Node> rim;
  for (Node least = 0; least < graph.node_count(); ++least) {
    if (taken[least].load(std::memory_order_relaxed)) continue;
    growers[0].GrowFrom(least);
    growers[0].HandOver(result, rim);
    // One ring of clusters after another, with a stretch of the rim for each thread.
    while (!rim.empty()) {
      const std::vector<Node> inner = std::exchange(rim, {});
      const std::size_t stretch = inner.size() / threads + 1;
      ParallelFor(threads, inner.size() * cluster_size / 8, [&](std::uint32_t thread) {
        const std::size_t end = std::min(inner.size(), (thread + 1) * stretch);
        for (std::size_t i = thread * stretch; i < end; ++i) {
          for (const Node seed : graph.neighbors(inner[i])) growers[thread].GrowFrom(seed);
        }
      });
      for (Grower& grower : growers) grower.HandOver(result, rim);
    }
  }
  for (Grower& grower : growers) grower.HandOverOpenCluster(result);
  return result;
}

}  // namespace stillwood::internal

#include "cluster/src/graph/distributed_graph.h"

#include <deque>
#include <numeric>

namespace stillwood::internal::mpi {

DistributedGraph::DistributedGraph(const Distribution& distribution, std::vector<Edge> edges)
    : distribution_(distribution), offsets_(std::size_t{distribution.size()} + 1) {
  // From the index of a node here to a neighbour.
  std::deque<Edge> arcs;
  distribution.SendToHomes<Node>(
      edges.size(),
      [&](std::size_t i, auto send) {
        const auto [u, v] = edges[i];
        if (u == v) return;
        send(u, v);
        send(v, u);
      },
      [&](std::size_t i, Node v) { arcs.push_back({static_cast<Node>(i), v}); });
  edges = std::vector<Edge>();

  // Each offset starts at the end of its row and is counted down to the row's start.
  for (const Edge arc : arcs) ++offsets_[arc.u];
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  neighbors_.resize(arcs.size());
  for (const Edge arc : arcs) neighbors_[--offsets_[arc.u]] = arc.v;
  arcs.clear();

  Node* const rows = neighbors_.data();
  std::size_t kept = 0;
  for (std::size_t i = 0; i < distribution.size(); ++i) {
    Node* const row = rows + std::exchange(offsets_[i], kept);
    std::sort(row, rows + offsets_[i + 1]);
    for (const Node v : std::span(row, std::unique(row, rows + offsets_[i + 1]))) rows[kept++] = v;
  }
  offsets_.back() = kept;
  neighbors_.resize(kept);
  neighbors_.shrink_to_fit();
  edge_count_ = world().Sum(kept) / 2;
}

DistributedGraph DistributedGraph::Scatter(const World& world, const Graph& whole) {
  return {Distribution(world, static_cast<Node>(world.Max(whole.node_count()))), whole.Edges()};
}

Graph DistributedGraph::Gather() const {
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < distribution_.size(); ++i) {
    for (const Node v : neighbors(i)) {
      if (distribution_.node(i) < v) edges.push_back({distribution_.node(i), v});
    }
  }
  edges = GatherToRoot(world(), edges);
  return ValueOrRaise(Graph::FromEdges(world().is_root() ? node_count() : 0, edges));
}

}  // namespace stillwood::internal::mpi

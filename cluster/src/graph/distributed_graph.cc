#include "stillwood/internal/mpi/spread_graph.h"

#include <deque>
#include <numeric>

namespace stillwood::internal::mpi {

SpreadGraph::SpreadGraph(const Homes& homes, std::vector<Edge> edges)
    : homes_(homes), offsets_(std::size_t{homes.size()} + 1) {
  // From the index of a node here to a neighbour.
  std::deque<Edge> arcs;
  homes.Tell<Node>(
      edges.size(),
      [&](std::size_t i, auto tell) {
        const auto [u, v] = edges[i];
        if (u == v) return;
        tell(u, v);
        tell(v, u);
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
  for (std::size_t i = 0; i < homes.size(); ++i) {
    Node* const row = rows + std::exchange(offsets_[i], kept);
    std::sort(row, rows + offsets_[i + 1]);
    for (const Node v : std::span(row, std::unique(row, rows + offsets_[i + 1]))) rows[kept++] = v;
  }
  offsets_.back() = kept;
  neighbors_.resize(kept);
  neighbors_.shrink_to_fit();
  edge_count_ = world().Sum(kept) / 2;
}

SpreadGraph SpreadGraph::Deal(const World& world, const Graph& whole) {
  return {Homes(world, static_cast<Node>(world.Max(whole.node_count()))), whole.Edges()};
}

Graph SpreadGraph::Gather() const {
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < homes_.size(); ++i) {
    for (const Node v : neighbors(i)) {
      if (homes_.node(i) < v) edges.push_back({homes_.node(i), v});
    }
  }
  edges = Collect(world(), edges);
  return ValueOrRaise(Graph::FromEdges(world().leads() ? node_count() : 0, edges));
}

}  // namespace stillwood::internal::mpi

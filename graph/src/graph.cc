#include "stillwood/graph.h"

#include <algorithm>
#include <numeric>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "graph/src/parallel_for.h"

namespace stillwood {

absl::StatusOr<Graph> Graph::FromEdges(Node node_count, std::span<const Edge> edges) {
  if (node_count > kMaxNodes) {
    return absl::InvalidArgumentError(
        absl::StrCat(node_count, " nodes are more than the limit of ", kMaxNodes));
  }
  Graph graph;
  std::vector<std::size_t>& offsets = graph.offsets_;
  offsets.assign(std::size_t{node_count} + 1, 0);
  for (const auto [u, v] : edges) {
    if (std::max(u, v) >= node_count) {
      return absl::InvalidArgumentError(absl::StrCat(
          "the edge ", u, " ", v, " names a node outside a graph of ", node_count, " nodes"));
    }
    if (u == v) continue;
    ++offsets[u];
    ++offsets[v];
  }
  // Each offset starts at the end of its row and is counted down to the row's start.
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  graph.neighbors_.resize(offsets.back());
  Node* const rows = graph.neighbors_.data();
  // In a large graph each write misses the cache, first at the offset and then in the row.
  constexpr std::size_t kAhead = 8;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (i + 2 * kAhead < edges.size()) {
      for (const Node Edge::* end : {&Edge::u, &Edge::v}) {
        __builtin_prefetch(&offsets[edges[i + 2 * kAhead].*end]);
        __builtin_prefetch(rows + offsets[edges[i + kAhead].*end]);
      }
    }
    const auto [u, v] = edges[i];
    if (u == v) continue;
    rows[--offsets[u]] = v;
    rows[--offsets[v]] = u;
  }

  std::vector<Node> distinct(node_count);
  internal::ParallelFor(node_count, edges.size(), [&](Node v) {
    Node* const row = rows + offsets[v];
    std::sort(row, rows + offsets[v + 1]);
    distinct[v] = static_cast<Node>(std::unique(row, rows + offsets[v + 1]) - row);
  });
  std::size_t kept = 0;
  for (Node v = 0; v < node_count; ++v) {
    if (offsets[v] != kept) std::copy_n(rows + offsets[v], distinct[v], rows + kept);
    offsets[v] = kept;
    kept += distinct[v];
  }
  offsets.back() = kept;
  graph.neighbors_.resize(kept);
  graph.neighbors_.shrink_to_fit();
  return graph;
}

bool Graph::HasEdge(Node u, Node v) const {
  return u < node_count() && std::ranges::binary_search(neighbors(u), v);
}

std::vector<Edge> Graph::Edges() const {
  std::vector<Edge> edges;
  edges.reserve(edge_count());
  for (Node u = 0; u < node_count(); ++u) {
    for (const Node v : neighbors(u)) {
      if (u < v) edges.push_back({u, v});
    }
  }
  return edges;
}

}  // namespace stillwood

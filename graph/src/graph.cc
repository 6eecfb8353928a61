#include "stillwood/graph.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "graph/src/threads.h"

namespace stillwood {
namespace {

// Calls `visit(arcs)` on both directions of each edge but the loops, a batch at a time. Each thread
// scans all edges for the arcs that start in its own range of nodes, so none shares a row.
void ForEachArcBatch(Node node_count, std::span<const Edge> edges, const auto& visit) {
  // With more, the scans would cost more than the cache misses that they spread.
  constexpr int kMaxRanges = 8;
  constexpr std::size_t kBatch = 1024;
  const auto ranges = static_cast<Node>(edges.size() < internal::kWorthThreads
                                            ? 1
                                            : std::min(internal::AvailableThreads(), kMaxRanges));
  const Node size = node_count / ranges + 1;
  internal::ParallelFor(ranges, edges.size(), [&](Node range) {
    std::array<Edge, 2 * kBatch> arcs;
    for (std::size_t start = 0; start < edges.size(); start += kBatch) {
      std::size_t count = 0;
      for (const auto [u, v] : edges.subspan(start, std::min(kBatch, edges.size() - start))) {
        if (u == v) continue;
        arcs[count] = {u, v};
        count += u - range * size < size ? 1 : 0;
        arcs[count] = {v, u};
        count += v - range * size < size ? 1 : 0;
      }
      visit(std::span(arcs).first(count));
    }
  });
}

}  // namespace

absl::StatusOr<Graph> Graph::FromEdges(Node node_count, std::span<const Edge> edges) {
  if (node_count > kMaxNodes) {
    return absl::InvalidArgumentError(
        absl::StrCat(node_count, " nodes are more than the limit of ", kMaxNodes));
  }
  for (const auto [u, v] : edges) {
    if (std::max(u, v) >= node_count) {
      return absl::InvalidArgumentError(absl::StrCat(
          "the edge ", u, " ", v, " names a node outside a graph of ", node_count, " nodes"));
    }
  }
  Graph graph;
  std::vector<std::size_t>& offsets = graph.offsets_;
  offsets.assign(std::size_t{node_count} + 1, 0);
  ForEachArcBatch(node_count, edges, [&](std::span<const Edge> arcs) {
    for (const Edge arc : arcs) ++offsets[arc.u];
  });
  // Each offset starts at the end of its row and is counted down to the row's start.
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  graph.neighbors_.resize(offsets.back());
  Node* const rows = graph.neighbors_.data();
  ForEachArcBatch(node_count, edges, [&](std::span<const Edge> arcs) {
    // In a large graph each write misses the cache, first at the offset and then in the row.
    constexpr std::size_t kAhead = 16;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      if (i + 2 * kAhead < arcs.size()) __builtin_prefetch(&offsets[arcs[i + 2 * kAhead].u]);
      if (i + kAhead < arcs.size()) __builtin_prefetch(rows + offsets[arcs[i + kAhead].u] - 1);
      rows[--offsets[arcs[i].u]] = arcs[i].v;
    }
  });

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
  if (kept < graph.neighbors_.capacity() / 16 * 15) graph.neighbors_.shrink_to_fit();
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

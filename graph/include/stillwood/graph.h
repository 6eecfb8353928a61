// A simple undirected graph in compressed sparse rows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "absl/status/statusor.h"

namespace stillwood {

// Nodes are numbered from 0. The numbers order the identities: node 0 has the least.
using Node = std::uint32_t;
inline constexpr Node kNoNode = std::numeric_limits<Node>::max();

struct Edge {
  Node u;
  Node v;

  friend auto operator<=>(const Edge&, const Edge&) = default;
};

// Immutable, so any number of threads may read one graph.
class Graph {
 public:
  static constexpr Node kMaxNodes = Node{1} << 30;

  Graph() = default;

  // Drops self-loops and repeated edges. Fails if an edge names a node past `node_count`.
  static absl::StatusOr<Graph> FromEdges(Node node_count, std::span<const Edge> edges);

  Node node_count() const { return static_cast<Node>(offsets_.size() - 1); }
  std::size_t edge_count() const { return neighbors_.size() / 2; }

  // In rising order.
  std::span<const Node> neighbors(Node v) const {
    return {neighbors_.data() + offsets_[v], neighbors_.data() + offsets_[v + 1]};
  }
  Node degree(Node v) const { return static_cast<Node>(offsets_[v + 1] - offsets_[v]); }

  // False if either is no node of this graph.
  bool HasEdge(Node u, Node v) const;

  // Each edge once, with u < v, in rising order.
  std::vector<Edge> Edges() const;

 private:
  std::vector<std::size_t> offsets_ = {0};
  std::vector<Node> neighbors_;
};

}  // namespace stillwood

// A simple undirected graph of which each rank holds the rows of the nodes at home there.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cluster/src/mpi/distribution.h"
#include "stillwood/graph.h"

namespace stillwood::internal::mpi {

class DistributedGraph {
 public:
  // Each rank brings any edges of the graph. Drops self-loops and repeated edges.
  DistributedGraph(const Distribution& distribution, std::vector<Edge> edges);

  // From the whole graph on rank 0, and an empty one elsewhere.
  static DistributedGraph Scatter(const World& world, const Graph& whole);

  const World& world() const { return distribution_.world(); }
  const Distribution& distribution() const { return distribution_; }
  Node node_count() const { return distribution_.node_count(); }
  std::uint64_t edge_count() const { return edge_count_; }

  // Of the node `distribution().node(index)`, in rising order.
  std::span<const Node> neighbors(std::size_t index) const {
    return {neighbors_.data() + offsets_[index], neighbors_.data() + offsets_[index + 1]};
  }
  bool HasNeighbor(std::size_t index, Node v) const {
    return std::ranges::binary_search(neighbors(index), v);
  }

  // Calls `receive(index, u, value)` for each node at home here and each of its neighbours u, with
  // the value of u. The values are by home.
  template <class T>
  void ExchangeWithNeighbors(const std::vector<T>& values, auto receive) const {
    struct Message {
      Node from;
      T value;
    };
    distribution_.SendToHomes<Message>(
        distribution_.size(),
        [&](std::size_t i, auto send) {
          for (const Node v : neighbors(i)) send(v, {distribution_.node(i), values[i]});
        },
        [&](std::size_t i, const Message& message) { receive(i, message.from, message.value); });
  }

  // The whole graph on rank 0, and an empty one elsewhere.
  Graph Gather() const;

 private:
  Distribution distribution_;
  std::vector<std::size_t> offsets_;
  std::vector<Node> neighbors_;
  std::uint64_t edge_count_ = 0;
};

}  // namespace stillwood::internal::mpi

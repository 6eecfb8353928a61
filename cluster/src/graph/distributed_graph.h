// A simple undirected graph of which each rank holds the rows of the nodes at home there.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "stillwood/graph.h"
#include "stillwood/internal/mpi/homes.h"

namespace stillwood::internal::mpi {

class SpreadGraph {
 public:
  // Each rank brings any edges of the graph. Drops self-loops and repeated edges.
  SpreadGraph(const Homes& homes, std::vector<Edge> edges);

  // From the whole graph on rank 0, and an empty one elsewhere.
  static SpreadGraph Deal(const World& world, const Graph& whole);

  const World& world() const { return homes_.world(); }
  const Homes& homes() const { return homes_; }
  Node node_count() const { return homes_.node_count(); }
  std::uint64_t edge_count() const { return edge_count_; }

  // Of the node `homes().node(index)`, in rising order.
  std::span<const Node> neighbors(std::size_t index) const {
    return {neighbors_.data() + offsets_[index], neighbors_.data() + offsets_[index + 1]};
  }
  bool HasNeighbor(std::size_t index, Node v) const {
    return std::ranges::binary_search(neighbors(index), v);
  }

  // Calls `meet(index, u, value)` for each node at home here and each of its neighbours u, with
  // the value of u. The values are by home.
  template <class T>
  void MeetNeighbors(const std::vector<T>& values, auto meet) const {
    struct Greeting {
      Node from;
      T value;
    };
    homes_.Tell<Greeting>(
        homes_.size(),
        [&](std::size_t i, auto tell) {
          for (const Node v : neighbors(i)) tell(v, {homes_.node(i), values[i]});
        },
        [&](std::size_t i, const Greeting& greeting) { meet(i, greeting.from, greeting.value); });
  }

  // The whole graph on rank 0, and an empty one elsewhere.
  Graph Gather() const;

 private:
  Homes homes_;
  std::vector<std::size_t> offsets_;
  std::vector<Node> neighbors_;
  std::uint64_t edge_count_ = 0;
};

}  // namespace stillwood::internal::mpi

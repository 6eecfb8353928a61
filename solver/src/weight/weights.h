// The weights of a graph's edges, in the unit that suits a search. If they are decimals with few
// digits, that is their greatest common divisor. Then sums are exact, and bounds round up.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

class Weights {
 public:
  // Keeps references to both. The values are in the order of Graph::Edges.
  Weights(const Graph& graph, std::span<const double> values);

  bool are_whole() const { return are_whole_; }
  // In units. An edge to a node past the graph's is a hub's.
  double operator()(Node u, Node v) const;
  // No edge is lighter.
  double at_hub() const { return at_hub_; }

  double FromUnits(double units) const { return units * divisor_ / scale_; }

 private:
  bool ScalesToWholeNumbers(double scale);
  double ToUnits(double value) const;

  const Graph& graph_;
  std::span<const double> values_;
  // By node: where its edges to greater nodes end.
  std::vector<std::size_t> ends_;
  bool are_whole_ = false;
  double scale_ = 1;
  double divisor_ = 1;
  double at_hub_ = 0;
};

}  // namespace stillwood::internal

// The Lagrangian relaxation of the caps. Each node has a price, and an edge costs its weight and
// the prices of its ends. The cheapest spanning tree, less each node's price times its cap, weighs
// no more than any tree within the caps.
#pragma once

#include <vector>

#include "solver/src/bounds/component.h"

namespace stillwood::internal {

struct WeightedEdge {
  Node u;
  Node v;
  double weight;
  // With the prices, and minus infinity for an edge that is forced.
  double cost = 0;
};

class Relaxation {
 public:
  // Keeps a reference to the graph.
  Relaxation(const Component& graph, std::vector<WeightedEdge> edges);

  // From now on, it speaks only of the trees with this edge, or without. It must be open.
  void Decide(Edge edge, bool is_forced);

  // The bound at these prices, none of which is negative. Infinite if no spanning tree is left.
  double Solve(const std::vector<double>& price);

  // These are about the last Solve. The first two are by rising cost.
  const std::vector<WeightedEdge>& edges() const { return by_cost_; }
  const std::vector<WeightedEdge>& tree() const { return tree_; }
  const std::vector<Node>& degrees() const { return degrees_; }
  // Drops each edge that would raise the bound by this positive amount, or more.
  void DropEdges(const std::vector<double>& price, double rise);

 private:
  void SortByCost(const std::vector<double>& price);

  const Component& graph_;
  std::vector<WeightedEdge> forced_;
  // By rising weight.
  std::vector<WeightedEdge> open_;
  std::vector<WeightedEdge> by_cost_;
  std::vector<WeightedEdge> tree_;
  std::vector<Node> degrees_;
};

}  // namespace stillwood::internal

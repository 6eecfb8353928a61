// A protocol's parameters: data members that the commands fill in, from `--set` or from the graph.
//
//   struct ShortestPaths {
//     NamedNode root;
//     EdgeWeights weight;
//     STILLWOOD_PARAMETERS(root, weight)
//
// A parameter is a bool, an integer, a double, an Id, or one of the classes below. These answer
// only for the node that a view shows, so they suit anonymous protocols too. All are cheap to copy.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <tuple>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/view.h"

namespace stillwood {

namespace internal {
Node NodeIn(const auto& view) { return NodeOf(Unmask::IdOf(view)); }
}  // namespace internal

// A distinguished node, such as a root. The commands make it the least unless it is set.
class NamedNode {
 public:
  NamedNode() = default;
  explicit NamedNode(Node v) : id_(IdOf(v)) {}

  // Takes a view or a neighbour.
  bool Is(const auto& node) const {
    if (id_ == kNoId) internal::BreakRule("used a NamedNode that is not set; is it a parameter?");
    return internal::Unmask::IdOf(node) == id_;
  }

 private:
  friend internal::Unmask;

  Id id_ = kNoId;
};

// A whole number for each node. By default each is 0.
class NodeInputs {
 public:
  NodeInputs() = default;
  // Indexed by node.
  explicit NodeInputs(std::vector<std::int64_t> values);

  // Takes a view or a neighbour.
  std::int64_t operator()(const auto& node) const { return Of(internal::NodeIn(node)); }

  // Over the whole network, for declaring domains.
  std::int64_t least() const { return least_; }
  std::int64_t most() const { return most_; }

 private:
  std::int64_t Of(Node v) const;

  std::shared_ptr<const std::vector<std::int64_t>> values_;
  std::int64_t least_ = 0;
  std::int64_t most_ = 0;
};

// A whole number for each edge. By default each is 1.
class EdgeWeights {
 public:
  EdgeWeights() = default;
  // In the order of graph.Edges(). Throws std::invalid_argument unless there is one for each.
  EdgeWeights(const Graph& graph, const std::vector<std::int64_t>& values);

  // Of the edge from a view's node to a neighbour.
  std::int64_t operator()(const auto& v, NeighborPointer u) const {
    return Of(internal::NodeIn(v), v.PortOf(u), internal::NodeIn(u));
  }

  // Over the whole network, for declaring domains.
  std::int64_t least() const { return least_; }
  std::int64_t most() const { return most_; }

 private:
  struct Table;
  std::int64_t Of(Node v, Count port, Node u) const;

  std::shared_ptr<const Table> table_;
  std::int64_t least_ = 1;
  std::int64_t most_ = 1;
};

// Tells a node under which port each neighbour knows it.
class BackPorts {
 public:
  BackPorts() = default;
  // `ports` lists each node's neighbours by port. If empty, ports follow the identities.
  explicit BackPorts(const Graph& graph, std::vector<std::vector<Node>> ports = {});

  // The port of u that leads to v.
  Count operator()(const auto& v, NeighborPointer u) const {
    return Of(internal::NodeIn(v), internal::NodeIn(u));
  }

  // Of the whole network, for declaring domains and refusing graphs.
  Count max_degree() const { return max_degree_; }
  bool is_connected() const;

 private:
  Count Of(Node v, Node u) const;

  std::shared_ptr<const Graph> graph_;
  std::shared_ptr<const std::vector<std::vector<Node>>> ports_;
  Count max_degree_ = 0;
};

// A ring with a direction, which runs from the least node to its lesser neighbour. Port 0 of each
// node leads back, and port 1 on.
class OrientedRing {
 public:
  OrientedRing() = default;
  // Fails unless the graph is one ring. A `reversed` one runs to the greater neighbour.
  static absl::StatusOr<OrientedRing> Of(const Graph& graph, bool reversed = false);

  auto Before(const auto& v) const { return v.Find(PointerBefore(internal::NodeIn(v))); }
  auto After(const auto& v) const { return v.AtPort(1 - v.PortOf(Before(v))); }

  // For engines.
  NeighborPointer PointerBefore(Node v) const {
    if (before_ == nullptr || v >= before_->size()) return {};
    return internal::Unmask::PointerTo((*before_)[v]);
  }

 private:
  std::shared_ptr<const std::vector<Id>> before_;
};

}  // namespace stillwood

#define STILLWOOD_PARAMETERS(...)                                   \
  static constexpr std::string_view kParameterNames = #__VA_ARGS__; \
  auto TiedParameters() { return std::tie(__VA_ARGS__); }

#include "stillwood/parameters.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "graph/src/forest/forest.h"

namespace stillwood {
namespace {

// The position of u among v's neighbours.
Count PortIn(const Graph& graph, Node v, Node u) {
  if (!graph.HasEdge(v, u)) internal::BreakRule("used an edge that its parameters do not have");
  const std::span<const Node> neighbors = graph.neighbors(v);
  return static_cast<Count>(std::ranges::lower_bound(neighbors, u) - neighbors.begin());
}

}  // namespace

NodeInputs::NodeInputs(std::vector<std::int64_t> values) {
  if (values.empty()) return;
  least_ = std::ranges::min(values);
  most_ = std::ranges::max(values);
  values_ = std::make_shared<const std::vector<std::int64_t>>(std::move(values));
}

std::int64_t NodeInputs::Of(Node v) const {
  if (values_ == nullptr) return 0;
  if (v >= values_->size()) internal::BreakRule("read the input of a node that has none");
  return (*values_)[v];
}

struct EdgeWeights::Table {
  Graph graph;
  // Each node's weights, by port, start at its entry in `rows`.
  std::vector<std::size_t> rows;
  std::vector<std::int64_t> weights;
};

EdgeWeights::EdgeWeights(const Graph& graph, const std::vector<std::int64_t>& values) {
  if (values.size() != graph.edge_count()) {
    throw std::invalid_argument("there must be one weight for each edge");
  }
  if (values.empty()) return;
  least_ = std::ranges::min(values);
  most_ = std::ranges::max(values);
  Table table = {graph, {0}, std::vector<std::int64_t>(2 * values.size())};
  for (Node v = 0; v < graph.node_count(); ++v) {
    table.rows.push_back(table.rows.back() + graph.degree(v));
  }
  // The edges come in rising order, and so fill each row from its start.
  std::vector<std::size_t> filled = table.rows;
  auto value = values.begin();
  for (const auto [u, v] : graph.Edges()) {
    table.weights[filled[u]++] = *value;
    table.weights[filled[v]++] = *value++;
  }
  table_ = std::make_shared<const Table>(std::move(table));
}

std::int64_t EdgeWeights::Of(Node v, Count port, Node u) const {
  if (table_ == nullptr) return 1;
  const Graph& graph = table_->graph;
  if (v >= graph.node_count() || port >= graph.degree(v) || graph.neighbors(v)[port] != u) {
    port = PortIn(graph, v, u);
  }
  return table_->weights[table_->rows[v] + port];
}

BackPorts::BackPorts(const Graph& graph, std::vector<std::vector<Node>> ports)
    : graph_(std::make_shared<const Graph>(graph)),
      ports_(std::make_shared<const std::vector<std::vector<Node>>>(std::move(ports))) {
  for (Node v = 0; v < graph.node_count(); ++v)
    max_degree_ = std::max(max_degree_, graph.degree(v));
}

bool BackPorts::is_connected() const {
  return graph_ != nullptr && internal::CountComponents(*graph_) <= 1;
}

Count BackPorts::Of(Node v, Node u) const {
  if (graph_ == nullptr) internal::BreakRule("used BackPorts that were given no graph");
  const Count by_identity = PortIn(*graph_, u, v);
  if (ports_->empty()) return by_identity;
  return static_cast<Count>(std::ranges::find((*ports_)[u], v) - (*ports_)[u].begin());
}

absl::StatusOr<OrientedRing> OrientedRing::Of(const Graph& graph, bool reversed) {
  std::vector<Id> before(graph.node_count(), kNoId);
  Node length = 0;
  for (Node v = 0; v < graph.node_count() && graph.degree(v) == 2; ++length) {
    const bool to_greater = v == 0 ? reversed : IdOf(graph.neighbors(v)[0]) == before[v];
    const Node next = graph.neighbors(v)[to_greater ? 1 : 0];
    before[next] = IdOf(v);
    v = next == 0 ? kNoNode : next;
  }
  if (length != graph.node_count()) {
    return absl::InvalidArgumentError("the protocol runs only on a ring");
  }
  OrientedRing ring;
  ring.before_ = std::make_shared<const std::vector<Id>>(std::move(before));
  return ring;
}

}  // namespace stillwood

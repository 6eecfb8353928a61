// A graph as events change it, and the judge of which events are possible.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "stillwood/event.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

// What a burst does to a network.
struct Impact {
  explicit Impact(const Burst& burst);

  bool changes_graph = false;
  // The nodes that start clean, in rising order, and those that are corrupted after that.
  std::vector<Node> restarted;
  std::vector<Node> corrupted;
};

class Topology {
 public:
  // Keeps a reference to the graph. `removed` is empty, or flags the nodes that have already gone.
  explicit Topology(const Graph& graph, std::vector<bool> removed = {});

  // Changes nothing if it fails. Without `name`, messages call nodes by number.
  absl::Status Apply(const Event& event, const std::function<std::string(Node)>& name = {});

  // Stops at the first that fails.
  absl::Status ApplyAll(const Burst& burst);

  const std::vector<bool>& removed() const { return removed_; }

  // Each node under its own number, and the removed ones without links.
  Graph WholeGraph() const;

  // The nodes that are not removed, in rising order.
  std::vector<Node> Survivors() const;
  // The graph whose node i is Survivors()[i].
  Graph SurvivingGraph() const;

 private:
  Node node_count() const { return static_cast<Node>(removed_.size()); }
  bool IsPresent(Node v) const { return v < node_count() && !removed_[v]; }
  // Why the event is impossible, or nothing.
  std::string Objection(const Event& event, const std::function<std::string(Node)>& name) const;
  std::span<const Node> Row(Node v) const;
  std::vector<Node>& EditRow(Node v);
  std::vector<Edge> Edges() const;

  const Graph& graph_;
  std::vector<bool> removed_;
  // The neighbours of each node that an event has touched, in any order.
  std::map<Node, std::vector<Node>> edited_rows_;
};

}  // namespace stillwood::internal

// A graph as events change it, and the judge of which events are possible.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/btree_set.h"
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
  // The network before any event. Only the nodes that events touch are asked about.
  struct Start {
    Node node_count = 0;
    std::function<std::vector<Node>(Node)> neighbors;
    std::function<bool(Node, Node)> are_linked;
    std::function<bool(Node)> is_removed;
  };
  // A node that an event has touched. With a set, many events at one hub do not each scan it.
  struct Edit {
    absl::btree_set<Node> neighbors;
    bool removed = false;
  };

  explicit Topology(Start start) : start_(std::move(start)), node_count_(start_.node_count) {}
  // Keeps a reference to the graph.
  explicit Topology(const Graph& graph);

  // Changes nothing if it fails. Without `name`, messages call nodes by number.
  absl::Status Apply(const Event& event, const std::function<std::string(Node)>& name = {});

  // Stops at the first that fails.
  absl::Status ApplyAll(const Burst& burst);

  // With the removed ones.
  Node node_count() const { return node_count_; }
  bool IsPresent(Node v) const;
  std::vector<Node> Neighbors(Node v) const;
  bool AreLinked(Node u, Node v) const;
  // The nodes whose links to `event.u` the event would make or break.
  std::vector<Node> OtherEnds(const Event& event) const;
  const std::map<Node, Edit>& edits() const { return edits_; }

  // Each node under its own number, and the removed ones without links.
  Graph WholeGraph() const;

  // The nodes that are not removed, in rising order.
  std::vector<Node> Survivors() const;
  // The graph whose node i is Survivors()[i].
  Graph SurvivingGraph() const;

 private:
  // Why the event is impossible, or nothing.
  std::string Objection(const Event& event, const std::function<std::string(Node)>& name) const;
  Edit& EditOf(Node v);
  std::vector<Edge> Edges() const;

  Start start_;
  Node node_count_;
  std::map<Node, Edit> edits_;
};

}  // namespace stillwood::internal

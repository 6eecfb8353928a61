#include "graph/src/topology.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"

namespace stillwood::internal {

Impact::Impact(const Burst& burst) {
  for (const Event& event : burst) {
    if (event.kind == Event::Kind::kCorrupt) {
      corrupted.push_back(event.u);
      continue;
    }
    changes_graph = true;
    if (event.kind == Event::Kind::kAddNode || event.kind == Event::Kind::kRemoveNode) {
      restarted.push_back(event.u);
      std::erase(corrupted, event.u);
    }
  }
  std::ranges::sort(restarted);
}

Topology::Topology(const Graph& graph, std::vector<bool> removed)
    : graph_(graph), removed_(std::move(removed)) {
  removed_.resize(graph.node_count());
}

absl::Status Topology::Apply(const Event& event, const std::function<std::string(Node)>& name) {
  const std::string objection =
      Objection(event, [&](Node v) { return name ? name(v) : std::to_string(v); });
  if (!objection.empty()) return absl::InvalidArgumentError(objection);
  const auto [kind, u, v] = event;
  switch (kind) {
    case Event::Kind::kCorrupt:
      break;
    case Event::Kind::kAddLink:
      EditRow(u).push_back(v);
      EditRow(v).push_back(u);
      break;
    case Event::Kind::kRemoveLink:
      std::erase(EditRow(u), v);
      std::erase(EditRow(v), u);
      break;
    case Event::Kind::kAddNode:
      if (u == node_count()) removed_.push_back(false);
      removed_[u] = false;
      break;
    case Event::Kind::kRemoveNode:
      for (const Node neighbor : std::exchange(EditRow(u), {})) std::erase(EditRow(neighbor), u);
      removed_[u] = true;
      break;
  }
  return absl::OkStatus();
}

absl::Status Topology::ApplyAll(const Burst& burst) {
  for (const Event& event : burst) {
    if (absl::Status possible = Apply(event); !possible.ok()) return possible;
  }
  return absl::OkStatus();
}

std::string Topology::Objection(const Event& event,
                                const std::function<std::string(Node)>& name) const {
  const auto [kind, u, v] = event;
  if (kind == Event::Kind::kAddNode) {
    if (IsPresent(u)) return absl::StrCat("node ", name(u), " is there already");
    if (u > node_count()) return absl::StrCat("the next new node is ", node_count(), ", not ", u);
    return u < Graph::kMaxNodes ? "" : "the network has as many nodes as it can";
  }
  const auto absence = [&](Node node) {
    return node < node_count() ? absl::StrCat("node ", name(node), " has been removed")
                               : absl::StrCat("there is no node ", node);
  };
  if (!IsPresent(u)) return absence(u);
  if (kind != Event::Kind::kAddLink && kind != Event::Kind::kRemoveLink) return "";
  if (!IsPresent(v)) return absence(v);
  if (u == v) return absl::StrCat("a link needs two nodes, and both ends are ", name(u));
  const bool linked = std::ranges::count(Row(u), v) != 0;
  if (linked == (kind == Event::Kind::kRemoveLink)) return "";
  return absl::StrCat(name(u), " and ", name(v),
                      linked ? " are linked already" : " are not linked");
}

Graph Topology::WholeGraph() const { return *Graph::FromEdges(node_count(), Edges()); }

std::vector<Node> Topology::Survivors() const {
  std::vector<Node> survivors;
  for (Node v = 0; v < node_count(); ++v) {
    if (!removed_[v]) survivors.push_back(v);
  }
  return survivors;
}

Graph Topology::SurvivingGraph() const {
  std::vector<Node> renumbered(node_count());
  Node count = 0;
  for (const Node v : Survivors()) renumbered[v] = count++;
  std::vector<Edge> edges = Edges();
  for (Edge& edge : edges) edge = {renumbered[edge.u], renumbered[edge.v]};
  return *Graph::FromEdges(count, edges);
}

std::span<const Node> Topology::Row(Node v) const {
  if (const auto row = edited_rows_.find(v); row != edited_rows_.end()) return row->second;
  return v < graph_.node_count() ? graph_.neighbors(v) : std::span<const Node>();
}

std::vector<Node>& Topology::EditRow(Node v) {
  const std::span<const Node> row = Row(v);
  return edited_rows_.try_emplace(v, row.begin(), row.end()).first->second;
}

std::vector<Edge> Topology::Edges() const {
  std::vector<Edge> edges;
  edges.reserve(graph_.edge_count());
  for (Node u = 0; u < node_count(); ++u) {
    for (const Node v : Row(u)) {
      if (u < v) edges.push_back({u, v});
    }
  }
  return edges;
}

}  // namespace stillwood::internal

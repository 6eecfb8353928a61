#include "graph/src/topology.h"

#include <algorithm>
#include <set>

#include "absl/strings/str_cat.h"

namespace stillwood::internal {

// Backwards, since a restart undoes the corruption before it.
Impact::Impact(const Burst& burst) {
  std::set<Node> restarts;
  for (std::size_t left = burst.size(); left > 0; --left) {
    const Event& event = burst[left - 1];
    if (event.kind == Event::Kind::kCorrupt) {
      if (!restarts.contains(event.u)) corrupted.push_back(event.u);
      continue;
    }
    changes_graph = true;
    if (event.kind == Event::Kind::kAddNode || event.kind == Event::Kind::kRemoveNode) {
      restarts.insert(event.u);
    }
  }
  std::ranges::reverse(corrupted);
  restarted.assign(restarts.begin(), restarts.end());
}

Topology::Topology(const Graph& graph)
    : Topology(Start{graph.node_count(),
                     [&graph](Node v) {
                       return std::vector(graph.neighbors(v).begin(), graph.neighbors(v).end());
                     },
                     [&graph](Node u, Node v) { return graph.HasEdge(u, v); },
                     [](Node) { return false; }}) {}

absl::Status Topology::Apply(const Event& event, const std::function<std::string(Node)>& name) {
  const std::string objection =
      Objection(event, [&](Node v) { return name ? name(v) : std::to_string(v); });
  if (!objection.empty()) return absl::InvalidArgumentError(objection);
  const auto [kind, u, v] = event;
  switch (kind) {
    case Event::Kind::kCorrupt:
      break;
    case Event::Kind::kAddLink:
      EditOf(u).neighbors.insert(v);
      EditOf(v).neighbors.insert(u);
      break;
    case Event::Kind::kRemoveLink:
      EditOf(u).neighbors.erase(v);
      EditOf(v).neighbors.erase(u);
      break;
    case Event::Kind::kAddNode:
      node_count_ = std::max(node_count_, u + 1);
      EditOf(u).removed = false;
      break;
    case Event::Kind::kRemoveNode:
      for (const Node neighbor : Neighbors(u)) EditOf(neighbor).neighbors.erase(u);
      EditOf(u) = {.neighbors = {}, .removed = true};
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
  const bool linked = AreLinked(u, v);
  if (linked == (kind == Event::Kind::kRemoveLink)) return "";
  return absl::StrCat(name(u), " and ", name(v),
                      linked ? " are linked already" : " are not linked");
}

Graph Topology::WholeGraph() const { return *Graph::FromEdges(node_count(), Edges()); }

std::vector<Node> Topology::Survivors() const {
  std::vector<Node> survivors;
  for (Node v = 0; v < node_count(); ++v) {
    if (IsPresent(v)) survivors.push_back(v);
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

bool Topology::IsPresent(Node v) const {
  if (const auto edit = edits_.find(v); edit != edits_.end()) return !edit->second.removed;
  return v < start_.node_count && !start_.is_removed(v);
}

std::vector<Node> Topology::Neighbors(Node v) const {
  if (const auto edit = edits_.find(v); edit != edits_.end()) {
    return {edit->second.neighbors.begin(), edit->second.neighbors.end()};
  }
  return v < start_.node_count ? start_.neighbors(v) : std::vector<Node>();
}

bool Topology::AreLinked(Node u, Node v) const {
  const auto edit = edits_.find(u);
  if (edit != edits_.end()) return edit->second.neighbors.contains(v);
  return u < start_.node_count && start_.are_linked(u, v);
}

std::vector<Node> Topology::OtherEnds(const Event& event) const {
  if (event.kind == Event::Kind::kRemoveNode) return Neighbors(event.u);
  if (event.kind == Event::Kind::kAddLink || event.kind == Event::Kind::kRemoveLink) {
    return {event.v};
  }
  return {};
}

Topology::Edit& Topology::EditOf(Node v) {
  if (const auto edit = edits_.find(v); edit != edits_.end()) return edit->second;
  const std::vector<Node> neighbors = Neighbors(v);
  return edits_.emplace(v, Edit{{neighbors.begin(), neighbors.end()}}).first->second;
}

std::vector<Edge> Topology::Edges() const {
  std::vector<Edge> edges;
  for (Node u = 0; u < node_count(); ++u) {
    for (const Node v : Neighbors(u)) {
      if (u < v) edges.push_back({u, v});
    }
  }
  return edges;
}

}  // namespace stillwood::internal

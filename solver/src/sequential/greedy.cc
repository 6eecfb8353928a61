// First try for a spanning path by Warnsdorff's rule, which is optimal when it works and fails
// early when it does not. Otherwise join the edges under a rising excess, starting with the nodes
// that have the fewest edges to choose from. Nodes with a cap of 1 cannot join anything, and come
// last.
#include "solver/src/sequential/greedy.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <vector>

#include "graph/src/forest/disjoint_sets.h"
#include "solver/src/sequential/join.h"

namespace stillwood::internal {
namespace {

// Always steps to the neighbour with the fewest ways on.
std::optional<UnrootedForest> WarnsdorffPath(const Component& graph) {
  constexpr Node kVisited = kNoNode;
  const Node n = graph.node_count();
  std::vector<Node> ways_on(n);
  for (Node v = 0; v < n; ++v) ways_on[v] = graph.degree(v);
  UnrootedForest path(n);
  auto end = static_cast<Node>(std::ranges::min_element(ways_on) - ways_on.begin());
  for (Node length = 1; length < n; ++length) {
    ways_on[end] = kVisited;
    Node next = end;
    for (const Node v : graph.neighbors(end)) {
      if (ways_on[v] == kVisited) continue;
      --ways_on[v];
      if (ways_on[v] < ways_on[next]) next = v;
    }
    if (next == end) return std::nullopt;
    path.Link(end, next);
    end = next;
  }
  return path;
}

// A counting sort by the lower degree of the two ends, then by the higher.
std::vector<Edge> ScarcestEdgesFirst(const Component& graph) {
  constexpr std::size_t kClasses = 16;
  std::vector<std::uint8_t> degree_class(graph.node_count());
  for (Node v = 0; v < graph.node_count(); ++v) {
    degree_class[v] =
        static_cast<std::uint8_t>(std::min<std::size_t>(graph.degree(v), kClasses - 1));
  }
  const auto for_each_edge = [&](auto visit) {
    for (Node u = 0; u < graph.node_count(); ++u) {
      for (const Node v : graph.neighbors(u)) {
        if (v < u) continue;
        const auto [low, high] = std::minmax(degree_class[u], degree_class[v]);
        visit(Edge{u, v}, low * kClasses + high);
      }
    }
  };
  std::array<std::size_t, kClasses * kClasses + 1> next = {};
  for_each_edge([&](Edge, std::size_t key) { ++next[key + 1]; });
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Edge> edges(graph.edge_count());
  for_each_edge([&](Edge edge, std::size_t key) { edges[next[key]++] = edge; });
  return edges;
}

}  // namespace

UnrootedForest GreedyTree(const Component& graph) {
  const Caps& caps = graph.caps();
  const bool has_leaves = caps.least() == 1;
  if (std::optional<UnrootedForest> path = has_leaves ? std::nullopt : WarnsdorffPath(graph))
    return *std::move(path);
  UnrootedForest tree(graph.node_count());
  DisjointSets trees(graph.node_count());
  // Every tree has the pendant edges, so they count against the caps from the start.
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) != 1) continue;
    trees.Unite(v, graph.neighbors(v)[0]);
    tree.Link(v, graph.neighbors(v)[0]);
  }
  std::vector<Edge> edges = ScarcestEdgesFirst(graph);
  if (has_leaves) {
    std::vector<Edge> between_relays = edges;
    std::erase_if(between_relays,
                  [&](Edge edge) { return caps[edge.u] == 1 || caps[edge.v] == 1; });
    JoinUnderRisingExcess(std::move(between_relays), caps, 0, tree, trees, std::identity());
  }
  JoinUnderRisingExcess(std::move(edges), caps, caps.goal(), tree, trees, std::identity());
  return tree;
}

}  // namespace stillwood::internal

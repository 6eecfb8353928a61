// Spanning trees and FR-trees, by their definitions. This shares no code with any verifier.
#pragma once

#include <algorithm>
#include <array>

#include "tests/prove/claims/world.h"

namespace stillwood::prove {

template <class T>
using ForEachNode = std::array<T, kMostNodes>;
using Relation = ForEachNode<ForEachNode<bool>>;

inline bool AllPairs(const World& world, const auto& holds) {
  bool all = true;
  for (Node u = 0; u < world.node_count; ++u) {
    for (Node v = 0; v < world.node_count; ++v) all &= holds(u, v);
  }
  return all;
}

// Whether a path of the given edges leads from one node to another, by Warshall's algorithm.
inline Relation Connected(const World& world, const auto& is_edge) {
  Relation joined = {};
  for (Node u = 0; u < world.node_count; ++u) {
    for (Node v = 0; v < world.node_count; ++v) joined[u][v] = u == v || is_edge(u, v);
  }
  for (Node via = 0; via < world.node_count; ++via) {
    for (Node u = 0; u < world.node_count; ++u) {
      for (Node v = 0; v < world.node_count; ++v) joined[u][v] |= joined[u][via] && joined[via][v];
    }
  }
  return joined;
}

inline bool AreNeighbors(const World& world, Node u, Node v) {
  return std::ranges::count(world.links[u].begin(), world.links[u].begin() + world.degrees[u], v,
                            &internal::Link::slot) != 0;
}

inline auto TreeEdges(const World& world, const ForEachNode<Id>& parents) {
  return [&](Node u, Node v) {
    return AreNeighbors(world, u, v) && (parents[u] == world.ids[v] || parents[v] == world.ids[u]);
  };
}

// With a node that has no parent, at most n - 1 pointers are left. So if they join all nodes, each
// leads to a neighbour, and they form a tree that is rooted at that node.
inline bool IsSpanningTree(const World& world, const ForEachNode<Id>& parents) {
  const Relation joined = Connected(world, TreeEdges(world, parents));
  return std::ranges::count(parents.begin(), parents.begin() + world.node_count, kNoId) != 0 &&
         AllPairs(world, [&](Node u, Node v) { return joined[u][v]; });
}

// For a spanning tree of degree k: every node of degree k is bad, every bad node has degree k - 1
// or k, and no edge joins good nodes of two fragments. With caps, a degree counts less its cap, and
// a tree within the caps needs no marks.
inline bool MarksCertify(const World& world, const ForEachNode<Id>& parents,
                         const ForEachNode<bool>& is_bad) {
  const auto is_tree_edge = TreeEdges(world, parents);
  ForEachNode<int> degrees = {};
  int k = 0;
  for (Node u = 0; u < world.node_count; ++u) {
    degrees[u] = -world.caps[u];
    for (Node v = 0; v < world.node_count; ++v) degrees[u] += is_tree_edge(u, v) ? 1 : 0;
    k = std::max(k, degrees[u]);
  }
  if (world.caps[0] != 0 && k == 0) return true;
  for (Node v = 0; v < world.node_count; ++v) {
    if (is_bad[v] ? degrees[v] + 1 < k : degrees[v] == k) return false;
  }
  const auto are_good = [&](Node u, Node v) { return !is_bad[u] && !is_bad[v]; };
  const Relation share_fragment =
      Connected(world, [&](Node u, Node v) { return are_good(u, v) && is_tree_edge(u, v); });
  return AllPairs(world, [&](Node u, Node v) {
    return !AreNeighbors(world, u, v) || !are_good(u, v) || share_fragment[u][v];
  });
}

}  // namespace stillwood::prove

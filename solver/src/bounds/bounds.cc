#include "solver/src/bounds/bounds.h"

#include <algorithm>
#include <map>
#include <vector>

#include "graph/src/forest/forest.h"
#include "graph/src/forest/low_points.h"
#include "solver/src/bounds/flow.h"
#include "solver/src/bounds/tighten.h"

namespace stillwood::internal {
namespace {

std::optional<BoundProof> ByCutNode(const LowPoints& search, Node degree) {
  const auto most = std::ranges::max_element(search.parts);
  if (*most < degree) return std::nullopt;
  return BoundProof{
      degree, BoundReason::kCutNode, {static_cast<Node>(most - search.parts.begin())}, {}, *most};
}

// The commonest end blocks, which need no search of the graph.
std::optional<BoundProof> ByLeaves(const Graph& graph, std::span<const Node> roots) {
  std::map<Node, BoundProof> by_root;
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) != 1) continue;
    BoundProof& proof =
        by_root.try_emplace(roots[v], BoundProof{3, BoundReason::kEndBlocks}).first->second;
    proof.nodes.push_back(v);
    proof.others.push_back(graph.neighbors(v).front());
    if (proof.nodes.size() == 3) return proof;
  }
  return std::nullopt;
}

// An end block is one with a single cut node. It is a subtree of the search that holds no cut node,
// or the block of a root that is none.
std::optional<BoundProof> ByEndBlocks(const LowPoints& search) {
  const auto n = static_cast<Node>(search.order.size());
  // The cut nodes of each subtree that lie in the block of its top, and one of them.
  std::vector<Node> cuts(n);
  std::vector<Node> a_cut(n);
  BoundProof proof = {3, BoundReason::kEndBlocks};
  const auto found = [&](Node inside, Node cut) {
    proof.nodes.push_back(inside);
    proof.others.push_back(cut);
  };
  for (Node rank = n; rank-- > 0 && proof.nodes.size() < 3;) {
    const Node v = search.order[rank];
    const Node parent = search.parent[v];
    if (search.parts[v] > 1) ++cuts[v], a_cut[v] = v;
    if (parent == kNoNode) {
      proof.nodes.clear(), proof.others.clear();
    } else if (!search.HangsByParent(v)) {
      if (cuts[v] != 0) cuts[parent] += cuts[v], a_cut[parent] = a_cut[v];
    } else if (search.parts[parent] > 1 ? cuts[v] == 0 : cuts[v] == 1) {
      search.parts[parent] > 1 ? found(v, parent) : found(parent, a_cut[v]);
    }
  }
  return proof.nodes.size() == 3 ? std::optional(proof) : std::nullopt;
}

// Calls `visit(component, its tree, its marks)` for each tree of at least that degree, until it
// returns true.
void ForEachTreeOfDegree(Node degree, const Graph& graph, const Tree& tree, auto visit) {
  const UnrootedForest forest(tree.parent);
  std::vector<Node> renumbered(graph.node_count(), kNoNode);
  for (Node first = 0; first < graph.node_count(); ++first) {
    if (forest.degree(first) < degree || renumbered[first] != kNoNode) continue;
    const Component component(graph, first, renumbered);
    std::vector<bool> bad(component.node_count());
    for (Node v = 0; v < component.node_count(); ++v) bad[v] = tree.bad[component.original(v)];
    if (visit(component, component.Restrict(tree, renumbered), bad)) return;
  }
}

BoundProof OfMarks(const Component& component, const UnrootedForest& tree,
                   const std::vector<bool>& bad) {
  BoundProof proof = {tree.MaxDegree(), BoundReason::kMarks};
  const std::vector<Node> parent = tree.Root().parent;
  for (Node v = 0; v < component.node_count(); ++v) {
    if (bad[v]) proof.nodes.push_back(component.original(v));
    if (!bad[v] && (parent[v] == kNoNode || bad[parent[v]])) ++proof.count;
  }
  return proof;
}

}  // namespace

std::optional<BoundProof> ProveDegree(const Graph& graph, const Tree& tree,
                                      std::span<const Node> roots) {
  const Node degree = DegreeOf(tree);
  if (std::optional<BoundProof> proof = degree == 3 ? ByLeaves(graph, roots) : std::nullopt)
    return proof;
  const LowPoints search(graph);
  std::optional<BoundProof> proof = ByCutNode(search, degree);
  if (!proof && degree == 3) proof = ByEndBlocks(search);
  if (proof) return proof;
  ForEachTreeOfDegree(
      degree, graph, tree,
      [&](const Component& component, const UnrootedForest& own, const std::vector<bool>& bad) {
        const std::optional<std::vector<bool>> fewer = ProveOptimal(component, own, bad);
        proof = fewer ? OfMarks(component, own, *fewer)
                      : ProveTooFewEdgesFit(component, own, degree - 1);
        return proof.has_value();
      });
  return proof;
}

bool RulesOutPath(const Component& component, const UnrootedForest& tree) {
  std::vector<Edge> edges;
  for (Node v = 0; v < component.node_count(); ++v) {
    for (const Node u : component.neighbors(v)) {
      if (u < v) edges.push_back({u, v});
    }
  }
  const LowPoints search(*Graph::FromEdges(component.node_count(), edges));
  return ByCutNode(search, 3) || ByEndBlocks(search) || ProveTooFewEdgesFit(component, tree, 2);
}

void TightenMarks(const Graph& graph, Tree& tree) {
  ForEachTreeOfDegree(
      3, graph, tree,
      [&](const Component& component, const UnrootedForest& own, const std::vector<bool>& bad) {
        const std::optional<std::vector<bool>> fewer = ProveOptimal(component, own, bad);
        for (Node v = 0; fewer && v < component.node_count(); ++v) {
          tree.bad[component.original(v)] = (*fewer)[v];
        }
        return false;
      });
}

}  // namespace stillwood::internal

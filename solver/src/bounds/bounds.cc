#include "solver/src/bounds/bounds.h"

#include <algorithm>
#include <map>
#include <vector>

#include "graph/src/forest/low_points.h"
#include "solver/src/bounds/flow.h"
#include "solver/src/bounds/separator.h"
#include "solver/src/bounds/tighten.h"

namespace stillwood::internal {
namespace {

std::optional<BoundProof> ByCutNode(const LowPoints& search, const Caps& caps, Node excess) {
  for (Node v = 0; v < search.parts.size(); ++v) {
    if (search.parts[v] >= caps[v] + excess)
      return BoundProof{excess, BoundReason::kCutNode, {v}, {}, search.parts[v]};
  }
  return std::nullopt;
}

// The commonest end blocks, which need no search of the graph.
std::optional<BoundProof> ByLeaves(const Graph& graph, std::span<const Node> roots, Node excess) {
  std::map<Node, BoundProof> by_root;
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) != 1) continue;
    BoundProof& proof =
        by_root.try_emplace(roots[v], BoundProof{excess, BoundReason::kEndBlocks}).first->second;
    proof.nodes.push_back(v);
    proof.others.push_back(graph.neighbors(v).front());
    if (proof.nodes.size() == 3) return proof;
  }
  return std::nullopt;
}

// An end block is one with a single cut node. It is a subtree of the search that holds no cut node,
// or the block of a root that is none.
std::optional<BoundProof> ByEndBlocks(const LowPoints& search, Node excess) {
  const auto n = static_cast<Node>(search.order.size());
  // The cut nodes of each subtree that lie in the block of its top, and one of them.
  std::vector<Node> cuts(n);
  std::vector<Node> a_cut(n);
  BoundProof proof = {excess, BoundReason::kEndBlocks};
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

// Calls `visit(component, its tree, its marks)` for each tree of at least that excess, until it
// returns true.
void ForEachTreeOfExcess(Node excess, const Graph& graph, const Caps& caps, const Tree& tree,
                         auto visit) {
  const UnrootedForest forest(tree.parent);
  std::vector<Node> renumbered(graph.node_count(), kNoNode);
  for (Node first = 0; first < graph.node_count(); ++first) {
    if (forest.degree(first) < caps[first] + excess || renumbered[first] != kNoNode) continue;
    const Component component(graph, first, renumbered, caps);
    std::vector<bool> bad(component.node_count());
    for (Node v = 0; v < component.node_count(); ++v) bad[v] = tree.bad[component.original(v)];
    if (visit(component, component.Restrict(tree, renumbered), bad)) return;
  }
}

BoundProof OfMarks(const Component& component, const UnrootedForest& tree,
                   const std::vector<bool>& bad) {
  BoundProof proof = {component.caps().MaxExcess(tree), BoundReason::kMarks};
  const std::vector<Node> parent = tree.Root().parent;
  for (Node v = 0; v < component.node_count(); ++v) {
    if (bad[v]) proof.nodes.push_back(component.original(v));
    if (!bad[v] && (parent[v] == kNoNode || bad[parent[v]])) ++proof.count;
  }
  return proof;
}

BoundProof OfSeparator(const Component& component, Separator separator, Node bound) {
  for (Node& v : separator.nodes) v = component.original(v);
  std::ranges::sort(separator.nodes);
  return {bound, BoundReason::kSeparator, std::move(separator.nodes), {}, separator.parts};
}

}  // namespace

std::optional<BoundProof> ProveExcess(const Graph& graph, const Caps& caps, const Tree& tree,
                                      std::span<const Node> roots) {
  const Node excess = caps.MaxExcess(UnrootedForest(tree.parent));
  const bool needs_path = caps.most() + excess <= 3;
  std::optional<BoundProof> proof = needs_path ? ByLeaves(graph, roots, excess) : std::nullopt;
  if (proof) return proof;
  const LowPoints search(graph);
  proof = ByCutNode(search, caps, excess);
  if (!proof && needs_path) proof = ByEndBlocks(search, excess);
  if (proof) return proof;
  ForEachTreeOfExcess(
      excess, graph, caps, tree,
      [&](const Component& component, const UnrootedForest& own, const std::vector<bool>& bad) {
        const std::optional<std::vector<bool>> fewer = ProveOptimal(component, own, bad);
        proof = fewer ? OfMarks(component, own, *fewer)
                      : ProveTooFewEdgesFit(component, own, excess - 1);
        return proof.has_value();
      });
  return proof;
}

std::optional<BoundProof> ProveBySeparator(const Graph& graph, const Caps& caps, const Tree& tree,
                                           const std::function<bool()>& should_stop) {
  const Node excess = caps.MaxExcess(UnrootedForest(tree.parent));
  WorkLimit limit(std::int64_t{1} << 21, should_stop);
  std::optional<BoundProof> proof;
  ForEachTreeOfExcess(excess, graph, caps, tree, [&](const Component& component, auto&&...) {
    std::optional<Separator> separator = FindSeparator(component, excess - 1, limit);
    if (separator) proof = OfSeparator(component, *std::move(separator), excess);
    return proof.has_value();
  });
  return proof;
}

BoundProof WithFewNodes(const Graph& graph, const Caps& caps, BoundProof proof) {
  std::vector<Node> renumbered(graph.node_count(), kNoNode);
  const Component component(graph, proof.nodes.front(), renumbered, caps);
  for (Node& v : proof.nodes) v = renumbered[v];
  return OfSeparator(component, ShrinkSeparator(component, proof.bound - 1, proof.nodes),
                     proof.bound);
}

bool RulesOutPath(const Component& component, const UnrootedForest& tree, Node excess) {
  const LowPoints search(component.ToGraph());
  return ByCutNode(search, component.caps(), excess + 1) || ByEndBlocks(search, excess + 1) ||
         ProveTooFewEdgesFit(component, tree, excess);
}

void TightenMarks(const Graph& graph, const Caps& caps, Tree& tree) {
  ForEachTreeOfExcess(
      caps.goal() + 1, graph, caps, tree,
      [&](const Component& component, const UnrootedForest& own, const std::vector<bool>& bad) {
        const std::optional<std::vector<bool>> fewer = ProveOptimal(component, own, bad);
        for (Node v = 0; fewer && v < component.node_count(); ++v) {
          tree.bad[component.original(v)] = (*fewer)[v];
        }
        return false;
      });
}

}  // namespace stillwood::internal

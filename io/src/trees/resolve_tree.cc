// Turns the names of a tree file into the nodes of a graph.
#include <algorithm>
#include <ranges>
#include <utility>

#include "graph/src/forest/forest.h"
#include "io/src/trees/tree_formats.h"

namespace stillwood::internal {
namespace {

template <class... Parts>
[[noreturn]] void Reject(std::uint64_t line, const Parts&... cause) {
  throw ReadError(absl::StatusCode::kFailedPrecondition, Concat(cause...), line);
}

// Returns whether there are marks.
bool CheckMarks(const Document& document) {
  const bool has_marks =
      std::ranges::any_of(document.nodes, [](const auto& node) { return !node.mark.empty(); });
  for (const auto& node : document.nodes) {
    if (has_marks && !IsOneOf(Lowercase(node.mark), {"good", "bad"})) {
      FailAt(node.line, "the mark of ", Quoted(node.name), " must be good or bad, but is ",
             node.mark.empty() ? "missing" : Quoted(node.mark));
    }
  }
  return has_marks;
}

// Roots each component at the first of `roots` that it has, or else at its least node.
void Orient(const Graph& edges, std::span<const Node> roots, Tree& tree) {
  tree.parent = CompleteToSpanningForest(edges, tree.parent).parent;
  for (const Node root : std::views::reverse(roots)) {
    for (Node v = root, child = kNoNode; v != kNoNode;)
      child = std::exchange(v, std::exchange(tree.parent[v], child));
  }
}

// A viewer shows the edges and the verifier checks the parents, so the two must agree.
void CheckEdgesMatchParents(const Graph& edges, const NodeNames& names, const Tree& tree,
                            bool has_parents) {
  for (Node u = 0; u < edges.node_count(); ++u) {
    if (tree.parent[u] != kNoNode && !edges.HasEdge(u, tree.parent[u])) {
      Reject(0, "no edge joins ", Quoted(names[u]), " to its parent");
    }
    for (const Node v : edges.neighbors(u)) {
      if (tree.parent[u] == v || tree.parent[v] == u) continue;
      if (!has_parents) Reject(0, "the edges form a cycle through ", Quoted(names[u]));
      Reject(0, "an edge joins ", Quoted(names[u]), " and ", Quoted(names[v]),
             ", but neither is the parent of the other");
    }
  }
}

Graph ResolveEdges(const Document& document, const NameIndex& index, Node node_count) {
  std::vector<Edge> edges;
  for (const auto& [source, target, line, attributes] : document.edges) {
    edges.push_back({index.Find(source, line), index.Find(target, line)});
    if (edges.back().u == edges.back().v) Reject(line, Quoted(source), " has an edge to itself");
  }
  return *Graph::FromEdges(node_count, edges);
}

}  // namespace

Tree ResolveTree(const Document& document, const NodeNames& names, Spelling spell,
                 std::span<const Node> roots) {
  const bool has_marks = CheckMarks(document);
  const NameIndex index(names, spell);
  Tree tree{std::vector<Node>(names.size(), kNoNode),
            std::vector<bool>(has_marks ? names.size() : 0)};
  std::vector<bool> is_listed(names.size());
  bool has_parents = false;
  for (const auto& [name, line, parent, mark, coordinates, label, attributes] : document.nodes) {
    const Node v = index.Find(name, line);
    if (is_listed[v]) Reject(line, "the node ", Quoted(name), " is listed twice");
    is_listed[v] = true;
    if (!parent.empty()) tree.parent[v] = index.Find(parent, line);
    has_parents = has_parents || !parent.empty();
    if (has_marks) tree.bad[v] = Lowercase(mark) == "bad";
  }
  const bool has_only_edges = document.nodes.empty() && !document.edges.empty();
  for (Node v = 0; v < names.size() && !has_only_edges; ++v) {
    if (is_listed[v]) continue;
    Reject(0, "it lists ", document.nodes.size(), " of the graph's ", names.size(),
           " nodes; the first one missing is ", Quoted(names[v]));
  }
  if (document.edges.empty()) return tree;

  const Graph edges = ResolveEdges(document, index, names.size());
  if (!has_parents) Orient(edges, roots, tree);
  CheckEdgesMatchParents(edges, names, tree, has_parents);
  return tree;
}

}  // namespace stillwood::internal

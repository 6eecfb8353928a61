// The definition, clause by clause. Climbing the parents gives each node its root, and climbing
// them through good nodes only gives the top of its fragment. The rest compares the two ends of
// each edge, and counts. With caps, read "excess" for "degree".
#include "stillwood/verify.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "solver/src/bounds/bounds.h"
#include "solver/src/verify_bound.h"

namespace stillwood {
namespace {

using internal::Caps;

template <class... Pieces>
absl::Status Violation(const Pieces&... pieces) {
  return absl::InvalidArgumentError(absl::StrCat(pieces...));
}

// For each node, the last node that following `up` reaches. Fails on a cycle.
absl::StatusOr<std::vector<Node>> Tops(const std::vector<Node>& up, const NodeNamer& name) {
  constexpr Node kClimbing = kNoNode - 1;
  std::vector<Node> top(up.size(), kNoNode);
  std::vector<Node> climbed;
  for (Node start = 0; start < up.size(); ++start) {
    Node v = start;
    for (; top[v] == kNoNode && up[v] != kNoNode; v = up[v]) {
      top[v] = kClimbing;
      climbed.push_back(v);
    }
    if (top[v] == kClimbing) return Violation("the parents form a cycle through node ", name(v));
    if (top[v] == kNoNode) top[v] = v;
    for (const Node below : climbed) top[below] = top[v];
    climbed.clear();
  }
  return top;
}

// Each node's root, if the parents form a spanning tree of each component.
absl::StatusOr<std::vector<Node>> Roots(const Graph& graph, const std::vector<Node>& parent,
                                        const NodeNamer& name) {
  const Node n = graph.node_count();
  if (parent.size() != n) {
    return Violation("the tree has ", parent.size(), " nodes, but the graph has ", n);
  }
  for (Node v = 0; v < n; ++v) {
    if (parent[v] == kNoNode || graph.HasEdge(v, parent[v])) continue;
    if (parent[v] >= n) return Violation("the parent of node ", name(v), " is not in the graph");
    return Violation("node ", name(v), " has the parent ", name(parent[v]),
                     ", which is not its neighbour");
  }
  absl::StatusOr<std::vector<Node>> root = Tops(parent, name);
  if (!root.ok()) return root;
  for (Node u = 0; u < n; ++u) {
    for (const Node v : graph.neighbors(u)) {
      if ((*root)[u] == (*root)[v]) continue;
      return Violation("the nodes ", name((*root)[u]), " and ", name((*root)[v]),
                       " are both roots in one component");
    }
  }
  return root;
}

std::vector<Node> Degrees(const std::vector<Node>& parent) {
  std::vector<Node> degree(parent.size());
  for (Node v = 0; v < parent.size(); ++v) {
    if (parent[v] == kNoNode) continue;
    ++degree[v];
    ++degree[parent[v]];
  }
  return degree;
}

// The top of each good node's fragment, if no edge joins two fragments.
absl::StatusOr<std::vector<Node>> Fragments(const Graph& graph, std::vector<Node> good_parent,
                                            const std::vector<bool>& bad, const NodeNamer& name) {
  for (Node& parent : good_parent) {
    if (parent != kNoNode && bad[parent]) parent = kNoNode;
  }
  absl::StatusOr<std::vector<Node>> top = Tops(good_parent, name);
  if (!top.ok()) return top;
  for (Node u = 0; u < graph.node_count(); ++u) {
    if (bad[u]) continue;
    for (const Node v : graph.neighbors(u)) {
      if (bad[v] || (*top)[u] == (*top)[v]) continue;
      return Violation("the edge ", name(u), " ", name(v), " joins good nodes of two fragments");
    }
  }
  return top;
}

struct Tally {
  Node degree = 0;
  Node bad_nodes = 0;
  Node their_caps = 0;
  Node fragments = 0;

  // Any spanning tree joins the fragments and the bad nodes with `links` edges or more, and each
  // of those has a bad end.
  Node LowerBound(const Caps& caps) const {
    if (degree <= caps.goal()) return degree;
    const Node links = fragments + bad_nodes - 1;
    const Node past_caps = links - std::min(links, their_caps);
    return std::max(caps.goal(), (past_caps + bad_nodes - 1) / bad_nodes);
  }
};

BoundProof ProofOfMarks(const Caps& caps, const Tree& tree, const std::vector<Node>& roots,
                        Node root, const Tally& tally) {
  const Node bound = tally.LowerBound(caps);
  if (bound <= caps.goal()) return {bound, BoundReason::kSize, {root}};
  BoundProof proof = {bound, BoundReason::kMarks, {}, {}, tally.fragments};
  for (Node v = 0; v < roots.size(); ++v) {
    if (roots[v] == root && tree.bad[v]) proof.nodes.push_back(v);
  }
  return proof;
}

// What the marks prove.
struct Verdict {
  Certificate certificate;
  BoundProof proof;
  // By node.
  std::vector<Node> roots;
};

absl::StatusOr<Verdict> Certify(const Graph& graph, const Caps& caps, const Tree& tree,
                                const NodeNamer& name) {
  const Node n = graph.node_count();
  absl::StatusOr<std::vector<Node>> root = Roots(graph, tree.parent, name);
  if (!root.ok()) return root.status();
  if (tree.bad.size() != n) {
    if (tree.bad.empty()) return Violation("the tree has no marks");
    return Violation("the tree has ", tree.bad.size(), " marks for ", n, " nodes");
  }

  const std::vector<Node> degree = Degrees(tree.parent);
  std::vector<Tally> by_root(n);
  for (Node v = 0; v < n; ++v) {
    Node& k = by_root[(*root)[v]].degree;
    k = std::max(k, caps.Excess(v, degree[v]));
  }
  std::vector<bool> bad(n);
  for (Node v = 0; v < n; ++v) {
    const Node k = by_root[(*root)[v]].degree;
    // A lone node, or a tree within the caps, may have any marks.
    if (k == 0) continue;
    bad[v] = tree.bad[v];
    if (bad[v] ? degree[v] + 1 < caps[v] + k : degree[v] == caps[v] + k) {
      return Violation("node ", name(v), " is marked ", bad[v] ? "bad" : "good", " but has degree ",
                       degree[v], " in a tree of ", caps.empty() ? "degree " : "excess ", k);
    }
  }

  const absl::StatusOr<std::vector<Node>> top = Fragments(graph, tree.parent, bad, name);
  if (!top.ok()) return top.status();
  for (Node v = 0; v < n; ++v) {
    Tally& component = by_root[(*root)[v]];
    if (bad[v]) {
      ++component.bad_nodes;
      component.their_caps += caps[v];
    } else if ((*top)[v] == v) {
      ++component.fragments;
    }
  }

  Certificate certificate;
  Node best = 0;
  for (Node v = 0; v < n; ++v) {
    if (tree.parent[v] != kNoNode) continue;
    ++certificate.components;
    certificate.degree = std::max(certificate.degree, by_root[v].degree);
    if (by_root[v].LowerBound(caps) > certificate.lower_bound) best = v;
    certificate.lower_bound = by_root[best].LowerBound(caps);
  }
  certificate.optimal = certificate.degree == certificate.lower_bound;
  BoundProof proof = n == 0 ? BoundProof() : ProofOfMarks(caps, tree, *root, best, by_root[best]);
  return Verdict{certificate, std::move(proof), *std::move(root)};
}

NodeNamer OrNumbers(const NodeNamer& name) {
  return name ? name : [](Node v) { return std::to_string(v); };
}

}  // namespace

absl::Status internal::VerifySpanning(const Graph& graph, const Tree& tree, const NodeNamer& name) {
  return Roots(graph, tree.parent, OrNumbers(name)).status();
}

absl::StatusOr<Certificate> internal::VerifyMarks(const Graph& graph, const Tree& tree,
                                                  const NodeNamer& name, const Caps& caps) {
  const absl::StatusOr<Verdict> verdict = Certify(graph, caps, tree, OrNumbers(name));
  if (!verdict.ok()) return verdict.status();
  return verdict->certificate;
}

absl::StatusOr<Certificate> internal::TightenAndVerify(const Graph& graph, Tree& tree,
                                                       BoundProof& proof, const Caps& caps) {
  absl::StatusOr<Verdict> verdict = Certify(graph, caps, tree, OrNumbers({}));
  if (!verdict.ok()) return verdict.status();
  proof = std::move(verdict->proof);
  if (verdict->certificate.optimal) return verdict->certificate;
  TightenMarks(graph, caps, tree);
  return VerifyExcess(graph, caps, tree, proof);
}

absl::Status internal::OfOurOwnTree(absl::Status verdict) {
  if (!absl::IsInvalidArgument(verdict)) return verdict;
  return absl::InternalError(
      absl::StrCat("the verifier rejects our own tree, which is a bug: ", verdict.message()));
}

absl::StatusOr<Certificate> Verify(const Graph& graph, const Tree& tree, const NodeNamer& name) {
  BoundProof proof;
  return VerifyWithProof(graph, tree, proof, name);
}

absl::StatusOr<Certificate> VerifyWithProof(const Graph& graph, const Tree& tree, BoundProof& proof,
                                            const NodeNamer& name) {
  return internal::VerifyExcess(graph, {}, tree, proof, name);
}

// The search for a better bound is not trusted: its proof is checked like anyone's.
absl::StatusOr<Certificate> internal::VerifyExcess(const Graph& graph, const Caps& caps,
                                                   const Tree& tree, BoundProof& proof,
                                                   const NodeNamer& name) {
  absl::StatusOr<Verdict> verdict = Certify(graph, caps, tree, OrNumbers(name));
  if (!verdict.ok()) return verdict.status();
  Certificate& certificate = verdict->certificate;
  proof = std::move(verdict->proof);
  std::optional<BoundProof> better =
      certificate.optimal ? std::nullopt : ProveExcess(graph, caps, tree, verdict->roots);
  if (!better) return certificate;
  if (absl::Status holds = VerifyOurOwnBound(graph, caps, *better, verdict->roots); !holds.ok())
    return holds;
  proof = *std::move(better);
  certificate.lower_bound = proof.bound;
  certificate.optimal = certificate.degree == proof.bound;
  return certificate;
}

}  // namespace stillwood

// The clauses of solver/src/verify.cc, with pointer jumping for its climbs.
#include "cluster/src/graph/distributed_verify.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "cluster/src/graph/distributed_forest.h"
#include "cluster/src/graph/pointer_jumping.h"

namespace stillwood::internal::mpi {
namespace {

template <class... Pieces>
[[noreturn]] void Violated(const Pieces&... pieces) {
  Raise(absl::InvalidArgumentError(absl::StrCat(pieces...)));
}

// Each node's root, if the parents form a spanning tree of each component.
std::vector<Node> CheckedRoots(const DistributedGraph& graph, const std::vector<Node>& parent) {
  for (std::size_t i = 0; i < parent.size(); ++i) {
    if (parent[i] == kNoNode || graph.HasNeighbor(i, parent[i])) continue;
    Violated("the parent of node ", graph.distribution().node(i), " is not its neighbour");
  }
  const std::vector<Ascent> ascents = Climb(graph.distribution(), parent);
  for (const Ascent& ascent : ascents) {
    if (!ascent.ends) Violated("the parents form a cycle through node ", ascent.top);
  }
  std::vector<Node> roots = TopsOf(ascents);
  graph.ExchangeWithNeighbors(roots, [&](std::size_t i, Node /*u*/, Node root) {
    if (root == roots[i]) return;
    Violated("the nodes ", roots[i], " and ", root, " are both roots in one component");
  });
  return roots;
}

// The top of each good node's fragment, if no edge joins two fragments, and kNoNode for a bad one.
std::vector<Node> CheckedFragments(const DistributedGraph& graph, const Tree& tree) {
  const Distribution& distribution = graph.distribution();
  const std::vector<std::uint8_t> bad(tree.bad.begin(), tree.bad.end());
  std::vector<Node> good_parent(bad.size(), kNoNode);
  distribution.Fetch(
      bad, bad.size(), [&](std::size_t i) { return tree.bad[i] ? kNoNode : tree.parent[i]; },
      [&](std::size_t i, std::uint8_t parent_is_bad) {
        if (parent_is_bad == 0) good_parent[i] = tree.parent[i];
      });
  std::vector<Node> tops = TopsOf(Climb(distribution, good_parent));
  for (std::size_t i = 0; i < tops.size(); ++i) {
    if (tree.bad[i]) tops[i] = kNoNode;
  }
  graph.ExchangeWithNeighbors(tops, [&](std::size_t i, Node u, Node top) {
    if (top == kNoNode || tops[i] == kNoNode || top == tops[i]) return;
    Violated("the edge ", distribution.node(i), " ", u, " joins good nodes of two fragments");
  });
  return tops;
}

struct ComponentTally {
  Node degree = 0;
  Node bad_nodes = 0;
  Node fragments = 0;

  void Add(const ComponentTally& part) {
    degree = std::max(degree, part.degree);
    bad_nodes += part.bad_nodes;
    fragments += part.fragments;
  }

  Node LowerBound() const {
    if (degree <= 2) return degree;
    const Node links = fragments + bad_nodes - 1;
    return std::max(Node{2}, (links + bad_nodes - 1) / bad_nodes);
  }
};

Certificate CertifyDistributed(const DistributedGraph& graph, const Tree& tree) {
  const Distribution& distribution = graph.distribution();
  const World& world = graph.world();
  if (tree.bad.size() != distribution.size()) Violated("the tree has no marks");
  const std::vector<Node> roots = CheckedRoots(graph, tree.parent);
  const std::vector<Node> degrees = TreeDegrees(distribution, tree.parent);
  const std::vector<Node> tops = CheckedFragments(graph, tree);

  std::vector<ComponentTally> by_root(distribution.size());
  distribution.SendToHomes<ComponentTally>(
      distribution.size(),
      [&](std::size_t i, auto send) {
        send(roots[i],
             {degrees[i], tree.bad[i] ? 1U : 0U, tops[i] == distribution.node(i) ? 1U : 0U});
      },
      [&](std::size_t i, const ComponentTally& part) { by_root[i].Add(part); });
  distribution.Fetch(
      by_root, distribution.size(), [&](std::size_t i) { return roots[i]; },
      [&](std::size_t i, const ComponentTally& component) {
        const Node k = component.degree;
        if (tree.bad[i] ? degrees[i] + 1 < k : degrees[i] == k && k > 0) {
          Violated("node ", distribution.node(i), " is marked ", tree.bad[i] ? "bad" : "good",
                   " but has degree ", degrees[i], " in a tree of degree ", k);
        }
      });

  Certificate own;
  for (std::size_t i = 0; i < distribution.size(); ++i) {
    if (tree.parent[i] != kNoNode) continue;
    ++own.components;
    own.degree = std::max(own.degree, by_root[i].degree);
    own.lower_bound = std::max(own.lower_bound, by_root[i].LowerBound());
  }
  Certificate all = {.components = static_cast<Node>(world.Sum(own.components)),
                     .degree = static_cast<Node>(world.Max(own.degree)),
                     .lower_bound = static_cast<Node>(world.Max(own.lower_bound))};
  all.optimal = all.degree == all.lower_bound;
  return all;
}

}  // namespace

absl::StatusOr<Certificate> VerifyDistributed(const DistributedGraph& graph, const Tree& tree) {
  Certificate certificate;
  absl::Status status =
      graph.world().Attempt([&] { certificate = CertifyDistributed(graph, tree); });
  if (absl::IsInvalidArgument(status)) return status;
  RaiseIfError(status);
  return certificate;
}

}  // namespace stillwood::internal::mpi

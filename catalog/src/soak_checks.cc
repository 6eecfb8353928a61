#include "catalog/src/soak_checks.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/forest.h"
#include "solver/src/problem.h"
#include "solver/src/verify_bound.h"

namespace stillwood::internal {

TreeOptions WantedBy(const MinDegree& protocol) {
  TreeOptions wanted = {.max_degree = protocol.max_degree,
                        .caps = {protocol.caps.begin(), protocol.caps.end()}};
  if (protocol.root) wanted.root = {*protocol.root};
  return wanted;
}

StepObserver LoopFreedomObserver(const Graph& graph, const Network<MinDegree>& network) {
  const auto spanning_degree = [&graph, wanted = WantedBy(network.protocol())](const Tree& tree) {
    if (!RootAtLeastNodes(graph, tree).ok()) return kNoNode;
    return wanted.has_caps() ? ExcessOf(tree, wanted) : DegreeOf(tree);
  };
  Tree tree = {.parent = TreeOf(network).parent};
  Node degree = spanning_degree(tree);
  return [=, &network](std::span<const Move> moves) mutable {
    bool changed = false;
    for (const Move& move : moves) {
      const Node parent = NodeOf(network[move.node].tree.parent);
      changed |= std::exchange(tree.parent[move.node], parent) != parent;
    }
    if (!changed) return absl::OkStatus();
    const Node before = std::exchange(degree, spanning_degree(tree));
    if (degree <= before) return absl::OkStatus();
    return absl::InternalError(degree == kNoNode ? "the tree broke" : "the tree's degree rose");
  };
}

absl::Status CheckSilence(const Graph& graph, const Network<MinDegree>& network) {
  const Tree tree = TreeOf(network);
  const TreeOptions wanted = WantedBy(network.protocol());
  const Problem problem = Problem::Of(graph, wanted).value();
  BoundProof proof;
  if (const auto certificate = VerifyExcess(graph, problem.caps(), tree, proof);
      !certificate.ok()) {
    return certificate.status();
  }
  Tree rooted = RootAtLeastNodes(graph, tree).value();
  problem.Root(rooted);
  if (rooted.parent != tree.parent) {
    return absl::InternalError("a root is neither the chosen node nor the least of its component");
  }
  // A wave can deadlock on a tree that happens to be right.
  if (!network.Everywhere(MinDegree::Accepts)) {
    return absl::InternalError("the local verifier rejects at silence");
  }
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (network.IsEnabled(v)) {
      return absl::InternalError(absl::StrCat("node ", v, " is enabled at silence"));
    }
  }
  return absl::OkStatus();
}

}  // namespace stillwood::internal

#include "catalog/src/soak_checks.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/forest.h"
#include "stillwood/verify.h"

namespace stillwood::internal {

StepObserver LoopFreedomObserver(const Graph& graph, const Network<MinDegree>& network) {
  const auto spanning_degree = [&graph](const Tree& tree) {
    return RootAtLeastNodes(graph, tree).ok() ? DegreeOf(tree) : kNoNode;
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
  if (const auto certificate = Verify(graph, tree); !certificate.ok()) return certificate.status();
  if (RootAtLeastNodes(graph, tree).value().parent != tree.parent) {
    return absl::InternalError("a root is not the least node of its component");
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

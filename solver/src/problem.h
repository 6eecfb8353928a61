// A graph and a user's options, in the one form that the solvers and the verifier work on: a cap
// for each node, and a single root for each component.
//
// The roots that share a component are joined to one more node, their hub, and each gets one more
// edge for that. Nothing has to force those edges into a tree. If a root has another parent, it can
// take the hub instead, which raises no degree, depth or weight.
#pragma once

#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "solver/src/bounds/caps.h"
#include "stillwood/bound.h"
#include "stillwood/tree_options.h"

namespace stillwood::internal {

absl::Status CheckTreeOptions(const Graph& graph, const TreeOptions& options,
                              const NodeNamer& name = {});

// Under the numbers of the graph that events leave. A node that is gone has the number kNoNode.
TreeOptions Renumbered(TreeOptions wanted, absl::FunctionRef<Node(Node)> number_of);

class Problem {
 public:
  // Keeps references to both. Fails as CheckTreeOptions does.
  static absl::StatusOr<Problem> Of(const Graph& graph, const TreeOptions& options);

  const Graph& given_graph() const { return *given_; }
  const TreeOptions& options() const { return *options_; }
  std::optional<Minimize> minimize() const;

  // With the hubs, which come last.
  const Graph& graph() const { return joined_ ? *joined_ : *given_; }
  const Caps& caps() const { return caps_; }
  Node ExcessOf(const Tree& tree) const { return caps_.MaxExcess(UnrootedForest(tree.parent)); }
  bool has_hubs() const { return joined_.has_value(); }
  bool IsHub(Node v) const { return v >= given_->node_count(); }
  std::size_t hub_edge_count() const { return hub_edges_.size(); }

  // From a forest of the given graph, in which the roots are roots, and back.
  Tree WithHubs(Tree forest) const;
  Tree WithoutHubs(Tree tree) const;
  // Turns a spanning forest of graph() towards the roots. Returns whether it had to change an edge.
  bool Root(Tree& tree) const;

  // Fills in those two members of a proof about graph().
  BoundProof WithCapsAndRoots(BoundProof proof) const;
  // Calls a hub by the name of one of its roots.
  NodeNamer Namer(const NodeNamer& name) const;

 private:
  Problem(const Graph& graph, const TreeOptions& options) : given_(&graph), options_(&options) {}

  void JoinRoots();
  void SetCaps();

  const Graph* given_;
  const TreeOptions* options_;
  std::optional<Graph> joined_;
  Caps caps_;
  // The hubs, and the roots that have none.
  std::vector<Node> tops_;
  // A root and its hub.
  std::vector<Edge> hub_edges_;
  // By node, if there are hubs: its component has one.
  std::vector<bool> is_near_hub_;
};

}  // namespace stillwood::internal

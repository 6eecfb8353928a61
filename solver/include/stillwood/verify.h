// Checks a tree against the definition of an FR-tree, with no code of any solver or protocol.
#pragma once

#include "absl/status/statusor.h"
#include "stillwood/bound.h"
#include "stillwood/graph.h"
#include "stillwood/tree.h"

namespace stillwood {

// What is proven of an FR-tree. The degree and the bound are the largest over the components.
struct Certificate {
  Node components = 0;
  Node degree = 0;
  // No spanning forest has a lower degree than this. It is `degree` or one less.
  Node lower_bound = 0;
  // Whether the degree meets the bound. If not, the tree may be optimal all the same.
  bool optimal = false;

  friend bool operator==(const Certificate&, const Certificate&) = default;
};

// Accepts if the parents form a spanning tree of each component, with any root, and the marks of
// each tree, of degree k, are such that
//   1. every node of degree k is bad (a lone node may have either mark),
//   2. every bad node has degree k - 1 or k, and
//   3. no edge joins good nodes of two fragments, the trees that remain without the bad nodes.
// Otherwise returns an InvalidArgument error that names the first violation. If the marks do
// not prove the tree optimal, it looks for another proof (see bound.h). Takes near-linear time.
absl::StatusOr<Certificate> Verify(const Graph& graph, const Tree& tree,
                                   const NodeNamer& name = {});

// The same, and gives the reason for the lower bound.
absl::StatusOr<Certificate> VerifyWithProof(const Graph& graph, const Tree& tree, BoundProof& proof,
                                            const NodeNamer& name = {});

}  // namespace stillwood

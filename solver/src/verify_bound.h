// The verifier's parts, for those who need one by itself.
#pragma once

#include <span>

#include "stillwood/bound.h"
#include "stillwood/verify.h"

namespace stillwood::internal {

// As VerifyBound. Two nodes have the same `component` exactly if a path joins them.
absl::Status VerifyBound(const Graph& graph, const BoundProof& proof,
                         std::span<const Node> component);

// As Verify, but the bound is only that of the marks as they stand.
absl::StatusOr<Certificate> VerifyMarks(const Graph& graph, const Tree& tree,
                                        const NodeNamer& name = {});

// For a protocol's tree: takes off the marks that weaken its bound, and then is VerifyWithProof.
absl::StatusOr<Certificate> TightenAndVerify(const Graph& graph, Tree& tree, BoundProof& proof);

// A verdict on a tree that we found, whose rejection is an internal error.
absl::StatusOr<Certificate> OfOurOwnTree(absl::StatusOr<Certificate> verdict);

}  // namespace stillwood::internal

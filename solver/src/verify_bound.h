// The verifier's parts, for those who need one by itself.
#pragma once

#include <span>

#include "solver/src/bounds/caps.h"
#include "stillwood/bound.h"
#include "stillwood/verify.h"

namespace stillwood::internal {

// As VerifyBound, but a wrong proof is an internal error. Two nodes have the same `component`
// exactly if a path joins them; if it is empty, that is worked out.
absl::Status VerifyOurOwnBound(const Graph& graph, const Caps& caps, const BoundProof& proof,
                               std::span<const Node> component = {});

// As Verify, but asks only for a spanning tree of each component.
absl::Status VerifySpanning(const Graph& graph, const Tree& tree, const NodeNamer& name = {});

// As Verify, but the bound is only that of the marks as they stand.
absl::StatusOr<Certificate> VerifyMarks(const Graph& graph, const Tree& tree,
                                        const NodeNamer& name = {}, const Caps& caps = {});

// As VerifyWithProof. Wherever caps are given, a certificate has the excess for its degree, and the
// marks of a tree within them are ignored.
absl::StatusOr<Certificate> VerifyExcess(const Graph& graph, const Caps& caps, const Tree& tree,
                                         BoundProof& proof, const NodeNamer& name = {});

// For a protocol's tree: takes off the marks that weaken its bound, and then is VerifyExcess.
absl::StatusOr<Certificate> TightenAndVerify(const Graph& graph, Tree& tree, BoundProof& proof,
                                             const Caps& caps = {});

// A verdict on a tree that we found, whose rejection is an internal error.
absl::Status OfOurOwnTree(absl::Status verdict);

}  // namespace stillwood::internal

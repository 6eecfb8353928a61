// From a tree to a result: what is proven of it, and its figures.
#pragma once

#include <functional>

#include "absl/status/statusor.h"
#include "solver/src/minimize.h"
#include "solver/src/problem.h"
#include "stillwood/mdst.h"

namespace stillwood::internal {

// In these four, trees and proofs are of the problem's graph, hubs and all.

// The sequential solver's tree, from the problem's roots. Without marks if it was stopped.
absl::StatusOr<Tree> LowerExcess(const Problem& problem, const Tree* start,
                                 const std::function<bool()>& should_stop);

// Checks the marks of a tree that we found, unless it is within the caps, and bounds the excess.
absl::StatusOr<BoundProof> BoundExcess(const Problem& problem, const Tree& tree,
                                       const std::function<bool()>& should_stop);

// Raises the bound to the excess of this FR-tree, if a longer search finds a separator that shows
// it. BoundExcess does so only with caps. Conclude checks such a proof.
void LookForSeparator(const Problem& problem, const Tree& tree, BoundProof& proof,
                      const std::function<bool()>& should_stop);

// Takes a result with a tree that spans from the roots and, if `is_bounded`, a proof. Minimizes
// with that effort, and fills in the rest but the time, in terms of the given graph.
absl::StatusOr<MdstResult> Conclude(const Problem& problem, MdstResult result, bool is_bounded,
                                    Effort effort, const std::function<bool()>& should_stop);

// Takes a result with a protocol's last tree, which need be none if the result is `stopped`.
// Otherwise it must hang from the wanted root, and be within the caps or an FR-tree. With
// `minimize` and no caps, it may instead be any tree whose degree is within one of the optimum.
absl::StatusOr<MdstResult> ConcludeRun(const Graph& graph, const TreeOptions& wanted,
                                       MdstResult result,
                                       const std::function<bool()>& should_stop = {});

}  // namespace stillwood::internal

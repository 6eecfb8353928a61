#pragma once

#include "runtime/src/run_observer.h"
#include "stillwood/mdst.h"
#include "stillwood/min_degree.h"

namespace stillwood::internal {

// What `batch` and `stepwise` stand for. The second is the paper's, and has no local repair.
inline MinDegree BuiltInMinDegree(MinDegree::Pace pace) {
  using Repair = MinDegree::Repair;
  return {pace, pace == MinDegree::Pace::kBatch ? Repair::kLocal : Repair::kByWaves};
}

// The same with the wanted root and caps. Fails on a cap that is too large for it and yet matters.
absl::StatusOr<MinDegree> BuiltInMinDegree(MinDegree::Pace pace, const Graph& graph,
                                           const TreeOptions& wanted);

// MinimumDegreeTree, with the protocol's run shown to `observer` if that is not null.
absl::StatusOr<MdstResult> ObservedMdst(const Graph& graph, const TreeOptions& wanted,
                                        Algorithm algorithm, const TrialOptions& options,
                                        RunObserver* observer);

}  // namespace stillwood::internal

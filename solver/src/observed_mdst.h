#pragma once

#include "runtime/src/run_observer.h"
#include "stillwood/mdst.h"

namespace stillwood::internal {

// MinimumDegreeTree, with the protocol's run shown to `observer` if that is not null.
absl::StatusOr<MdstResult> ObservedMdst(const Graph& graph, Algorithm algorithm,
                                        const TrialOptions& options, RunObserver* observer);

}  // namespace stillwood::internal

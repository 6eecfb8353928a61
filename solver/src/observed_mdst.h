#pragma once

#include "stillwood/internal/witness.h"
#include "stillwood/mdst.h"

namespace stillwood::internal {

// MinimumDegreeTree, with the protocol's run shown to `witness` if that is not null.
absl::StatusOr<MdstResult> WitnessedMdst(const Graph& graph, Algorithm algorithm,
                                         const TrialOptions& options, Witness* witness);

}  // namespace stillwood::internal

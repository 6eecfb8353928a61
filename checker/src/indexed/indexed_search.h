// The search of every state of an index, at 6 or 8 bytes each and on all threads. It settles the
// states from which every run ends, and leaves the others, and any counterexample, to Explore.
#pragma once

#include <vector>

#include "checker/src/indexed/state_index.h"
#include "stillwood/check.h"

namespace stillwood::internal::check {

struct IndexedResult {
  // Of the states that it settled. kHolds unless it was stopped or a Sometimes fails.
  CheckResult settled;
  // In order, and no more than Explore can take. A state that is wrong comes alone. Else these are
  // the ones that lead to a cycle and, if anything must recur, the legal ones.
  std::vector<State> left = {};
  bool found_wrong_state = false;
};

// The model has one of SilentOn and ConvergesTo, and Recurs only with the second.
absl::StatusOr<IndexedResult> SearchIndex(const StateIndex& index, const Model& model,
                                          const CheckOptions& options);

}  // namespace stillwood::internal::check

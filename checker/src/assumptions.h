// Puts in words what a pass leaves out.
#pragma once

#include "stillwood/check.h"

namespace stillwood::internal::check {

// What `only_from` calls starts that were given one by one, or narrowed by `keep`.
inline constexpr const char* kChosenStarts = "chosen starts";
// Begins the assumption that repeats `only_from`.
inline constexpr const char* kRunsGoOnly = "runs go only ";

// Sets `only_from`, and after a pass `assumes`.
void StateAssumptions(const Model& model, const Machine& machine, const CheckOptions& options,
                      CheckResult& result);

}  // namespace stillwood::internal::check

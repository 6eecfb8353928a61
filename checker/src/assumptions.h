// Puts in words what a pass leaves out.
#pragma once

#include <array>

#include "stillwood/check.h"

namespace stillwood::internal::check {

// What `only_from` calls starts that were given one by one, or narrowed by `keep`.
inline constexpr const char* kChosenStarts = "chosen starts";
// Begins the assumption that repeats `only_from`.
inline constexpr const char* kRunsGoOnly = "runs go only ";

// What one search assumes of its network. A sweep has its own in their place.
inline constexpr const char* kGraphIsGiven = "the graph is this one, with this order of identities";
inline constexpr const char* kIdentitiesAreDense = "the real identities are 1 to n";
inline constexpr const char* kPortsAreUsual = "ports follow the order of the identities";
inline constexpr const char* kConstantsAreGiven =
    "constants and parameters have the values used here, which no fault changes";
inline constexpr std::array kOfOneNetwork = {kGraphIsGiven, kIdentitiesAreDense, kPortsAreUsual,
                                             kConstantsAreGiven};

// Sets `only_from`, and after a pass `assumes`.
void StateAssumptions(const Model& model, const Machine& machine, const CheckOptions& options,
                      CheckResult& result);

}  // namespace stillwood::internal::check

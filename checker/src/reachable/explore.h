// The search that stores each state that it reaches. It takes any model, and gives counterexamples.
#pragma once

#include <span>

#include "checker/src/states.h"
#include "stillwood/check.h"

namespace stillwood::internal::check {

// If `only` is not empty, it is as for Starts::KeepOnly.
absl::StatusOr<CheckResult> Explore(AnyNetwork& network, const Model& model,
                                    const CheckOptions& options, std::span<const State> only = {});

// The violation of a Sometimes.
inline std::string NeverReached(const Property& property) {
  return "sometimes: no run reaches " + property.name;
}

}  // namespace stillwood::internal::check

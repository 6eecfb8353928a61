// Turns a path into what the user gets.
#pragma once

#include "absl/status/statusor.h"
#include "stillwood/check.h"
#include "stillwood/internal/check/paths.h"

namespace stillwood::internal::check {

// The text comes from replaying it, so this fails if the rules do not do the same thing twice.
absl::StatusOr<Counterexample> CounterexampleAlong(const Path& path, StateSpace& space,
                                                   AnyNetwork& network);

}  // namespace stillwood::internal::check

// How long the runs of a whole state space take. `done` is as for Components.
#pragma once

#include <vector>

#include "checker/src/reachable/state_space.h"
#include "stillwood/check.h"

namespace stillwood::internal::check {

// Sets the times that the options ask for, and the worst run. `has_expectation` says that the
// rules toss coins, and that no run can stay in a cycle.
absl::Status MeasureTimes(const StateSpace& space, const std::vector<bool>& done,
                          bool has_expectation, const CheckOptions& options, AnyNetwork& network,
                          CheckResult& result);

}  // namespace stillwood::internal::check

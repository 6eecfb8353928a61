// How long the runs of a whole state space take. `done` is as for Components.
#pragma once

#include <vector>

#include "checker/src/reachable/state_space.h"
#include "stillwood/check.h"

namespace stillwood::internal::check {

// Sets `worst_steps`, and with `measure_time` the other two. False if it was stopped first.
bool MeasureTimes(const StateSpace& space, const std::vector<bool>& done,
                  const CheckOptions& options, CheckResult& result);

}  // namespace stillwood::internal::check

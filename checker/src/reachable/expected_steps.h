// The mean steps from the worst start, under the worst daemon.
#pragma once

#include <functional>
#include <vector>

#include "checker/src/reachable/state_space.h"
#include "stillwood/check.h"

namespace stillwood::internal::check {

// Sets `expected_steps` and `expected_error`, or empties both if it is stopped. `done` is as for
// Components, and no run may be able to stay in a cycle.
void FindExpectedSteps(const StateSpace& space, const std::vector<bool>& done,
                       const std::function<bool()>& should_stop, CheckResult& result);

}  // namespace stillwood::internal::check

// Short runs through a state space, which show a violation.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "checker/src/reachable/cycles.h"
#include "checker/src/reachable/state_space.h"
#include "stillwood/check.h"

namespace stillwood::internal::check {

struct Path {
  State start = kNoState;
  std::vector<Transition> steps = {};
  std::optional<std::size_t> loop_start = {};

  State end() const { return steps.empty() ? start : steps.back().to; }
};

// Each is a shortest one from any start. There must be one.
Path PathToState(const StateSpace& space, absl::FunctionRef<bool(State)> wanted);
Path PathThroughStep(const StateSpace& space, absl::FunctionRef<bool(State, Transition)> wanted);

// A shortest path to a fair cycle, and once around a short one.
Path PathAroundFairCycle(const StateSpace& space, const Cycles& cycles);

// What the user gets. Fails as RunThrough does.
absl::StatusOr<Counterexample> CounterexampleAlong(const Path& path, const StateSpace& space,
                                                   AnyNetwork& network);

}  // namespace stillwood::internal::check

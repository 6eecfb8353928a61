// Makes the runs that the user gets, from the states of either search.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "checker/src/states.h"
#include "stillwood/check.h"

namespace stillwood::internal::check {

struct RunStep {
  // A rule may be kNoRule, for any that leads there.
  std::vector<Move> moves;
  Registers after;
};

// With kNoRule for each rule.
std::vector<Move> MovesOf(NodeSet movers);

// Its text comes from a replay, so this fails if the rules do not do the same thing twice.
absl::StatusOr<Counterexample> RunThrough(const Registers& start, std::span<const RunStep> steps,
                                          AnyNetwork& network);

// States whose worst case in some measure is known.
struct MeasuredStates {
  // Appends the steps out of a state, which are none where a run ends. Returns the enabled nodes.
  absl::FunctionRef<NodeSet(State, std::vector<Step>&)> append_steps;
  // The most that is still to come at a state, if the present round waits for these nodes.
  absl::FunctionRef<std::uint64_t(State, NodeSet)> most_left;
  absl::FunctionRef<Registers(State)> registers;
};

// One that attains the worst case of `start`.
absl::StatusOr<Counterexample> LongestRun(State start, Measure measure,
                                          const MeasuredStates& states, AnyNetwork& network);

}  // namespace stillwood::internal::check

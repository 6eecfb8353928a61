// Joins the results of two searches.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "stillwood/check.h"

namespace stillwood::internal::check {

inline std::optional<std::uint64_t> WorstIn(Measure measure, const CheckResult& result) {
  if (measure == Measure::kMoves) return result.worst_moves;
  return measure == Measure::kSteps ? result.worst_steps : result.worst_rounds;
}

// Of two that have no bound, the expected steps decide, and then the rounds.
inline bool IsSlower(Measure measure, const CheckResult& a, const CheckResult& b) {
  const auto time = [](const auto& bound) {
    return bound ? static_cast<double>(*bound) : HUGE_VAL;
  };
  const auto times = [&](const CheckResult& result) {
    return std::tuple(time(WorstIn(measure, result)), time(result.expected_steps),
                      time(result.worst_rounds));
  };
  return times(a) > times(b);
}

// Leaves in `result` the worse of each time. An empty one has no bound.
inline void TakeWorstTimes(const CheckResult& other, CheckResult& result) {
  const auto take = [](const auto& from, auto& time) {
    time = from && time ? std::max(from, time) : std::nullopt;
  };
  take(other.worst_steps, result.worst_steps);
  take(other.worst_moves, result.worst_moves);
  take(other.worst_rounds, result.worst_rounds);
  take(other.expected_steps, result.expected_steps);
  take(other.expected_error, result.expected_error);
}

}  // namespace stillwood::internal::check

// Joins the results of two searches.
#pragma once

#include <algorithm>
#include <optional>

#include "stillwood/check.h"

namespace stillwood::internal::check {

// Leaves in `result` the worse of each time. An empty one has no bound.
inline void TakeWorstTimes(const CheckResult& other, CheckResult& result) {
  const auto take = [](const auto& from, auto& time) {
    time = from && time ? std::max(from, time) : std::nullopt;
  };
  take(other.worst_steps, result.worst_steps);
  take(other.worst_rounds, result.worst_rounds);
  take(other.expected_steps, result.expected_steps);
}

}  // namespace stillwood::internal::check

#pragma once

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_group.h>

#include <cstddef>
#include <cstdint>

namespace stillwood::internal {

// Waking TBB's threads costs more than touching fewer items than this.
inline constexpr std::size_t kWorthThreads = 1 << 16;

// Calls `body(i)` for each i below `count`, on several threads if the `work`, in items touched, is
// worth them.
void ParallelFor(std::uint32_t count, std::size_t work, const auto& body) {
  if (count > 1 && work >= kWorthThreads) {
    // A context of its own, or a caller's cancelled task group would skip the work in silence.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_for(std::uint32_t{0}, count, body, context);
  } else {
    for (std::uint32_t i = 0; i < count; ++i) body(i);
  }
}

}  // namespace stillwood::internal

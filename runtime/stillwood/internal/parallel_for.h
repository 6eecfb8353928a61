#pragma once

#include <oneapi/tbb/parallel_for.h>

#include <cstddef>
#include <cstdint>

namespace stillwood::internal {

// Calls `body(i)` for each i below `count`. Waking TBB's threads costs more than a small graph
// does, so `work`, in items touched, decides whether to.
void ParallelFor(std::uint32_t count, std::size_t work, const auto& body) {
  constexpr std::size_t kWorthThreads = 1 << 16;
  if (work >= kWorthThreads) {
    tbb::parallel_for(std::uint32_t{0}, count, body);
  } else {
    for (std::uint32_t i = 0; i < count; ++i) body(i);
  }
}

}  // namespace stillwood::internal

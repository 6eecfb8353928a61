#pragma once

#include <oneapi/tbb/parallel_for.h>

#include <cstddef>
#include <cstdint>

namespace stillwood::internal {

// Waking TBB's threads costs more than touching fewer items than this.
inline constexpr std::size_t kWorthThreads = 1 << 16;

// Calls `body(i)` for each i below `count`, on several threads if the `work`, in items touched, is
// worth them.
void ParallelFor(std::uint32_t count, std::size_t work, const auto& body) {
  if (count > 1 && work >= kWorthThreads) {
    tbb::parallel_for(std::uint32_t{0}, count, body);
  } else {
    for (std::uint32_t i = 0; i < count; ++i) body(i);
  }
}

}  // namespace stillwood::internal

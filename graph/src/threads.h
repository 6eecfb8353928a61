// How many threads the library may use, and parallel loops that are safe inside a host's own tasks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>

#include "absl/functional/function_ref.h"

namespace stillwood::internal {

// Waking TBB's threads costs more than touching fewer items than this.
inline constexpr std::size_t kWorthThreads = 1 << 16;

// Those of the caller's arena, but no more than TBB's global limit and the CPU quota allow, or than
// the system would start when it was first asked.
int AvailableThreads();

// The least quota of this process's control groups, in whole cores, rounded up. Tests move `root`.
std::optional<int> CpuQuota(const std::filesystem::path& root = "/");

// Calls `work` where TBB has just the available threads, and where this thread takes up none of the
// host's tasks while it waits.
void OnAvailableThreads(absl::FunctionRef<void()> work);

// Calls `body(first, end)` on ranges that cover 0 to `count`, even if the caller's task is
// cancelled.
void ForRangesInParallel(std::uint32_t count,
                         absl::FunctionRef<void(std::uint32_t, std::uint32_t)> body);

// Calls `body(i)` for each i below `count`, on several threads if the `work`, in items touched, is
// worth them.
void ParallelFor(std::uint32_t count, std::size_t work, const auto& body) {
  const auto loop = [&](std::uint32_t first, std::uint32_t end) {
    for (std::uint32_t i = first; i < end; ++i) body(i);
  };
  count > 1 && work >= kWorthThreads ? ForRangesInParallel(count, loop) : loop(0, count);
}

}  // namespace stillwood::internal

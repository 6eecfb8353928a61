#include "graph/src/threads.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <mutex>
#include <string>
#include <system_error>
#include <thread>
#include <vector>

namespace stillwood::internal {
namespace {

namespace fs = std::filesystem;

constexpr int kNoLimit = std::numeric_limits<int>::max();

// Version 2 of control groups has "QUOTA PERIOD" in one file, and version 1 has two files.
int QuotaOfGroup(const fs::path& group) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return kNoLimit;
  return static_cast<int>(std::min<std::int64_t>((quota - 1) / period + 1, kNoLimit));
}

// TBB ends the process if it cannot start a thread, so they are tried out first.
int ThreadsThatStart(int wanted) {
  std::mutex all_started;
  std::vector<std::jthread> threads;
  const std::scoped_lock lock(all_started);
  try {
    while (std::ssize(threads) + 1 < wanted) {
      threads.emplace_back([&all_started] { const std::scoped_lock wait(all_started); });
    }
  } catch (const std::system_error&) {
    // What stopped them may be memory, of which the work needs some too.
    return static_cast<int>(threads.size()) / 2 + 1;
  }
  return kNoLimit;
}

int SystemLimit() {
  static const int limit = [] {
    const int quota = CpuQuota().value_or(kNoLimit);
    return std::min(quota, ThreadsThatStart(std::min(quota, tbb::info::default_concurrency())));
  }();
  return limit;
}

}  // namespace

std::optional<int> CpuQuota(const fs::path& root) {
  int least = kNoLimit;
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is "NUMBER:CONTROLLERS:PATH", with no controllers in version 2.
  for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, path);) {
    if (!controllers.empty() && (',' + controllers + ',').find(",cpu,") == std::string::npos)
      continue;
    // A parent's quota binds too, and a container sees its own group as the topmost.
    fs::path group = root / "sys/fs/cgroup" / (controllers.empty() ? "" : "cpu");
    least = std::min(least, QuotaOfGroup(group));
    for (const fs::path& name : fs::path(path).relative_path())
      least = std::min(least, QuotaOfGroup(group /= name));
  }
  return least == kNoLimit ? std::nullopt : std::optional(least);
}

int AvailableThreads() {
  const std::size_t of_host =
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  const int threads = std::min(SystemLimit(), tbb::this_task_arena::max_concurrency());
  return static_cast<int>(std::min(of_host, static_cast<std::size_t>(threads)));
}

void OnAvailableThreads(absl::FunctionRef<void()> work) {
  // TBB keeps to its own limits, but does not know the system's.
  if (tbb::this_task_arena::max_concurrency() <= SystemLimit()) {
    tbb::this_task_arena::isolate(work);
  } else {
    tbb::task_arena(SystemLimit()).execute(work);
  }
}

void ForRangesInParallel(std::uint32_t count,
                         absl::FunctionRef<void(std::uint32_t, std::uint32_t)> body) {
  if (AvailableThreads() == 1) return body(0, count);
  OnAvailableThreads([&] {
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_for(
        tbb::blocked_range<std::uint32_t>(0, count),
        [&](const auto& range) { body(range.begin(), range.end()); }, context);
  });
}

}  // namespace stillwood::internal

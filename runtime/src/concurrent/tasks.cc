#include "runtime/src/concurrent/tasks.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <cstddef>
#include <optional>
#include <utility>

namespace stillwood::internal {

void RunTasks(int threads, absl::FunctionRef<void(const StartTask&)> first) {
  const auto run_group = [&] {
    // Cancelling a task of the caller's must not drop workers, which hold the network's work.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::task_group group(context);
    const StartTask start = [&](std::function<void()> task) { group.run(std::move(task)); };
    group.run_and_wait([&] { first(start); });
  };
  if (threads <= AvailableThreads()) {
    run_group();
    return;
  }
  // More threads than cores takes both a higher global limit and an arena of that size.
  constexpr auto kLimit = tbb::global_control::max_allowed_parallelism;
  const auto wanted = static_cast<std::size_t>(threads);
  std::optional<tbb::global_control> limit;
  if (tbb::global_control::active_value(kLimit) < wanted) limit.emplace(kLimit, wanted);
  tbb::task_arena(threads).execute(run_group);
}

int AvailableThreads() { return tbb::this_task_arena::max_concurrency(); }

}  // namespace stillwood::internal

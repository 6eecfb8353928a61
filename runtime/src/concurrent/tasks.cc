#include "runtime/src/concurrent/tasks.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <cstddef>
#include <new>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "graph/src/threads.h"

namespace stillwood::internal {
namespace {

// A group that goes on when a task of the caller's is cancelled. Its tasks hold the network's work.
struct OwnGroup {
  tbb::task_group_context context{tbb::task_group_context::isolated};
  tbb::task_group tasks{context};
};

void RunGroup(absl::FunctionRef<void(const StartTask&)> first) {
  OwnGroup group;
  const StartTask start = [&](std::function<void()> task) { group.tasks.run(std::move(task)); };
  group.tasks.run_and_wait([&] { first(start); });
}

// Of all limits that are set, TBB reports the least, and else the number of cores.
int WithinHostsLimit(int threads) {
  constexpr auto kLimit = tbb::global_control::max_allowed_parallelism;
  const tbb::global_control own(kLimit, static_cast<std::size_t>(threads));
  return static_cast<int>(tbb::global_control::active_value(kLimit));
}

// The threads are ours, since TBB ends the process if it cannot start one of its own. Each takes
// the arena's tasks while it waits for one that is held back to the end.
absl::Status RunOnOwnThreads(int threads, absl::FunctionRef<void(const StartTask&)> first) {
  tbb::task_arena arena(threads, /*reserved_for_masters=*/static_cast<unsigned>(threads));
  arena.initialize();
  std::vector<OwnGroup> waits(static_cast<std::size_t>(threads - 1));
  std::vector<std::jthread> helpers;
  std::vector<tbb::task_handle> held_back;
  for (OwnGroup& wait : waits) {
    held_back.push_back(wait.tasks.defer([] {}));
    try {
      helpers.emplace_back([&] {
        try {
          arena.execute([&] { wait.tasks.wait(); });
        } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): the others do its share.
        }
      });
    } catch (const std::system_error& error) {
      return absl::ResourceExhaustedError(absl::StrCat("could start only ", helpers.size() + 1,
                                                       " of ", threads,
                                                       " threads: ", error.code().message()));
    }
  }
  arena.execute([&] { RunGroup(first); });
  return absl::OkStatus();
}

}  // namespace

absl::Status RunTasks(int threads, absl::FunctionRef<void(const StartTask&)> first) {
  const int available = AvailableThreads();
  if (threads > available) threads = WithinHostsLimit(threads);
  if (threads > available) return RunOnOwnThreads(threads, first);
  threads == 1 ? RunGroup(first) : OnAvailableThreads([&] { RunGroup(first); });
  return absl::OkStatus();
}

}  // namespace stillwood::internal

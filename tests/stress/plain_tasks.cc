// The engine's tasks on plain threads, which ThreadSanitizer understands without suppressions.
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "runtime/src/concurrent/tasks.h"

namespace stillwood::internal {
namespace {

class ThreadGroup {
 public:
  void Start(std::function<void()> task) {
    const std::scoped_lock lock(mutex_);
    threads_.emplace_back([this, task = std::move(task)] { RunHere(task); });
  }

  void RunHere(const std::function<void()>& task) {
    try {
      task();
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!thrown_) thrown_ = std::current_exception();
    }
  }

  // Only a running task starts another, so none can follow the last join.
  void Wait() {
    for (auto threads = TakeThreads(); !threads.empty(); threads = TakeThreads()) {
      for (std::thread& thread : threads) thread.join();
    }
    if (thrown_) std::rethrow_exception(thrown_);
  }

 private:
  std::vector<std::thread> TakeThreads() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(threads_, {});
  }

  std::mutex mutex_;
  std::vector<std::thread> threads_;
  std::exception_ptr thrown_;
};

}  // namespace

absl::Status RunTasks(int /*threads*/, absl::FunctionRef<void(const StartTask&)> first) {
  ThreadGroup group;
  const StartTask start = [&](std::function<void()> task) { group.Start(std::move(task)); };
  group.RunHere([&] { first(start); });
  group.Wait();
  return absl::OkStatus();
}

}  // namespace stillwood::internal

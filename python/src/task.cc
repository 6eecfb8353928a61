#include "python/src/task.h"

#include <oneapi/tbb/task_arena.h>

#include <chrono>
#include <future>
#include <utility>

#include "graph/src/threads.h"
#include "python/src/interpreter.h"
#include "runtime/src/run_options.h"

namespace stillwood::python {

Task::Task(std::optional<double> timeout, std::optional<int> threads, py::object progress)
    : timeout_(timeout),
      threads_(threads),
      progress_(std::move(progress)),
      wants_progress_(!progress_.is_none()) {
  if (timeout && !(*timeout >= 0)) throw py::value_error("timeout must not be negative");
  if (threads == 0) throw py::value_error("threads must be at least 1");
  RaiseIfError(internal::CheckRunOptions({.threads = threads.value_or(0)}));
}

void Task::Run(const std::function<void()>& work) {
  using Clock = std::chrono::steady_clock;
  constexpr auto kBetweenLooks = std::chrono::milliseconds(20);
  const Clock::time_point start = Clock::now();
  const auto look_at_clock = [&] {
    if (timeout_ && std::chrono::duration<double>(Clock::now() - start).count() >= *timeout_) {
      stop_ = timed_out_ = true;
    }
  };
  look_at_clock();
  std::future<void> done = std::async(std::launch::async, [&] {
    if (!threads_ || *threads_ >= internal::AvailableThreads()) return work();
    tbb::task_arena(*threads_).execute(work);
  });
  const StopAtExit stop_at_exit([&] {
    stop_ = true;
    // Not for ever, since the work may be waiting for input.
    done.wait_for(std::chrono::seconds(2));
  });
  const auto look_at_work = [&] {
    const WithoutGil released;
    return done.wait_for(kBetweenLooks) == std::future_status::ready;
  };
  try {
    bool is_done = false;
    while (!is_done) {
      is_done = look_at_work();
      if (!is_done) look_at_clock();
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      PassProgressOn();
    }
  } catch (...) {
    stop_ = true;
    const WithoutGil released;
    done.wait();
    throw;
  }
  done.get();
}

void Task::ShowProgress(const jobs::Headway& headway) {
  const std::scoped_lock lock(mutex_);
  news_ = headway;
}

void Task::PassProgressOn() {
  std::unique_lock lock(mutex_);
  const auto news = std::exchange(news_, std::nullopt);
  lock.unlock();
  if (news && wants_progress_) {
    CallPython(progress_, py::make_tuple(news->count, news->units, news->degree));
  }
}

}  // namespace stillwood::python

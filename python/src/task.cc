#include "python/src/task.h"

#include <oneapi/tbb/task_arena.h>

#include <chrono>
#include <future>
#include <utility>

#include "graph/src/threads.h"
#include "runtime/src/run_options.h"

namespace stillwood::python {

Task::Task(std::optional<double> timeout, std::optional<int> threads, py::object progress,
           Gate* gate)
    : timeout_(timeout),
      threads_(threads),
      progress_(std::move(progress)),
      gate_(gate),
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
  const auto is_done_within = [&](std::chrono::milliseconds time) {
    const WithoutGil released;
    return done.wait_for(time) == std::future_status::ready;
  };
  std::uint64_t entry = 0;
  int looks_at_entry = 0;
  const auto look_for_endless_call = [&] {
    if (entry == 0 || entry != gate_->current_entry()) looks_at_entry = 0;
    entry = gate_->current_entry();
    if (++looks_at_entry * kBetweenLooks < std::chrono::seconds(2)) return;
    PyErr_SetString(PyExc_TimeoutError, "a function of the protocol does not return");
    throw py::error_already_set();
  };
  try {
    bool is_done = false;
    while (!is_done) {
      is_done = is_done_within(kBetweenLooks);
      if (!is_done) look_at_clock();
      if (timed_out_ && gate_ != nullptr) look_for_endless_call();
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      PassProgressOn();
    }
  } catch (...) {
    stop_ = true;
    // A rule in Python may be slow, or never return.
    while (!is_done_within(std::chrono::milliseconds(500))) {
      if (gate_ != nullptr) gate_->Interrupt();
    }
    throw;
  }
  // This joins the thread, which may need the GIL to end.
  const WithoutGil released;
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

// One long call. Its work runs on a thread of its own and without the GIL, while the caller's
// thread looks for Ctrl-C and passes progress on, since only there can Python raise an exception.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <tuple>

#include "python/src/bindings.h"
#include "stillwood/trial.h"

namespace stillwood::python {

class Task {
 public:
  // `progress` is None, or takes a count, its unit and a degree.
  Task(std::optional<double> timeout, std::optional<int> threads, py::object progress);

  // Throws what `work` throws, or the Python exception that stopped it, once it has ended.
  void Run(const std::function<void()>& work);
  bool timed_out() const { return timed_out_; }

  // These are for the work, on any of its threads.
  std::function<bool()> should_stop() const {
    return [this] { return stop_.load(std::memory_order_relaxed); };
  }
  void Report(std::uint64_t count, const char* unit, std::optional<Node> degree = {});
  // Sets the threads, `should_stop` and `progress`.
  void Control(TrialOptions& options);

 private:
  void PassProgressOn();

  std::optional<double> timeout_;
  std::optional<int> threads_;
  py::object progress_;
  bool wants_progress_;
  bool timed_out_ = false;
  std::atomic<bool> stop_ = false;
  std::mutex mutex_;
  // Guarded by the mutex.
  std::optional<std::tuple<std::uint64_t, const char*, std::optional<Node>>> news_;
};

}  // namespace stillwood::python

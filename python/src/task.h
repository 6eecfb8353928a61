// One long call. Its work runs on a thread of its own and without the GIL, while the caller's
// thread looks for Ctrl-C and passes progress on, since only there can Python raise an exception.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>

#include "python/src/bindings.h"
#include "python/src/interpreter.h"

namespace stillwood::python {

class Task : public jobs::Caller {
 public:
  // `progress` is None, or takes a count, its unit and a degree. The gate is that of a protocol in
  // Python, or null.
  Task(std::optional<double> timeout, std::optional<int> threads, py::object progress, Gate* gate);

  // Throws what `work` throws, or the Python exception that stopped it, once it has ended.
  void Run(const std::function<void()>& work);
  template <class Request>
  jobs::Result Do(jobs::Job<Request> job, const Request& request) {
    jobs::Result result;
    Run([&] { result = job(request, *this); });
    return result;
  }
  bool timed_out() const { return timed_out_; }
  // 0 for all.
  int threads() const { return threads_.value_or(0); }

  // These are for the work, on any of its threads.
  bool MustStop() const override { return stop_.load(std::memory_order_relaxed); }
  bool WantsProgress() const override { return wants_progress_; }
  void ShowProgress(const jobs::Headway& headway) override;

 private:
  void PassProgressOn();

  std::optional<double> timeout_;
  std::optional<int> threads_;
  py::object progress_;
  Gate* gate_;
  bool wants_progress_;
  bool timed_out_ = false;
  std::atomic<bool> stop_ = false;
  std::mutex mutex_;
  // Guarded by the mutex.
  std::optional<jobs::Headway> news_;
};

}  // namespace stillwood::python

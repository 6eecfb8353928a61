#include "stillwood/live_network.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "runtime/src/live/changing_run.h"
#include "runtime/src/live/parent_watch.h"

namespace stillwood {

// The run belongs to the driver's thread while `running_`, and else to whoever holds the mutex. A
// visitor asks for a pause, and sets the run going again as it leaves, so the two take turns.
class LiveNetwork::Driver {
 public:
  Driver(AnyNetwork& network, LiveOptions options)
      : progress_(options.run.progress), parents_(network), run_(network, std::move(options)) {
    run_.ReportTo(parents_.touched());
    try {
      thread_ = std::thread([this] { Drive(); });
    } catch (const std::system_error& error) {
      status_ = absl::ResourceExhaustedError("could not start a thread: " + error.code().message());
      running_ = false;
      ended_ = true;
    }
  }

  ~Driver() {
    End();
    if (thread_.joinable()) thread_.join();
  }

  absl::StatusOr<RunStats> WaitForSilence() {
    constexpr auto kBetweenReports = std::chrono::milliseconds(200);
    const auto is_at_rest = [&] { return !running_ && !HasWork(); };
    std::unique_lock lock(mutex_);
    while (progress_ && !changed_.wait_for(lock, kBetweenReports, is_at_rest)) {
      lock.unlock();
      Visit([&] {
        if (HasWork()) progress_(run_.stats().moves);
      });
      lock.lock();
    }
    changed_.wait(lock, is_at_rest);
    if (thrown_) std::rethrow_exception(thrown_);
    if (!status_.ok()) return status_;
    return run_.stats();
  }

  void Snapshot(const std::function<void(const Graph&)>& read) {
    Visit([&] { read(run_.graph()); });
  }

  absl::Status Apply(const Burst& events) {
    absl::Status applied = absl::FailedPreconditionError("the run has ended");
    Visit([&] {
      if (!ended_) applied = run_.Apply(events);
    });
    return applied;
  }

  std::vector<ParentChange> TakeParentChanges() {
    std::vector<ParentChange> changes;
    Visit([&] { changes = parents_.TakeChanges(); });
    return changes;
  }

  void End() {
    Visit([&] { ended_ = true; });
  }

 private:
  bool HasWork() const { return !ended_ && !run_.stats().silent; }

  void Visit(absl::FunctionRef<void()> visit) {
    ++visitors_;
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return !running_; });
    const absl::Cleanup leave = [&] {
      --visitors_;
      running_ = HasWork();
      changed_.notify_all();
    };
    visit();
  }

  void Drive() {
    std::unique_lock lock(mutex_);
    while (!ended_) {
      lock.unlock();
      const bool can_go_on = Advance();
      lock.lock();
      ended_ = !can_go_on;
      running_ = false;
      changed_.notify_all();
      changed_.wait(lock, [&] { return running_ || ended_; });
    }
  }

  bool Advance() {
    // The first request is passed over, so that each turn gets some work done.
    std::atomic<bool> asked_before = false;
    try {
      status_ = run_.Advance(
          [&](std::uint64_t /*moves*/) { return visitors_ > 0 && asked_before.exchange(true); });
    } catch (...) {
      thrown_ = std::current_exception();
    }
    return status_.ok() && !thrown_ && !run_.reached_limit();
  }

  const std::function<void(std::uint64_t)> progress_;
  internal::ParentWatch parents_;
  internal::ChangingRun run_;
  // How the run failed. These change hands with it.
  absl::Status status_;
  std::exception_ptr thrown_;

  std::atomic<int> visitors_ = 0;
  std::mutex mutex_;
  std::condition_variable changed_;
  // Guarded by the mutex.
  bool running_ = true;
  bool ended_ = false;

  std::thread thread_;
};

LiveNetwork::LiveNetwork(AnyNetwork& network, LiveOptions options)
    : driver_(std::make_unique<Driver>(network, std::move(options))) {}

LiveNetwork::~LiveNetwork() = default;

absl::StatusOr<RunStats> LiveNetwork::WaitForSilence() { return driver_->WaitForSilence(); }

void LiveNetwork::Snapshot(const std::function<void(const Graph&)>& read) {
  driver_->Snapshot(read);
}

absl::Status LiveNetwork::Apply(const Burst& events) { return driver_->Apply(events); }

std::vector<ParentChange> LiveNetwork::TakeParentChanges() { return driver_->TakeParentChanges(); }

absl::StatusOr<RunStats> LiveNetwork::Stop() {
  driver_->End();
  return driver_->WaitForSilence();
}

}  // namespace stillwood

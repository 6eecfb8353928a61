#include "workbench/src/soak.h"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>

#include "absl/strings/str_cat.h"
#include "workbench/src/raise.h"

namespace stillwood::internal {
namespace {

// The books of a soak. Thread-safe, and shared, since a stuck thread may outlive the soak.
class SoakLedger {
 public:
  explicit SoakLedger(const SoakOptions& options)
      : next_seed_(options.first_seed), runs_left_(options.runs), patience_(options.patience) {}

  std::optional<std::uint64_t> StartRun() {
    const std::scoped_lock lock(mutex_);
    if (runs_left_ == 0) return std::nullopt;
    --runs_left_;
    ticks_by_seed_[next_seed_] = 0;
    return next_seed_++;
  }

  void EndRun(std::uint64_t seed, const absl::StatusOr<std::uint64_t>& moves) {
    const std::scoped_lock lock(mutex_);
    // A run that was given up has been counted.
    if (ticks_by_seed_.erase(seed) == 0) return;
    ++result_.runs;
    if (moves.ok()) {
      result_.moves += *moves;
      result_.most_moves = std::max(result_.most_moves, *moves);
    } else {
      result_.failures.push_back({seed, std::string(moves.status().message())});
    }
    if (IsOver()) over_.notify_one();
  }

  void StartNoMore() {
    const std::scoped_lock lock(mutex_);
    runs_left_ = 0;
  }

  // Waits for a tick, and gives up the runs that are stuck. False once the soak is over.
  bool Tick() {
    std::unique_lock lock(mutex_);
    if (over_.wait_for(lock, std::chrono::milliseconds(50), [&] { return IsOver(); })) return false;
    for (auto run = ticks_by_seed_.begin(); run != ticks_by_seed_.end();) {
      if (++run->second < patience_) {
        ++run;
        continue;
      }
      ++result_.runs;
      result_.failures.push_back({run->first, "the run is stuck"});
      run = ticks_by_seed_.erase(run);
      runs_left_ = 0;
      has_stuck_run_ = true;
    }
    return true;
  }

  SoakResult result() const {
    const std::scoped_lock lock(mutex_);
    return result_;
  }

  // For the thread that ticks.
  bool has_stuck_run() const { return has_stuck_run_; }

 private:
  bool IsOver() const { return runs_left_ == 0 && ticks_by_seed_.empty(); }

  mutable std::mutex mutex_;
  std::condition_variable over_;
  std::uint64_t next_seed_;
  std::uint64_t runs_left_;
  int patience_;
  // The runs under way.
  std::map<std::uint64_t, int> ticks_by_seed_;
  SoakResult result_;
  bool has_stuck_run_ = false;
};

}  // namespace

SoakResult Soak(const SoakOptions& options,
                const std::function<absl::StatusOr<std::uint64_t>(std::uint64_t)>& run) {
  const auto ledger = std::make_shared<SoakLedger>(options);
  const auto work = [ledger, run] {
    while (const std::optional<std::uint64_t> seed = ledger->StartRun()) {
      try {
        ledger->EndRun(*seed, run(*seed));
      } catch (const std::exception& error) {
        ledger->EndRun(*seed, absl::InternalError(absl::StrCat("it threw: ", error.what())));
      }
    }
  };
  std::vector<std::jthread> threads(static_cast<std::size_t>(options.threads));
  try {
    for (std::jthread& thread : threads) thread = std::jthread(work);
  } catch (const std::system_error& error) {
    // Those that did start are about to be joined.
    ledger->StartNoMore();
    Raise(absl::ResourceExhaustedError("could not start the threads: " + error.code().message()));
  }
  for (bool under_way = true; under_way;) {
    under_way = ledger->Tick();
    if (options.go_on && !options.go_on(ledger->result())) ledger->StartNoMore();
  }
  if (ledger->has_stuck_run()) {
    for (std::jthread& thread : threads) thread.detach();
  }
  return ledger->result();
}

}  // namespace stillwood::internal

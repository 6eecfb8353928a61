// The engine on oneTBB. Each task is a worker that carries many activations. A worker that finds
// nothing to do ends, and one that finds blocks waiting starts another, so a silent network has no
// tasks at all.
#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <functional>
#include <mutex>

#include "absl/functional/function_ref.h"
#include "runtime/src/concurrent/block_scheduler.h"
#include "runtime/src/concurrent/claims.h"
#include "runtime/src/concurrent/tasks.h"
#include "runtime/src/concurrent/worker.h"
#include "stillwood/run.h"

namespace stillwood::internal {

class ConcurrentEngine {
 public:
  using ShouldPause = absl::FunctionRef<bool(std::uint64_t)>;

  // An observer in `options` replaces `worker_options.around_move`.
  ConcurrentEngine(Machine& machine, const RunOptions& options, WorkerOptions worker_options = {});

  // Runs until silence, or until `should_pause(moves)`, which all workers poll. A later call goes
  // on from there, unless this one failed or threw.
  absl::Status Run(ShouldPause should_pause);
  RunStats Stats() const;
  std::uint64_t moves() const { return moves_; }

  // Between runs: something has changed at the node or next to it.
  void Wake(Slot slot);

  // Between runs, whoever moves a share's frontier trades wake-ups with the blocks through this.
  BlockScheduler& scheduler() { return scheduler_; }

 private:
  struct Seat {
    template <class... Args>
    explicit Seat(Args&&... args) : worker(std::forward<Args>(args)...) {}

    Worker worker;
    alignas(64) std::atomic<bool> taken = false;
  };

  void Work(Seat& seat, ShouldPause should_pause, const StartTask& start);
  void Recruit(ShouldPause should_pause, const StartTask& start);
  void Observe(Slot slot, const std::function<int()>& move);

  Machine& machine_;
  const RunOptions& options_;
  WorkerOptions worker_options_;
  BlockScheduler scheduler_;
  Claims claims_;
  std::deque<Seat> seats_;
  alignas(64) std::atomic<int> free_seats_ = 0;
  std::atomic<bool> pausing_ = false;
  alignas(64) std::atomic<std::uint64_t> moves_ = 0;
  // Taken only when there is an observer; guards status_.
  std::mutex observer_mutex_;
  absl::Status status_;
};

}  // namespace stillwood::internal

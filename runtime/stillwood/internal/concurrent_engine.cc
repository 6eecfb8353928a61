#include "stillwood/internal/concurrent_engine.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <optional>

#include "stillwood/internal/backoff.h"

namespace stillwood::internal {

ConcurrentEngine::ConcurrentEngine(Machine& machine, const RunOptions& options,
                                   WorkerOptions worker_options)
    : machine_(machine),
      options_(options),
      worker_options_(std::move(worker_options)),
      scheduler_(machine.layout()),
      claims_(machine.layout()) {
  if (const char* e = getenv("SW_SLICE")) worker_options_.slice = atoi(e);
  if (options.observer) {
    worker_options_.around_move = [this](Slot slot, const auto& move) { Observe(slot, move); };
  }
  const int threads =
      options.threads != 0 ? options.threads : tbb::this_task_arena::max_concurrency();
  for (int i = 0; i < threads; ++i) {
    seats_.emplace_back(machine, scheduler_, threads > 1 ? &claims_ : nullptr, worker_options_);
  }
  free_seats_ = threads;
}

absl::Status ConcurrentEngine::Run(ShouldPause should_pause) {
  pausing_ = should_pause(moves_);
  const int threads = static_cast<int>(seats_.size());
  if (threads <= tbb::this_task_arena::max_concurrency()) {
    RunTasks(should_pause);
    return status_;
  }
  // More threads than cores takes both a higher global limit and an arena of that size.
  constexpr auto kLimit = tbb::global_control::max_allowed_parallelism;
  std::optional<tbb::global_control> limit;
  if (tbb::global_control::active_value(kLimit) < seats_.size()) limit.emplace(kLimit, threads);
  tbb::task_arena(threads).execute([&] { RunTasks(should_pause); });
  return status_;
}

void ConcurrentEngine::RunTasks(ShouldPause should_pause) {
  tbb::task_group tasks;
  const Spawn spawn = [&](Seat& seat) { tasks.run([&] { Work(seat, should_pause, spawn); }); };
  // The first worker is the caller, so one thread means one core.
  Seat& first = seats_.front();
  first.taken = true;
  --free_seats_;
  tasks.run_and_wait([&] { Work(first, should_pause, spawn); });
}

// Whoever queues a block looks at the queues again before it ends, so none is left behind.
void ConcurrentEngine::Work(Seat& seat, ShouldPause should_pause, const Spawn& spawn) {
  // Thin waves leave gaps that are shorter than starting a task.
  constexpr int kPatience = 512;
  try {
    Backoff idle;
    while (!pausing_) {
      if (seat.worker.RunSlice()) {
        idle = {};
        if (should_pause(moves_ += seat.worker.TakeNewMoves())) pausing_ = true;
        Recruit(spawn);
      } else if (scheduler_.silent() || idle.waits() > kPatience) {
        break;
      } else {
        idle.Wait();
      }
    }
  } catch (...) {
    pausing_ = true;
    throw;
  }
  seat.taken = false;
  ++free_seats_;
}

void ConcurrentEngine::Recruit(const Spawn& spawn) {
  if (free_seats_ <= 0 || pausing_ || !scheduler_.has_ready_block()) return;
  const auto seat = std::ranges::find_if(seats_, [](Seat& s) { return !s.taken.exchange(true); });
  if (seat == seats_.end()) return;
  --free_seats_;
  spawn(*seat);
}

void ConcurrentEngine::Observe(Slot slot, const std::function<int()>& move) {
  const std::scoped_lock lock(observer_mutex_);
  // After a failure the network stays as the observer saw it.
  if (!status_.ok()) return;
  const Move made = {machine_.layout().node_at(slot), move()};
  if (made.rule == kNoRule) return;
  status_ = options_.observer({&made, 1});
  if (!status_.ok()) pausing_ = true;
}

RunStats ConcurrentEngine::Stats() const {
  RunStats stats = {.silent = scheduler_.silent(), .moves = moves_};
  stats.moves_by_rule.resize(machine_.rule_names().size());
  for (const Seat& seat : seats_) {
    std::ranges::transform(stats.moves_by_rule, seat.worker.moves_by_rule(),
                           stats.moves_by_rule.begin(), std::plus());
  }
  return stats;
}

}  // namespace stillwood::internal

#include "runtime/src/concurrent/concurrent_engine.h"

#include <algorithm>

#include "graph/src/threads.h"
#include "runtime/src/concurrent/backoff.h"

namespace stillwood::internal {

ConcurrentEngine::ConcurrentEngine(Machine& machine, const RunOptions& options,
                                   WorkerOptions worker_options)
    : machine_(machine),
      options_(options),
      worker_options_(std::move(worker_options)),
      scheduler_(machine.layout()),
      claims_(machine.layout()) {
  if (options.observer) {
    worker_options_.around_move = [this](Slot slot, const auto& move) { Observe(slot, move); };
  }
  const int threads = options.threads != 0 ? options.threads : AvailableThreads();
  for (int i = 0; i < threads; ++i) {
    seats_.emplace_back(machine, scheduler_, threads > 1 ? &claims_ : nullptr, worker_options_);
  }
  free_seats_ = threads;
}

absl::Status ConcurrentEngine::Run(ShouldPause should_pause) {
  pausing_ = should_pause(moves_);
  // The first worker is the caller, so one thread means one core.
  Seat& first = seats_.front();
  first.taken = true;
  --free_seats_;
  absl::Status started = RunTasks(static_cast<int>(seats_.size()), [&](const StartTask& start) {
    Work(first, should_pause, start);
  });
  return started.ok() ? status_ : started;
}

void ConcurrentEngine::Wake(Slot slot) {
  const WakeUp wake_up = {slot & 0x7fffffff, true};
  scheduler_.Post(machine_.layout().block_of(slot), {&wake_up, 1});
}

// Whoever queues a block looks at the queues again before it ends, so none is left behind.
void ConcurrentEngine::Work(Seat& seat, ShouldPause should_pause, const StartTask& start) {
  // Thin waves leave gaps that are shorter than starting a task.
  constexpr int kPatience = 512;
  try {
    Backoff idle;
    while (!pausing_) {
      if (seat.worker.RunSlice()) {
        idle = {};
        const std::uint64_t moves = moves_ += seat.worker.TakeNewMoves();
        if (should_pause(moves)) pausing_ = true;
        Recruit(should_pause, start);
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

void ConcurrentEngine::Recruit(ShouldPause should_pause, const StartTask& start) {
  if (free_seats_ <= 0 || pausing_ || !scheduler_.has_ready_block()) return;
  const auto seat = std::ranges::find_if(seats_, [](Seat& s) { return !s.taken.exchange(true); });
  if (seat == seats_.end()) return;
  --free_seats_;
  start([this, seat, should_pause, &start] { Work(*seat, should_pause, start); });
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

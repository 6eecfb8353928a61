#include "runtime/src/concurrent/checked_engine.h"

#include <functional>
#include <utility>

namespace stillwood::internal {

CheckedEngine::CheckedEngine(Machine& machine, const RunOptions& options,
                             WorkerOptions worker_options, RunObserver* observer)
    : machine_(machine),
      replay_(machine, observer),
      logs_(machine.layout().block_count()),
      engine_(machine, options, Recording(std::move(worker_options))) {}

absl::Status CheckedEngine::Run(ConcurrentEngine::ShouldPause should_pause) {
  // Replaying as we go bounds the memory, however long the run.
  constexpr std::uint64_t kMostLogged = 1 << 16;
  std::atomic<bool> paused = false;
  do {
    absl::Status status = engine_.Run([&](std::uint64_t moves) {
      if (should_pause(moves)) paused = true;
      return paused || logged_.load(std::memory_order_relaxed) >= kMostLogged;
    });
    if (status.ok()) status = ReplayLogs();
    if (!status.ok()) return status;
  } while (!paused && !engine_.Stats().silent);
  return replay_.CheckEnd(machine_, engine_.Stats().silent);
}

RunStats CheckedEngine::Stats() const {
  RunStats stats = engine_.Stats();
  stats.steps = stats.moves;
  stats.rounds = replay_.rounds();
  return stats;
}

WorkerOptions CheckedEngine::Recording(WorkerOptions options) {
  options.around_move = [this, outer = std::move(options.around_move)](
                            Slot slot, const std::function<int()>& move) {
    const auto recorded_move = [&] { return Record(slot, move()); };
    if (outer) {
      outer(slot, recorded_move);
    } else {
      recorded_move();
    }
  };
  return options;
}

int CheckedEngine::Record(Slot slot, int rule) {
  if (rule == kNoRule) return rule;
  Log& log = logs_[machine_.layout().block_of(slot)];
  // Relaxed, so that recording lends the engine no ordering that it lacks.
  log.entries.push_back({logged_.fetch_add(1, std::memory_order_relaxed), slot, rule});
  const std::byte* const after = machine_.register_at(slot);
  log.registers.insert(log.registers.end(), after, after + machine_.schema().register_size);
  return rule;
}

absl::Status CheckedEngine::ReplayLogs() {
  std::vector<std::pair<const Entry*, const std::byte*>> in_order(logged_.exchange(0));
  for (const Log& log : logs_) {
    const std::byte* after = log.registers.data();
    for (const Entry& entry : log.entries) {
      in_order[entry.number] = {&entry, after};
      after += machine_.schema().register_size;
    }
  }
  for (const auto& [entry, after] : in_order) {
    absl::Status status =
        replay_.Repeat(machine_.layout().node_at(entry->slot), entry->rule, after);
    if (!status.ok()) return status;
  }
  for (Log& log : logs_) {
    // Fresh pages are slow, so a log keeps its room unless the work has moved elsewhere.
    if (log.entries.size() < log.entries.capacity() / 4) log = Log();
    log.entries.clear();
    log.registers.clear();
  }
  return absl::OkStatus();
}

}  // namespace stillwood::internal

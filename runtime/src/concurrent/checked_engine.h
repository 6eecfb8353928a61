// The concurrent engine, with each move recorded and then replayed. A worker numbers its move while
// it still has the neighbourhood to itself, so the numbers order any two moves that could affect
// each other, and no worker waits for the record.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/src/concurrent/concurrent_engine.h"
#include "runtime/src/concurrent/replay.h"
#include "runtime/src/run_observer.h"

namespace stillwood::internal {

class CheckedEngine {
 public:
  // `options` must have no observer. Any `worker_options.around_move` runs outside the recording.
  // An observer sees each move once it has been replayed.
  CheckedEngine(Machine& machine, const RunOptions& options, WorkerOptions worker_options = {},
                RunObserver* observer = nullptr);

  // As for ConcurrentEngine. When it returns OK, every move so far has been replayed.
  absl::Status Run(ConcurrentEngine::ShouldPause should_pause);
  // With the steps and rounds of the replay.
  RunStats Stats() const;

 private:
  struct Entry {
    std::uint64_t number;
    Slot slot;
    int rule;
  };
  // A block has one holder at a time, so its log needs no lock.
  struct alignas(64) Log {
    std::vector<Entry> entries;
    // The register after each entry.
    std::vector<std::byte> registers;
  };

  WorkerOptions Recording(WorkerOptions options);
  int Record(Slot slot, int rule);
  absl::Status ReplayLogs();

  Machine& machine_;
  Replay replay_;
  std::vector<Log> logs_;
  // The moves in the logs.
  std::atomic<std::uint64_t> logged_ = 0;
  ConcurrentEngine engine_;
};

}  // namespace stillwood::internal

// Evidence that a run on many ranks was a schedule of the distributed daemon. Each rank records its
// moves, and rank 0 replays all of them on a copy of the whole network, which has no ghosts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <vector>

#include "cluster/src/engine/shard.h"
#include "runtime/src/concurrent/replay.h"
#include "runtime/src/run_observer.h"

namespace stillwood::internal::mpi {

// Raises the replay's objections.
class MoveLog {
 public:
  // Starts from the registers as they are now. Any observer is on rank 0, and sees the replay.
  MoveLog(const Shard& shard, RunObserver* observer);

  // Each rank calls this before each step that all take together, so that all count the same ones.
  void BeginStep() { ++step_; }
  // These two are thread-safe, and not collective. A move that is a step of its own is recorded
  // after it is made, while the node's neighbours are still.
  void RecordInStep(Slot slot, int rule, const std::byte* after) {
    Record(2 * step_, slot, rule, after);
  }
  void RecordAlone(Slot slot, int rule) {
    Record(2 * step_ + 1, slot, rule, shard_.machine().register_at(slot));
  }

  // Whether it is time to replay, which bounds the memory however long the run.
  bool full() const { return entries_.size() >= 1 << 15; }
  // Call while all ranks are between the same two steps.
  void ReplayRecords();
  // Fails unless the replay has come to the same registers, and is as silent.
  void CheckEnd(bool silent) const;

  // These two are known on rank 0.
  std::uint64_t steps() const { return steps_replayed_; }
  std::uint64_t rounds() const { return replay_.rounds(); }

 private:
  struct Entry {
    // Even for a step of all ranks, and odd for the single moves of inner nodes that follow it.
    std::uint64_t time;
    Node node;
    int rule;
  };

  void Record(std::uint64_t time, Slot slot, int rule, const std::byte* after);

  const Shard& shard_;
  Replay replay_;
  std::uint64_t step_ = 0;
  std::uint64_t steps_replayed_ = 0;
  std::mutex mutex_;
  std::vector<Entry> entries_;
  // The register after each entry.
  std::vector<std::byte> registers_;
};

}  // namespace stillwood::internal::mpi

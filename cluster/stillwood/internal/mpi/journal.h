// Evidence that a run on many ranks was a schedule of the distributed daemon. Each rank records its
// moves, and rank 0 replays all of them on a copy of the whole network, which has no ghosts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

#include "stillwood/internal/mpi/shard.h"
#include "stillwood/internal/replay.h"

namespace stillwood::internal::mpi {

// Raises the replay's objections.
class Journal {
 public:
  // Starts from the registers as they are now.
  explicit Journal(const Shard& shard);

  // Each rank calls this before each step of its frontier, so that all count the same steps.
  void BeginStep() { ++step_; }
  // Call after the move, while the node's neighbours are still. Thread-safe, and not collective.
  void Record(Slot slot, int rule);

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
    // Even for the frontier's step, and odd for the single moves of inner nodes that follow it.
    std::uint64_t time;
    Node node;
    int rule;
  };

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

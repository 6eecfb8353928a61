// The engine across ranks. Each rank repeats:
//
//   1. Its frontier makes one step, from ghosts that show the end of the last one.
//   2. It starts to exchange the changes with its peers.
//   3. Its inner nodes, which see no ghost, run on the concurrent engine: for a short stretch, and
//      then for as long as the exchange takes.
//
// The k-th steps of all frontiers are together one step of the distributed daemon, and each inner
// move is a step of its own between two of those. So no move rests on a stale copy, and no rank
// waits while it has work.
//
// The ranks vote after every few steps. If in the same step none had a node awake, then none sent a
// change either, and the network is silent.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "cluster/src/engine/engine_stats.h"
#include "cluster/src/engine/shard.h"
#include "runtime/src/run_observer.h"

namespace stillwood::internal::mpi {

struct EngineOptions {
  // Any but the first takes the engine of lockstep.h.
  Daemon daemon = Daemon::kConcurrent;
  // For each rank. 0 takes the world's default.
  int threads = 0;
  // For the daemon and any coins.
  std::uint64_t seed = 1;
  // The run stops soon after this many moves in all.
  std::uint64_t max_moves = std::numeric_limits<std::uint64_t>::max();
  // Replay the run on rank 0, which also counts its steps and rounds there. See move_log.h.
  bool check_history = false;
  // On rank 0 only. It sees that replay, which is then made whatever `check_history` says.
  RunObserver* observer = nullptr;
  // Polled often, while no node of this rank moves. One rank's wish stops all.
  std::function<bool()> should_stop = {};
  // Ends a run that need not fall silent. It is collective, and sees a still network with current
  // ghosts: at the start, and then whenever some rank has made about a move for each of its nodes
  // or, under a seeded daemon, before each step.
  std::function<bool()> is_done = {};
};

// Goes on from the registers of the own nodes as they are. When it returns, all ghosts are current.
EngineStats RunShards(Shard& shard, const EngineOptions& options);

}  // namespace stillwood::internal::mpi

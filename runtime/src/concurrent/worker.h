// One thread's part in the concurrent engine: it takes a block, activates a slice of its woken
// nodes, posts the wake-ups for other blocks, and gives the block back.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "runtime/src/concurrent/block_scheduler.h"
#include "runtime/src/concurrent/claims.h"
#include "runtime/src/touched_nodes.h"
#include "stillwood/internal/machine.h"

namespace stillwood::internal {

struct WorkerOptions {
  // Activations before a block goes to the back of the queue. A whole block fits, so that the first
  // sweep carries the least identity through each in turn.
  int slice = 4096;
  // If set, makes each move by calling its second argument, which returns the rule fired or
  // kNoRule. It runs on any worker, while the node's neighbours are still.
  std::function<void(Slot, const std::function<int()>&)> around_move = {};
  // If set, learns of each node that moves.
  TouchedNodes* touched = nullptr;
};

// Not thread-safe: one thread uses a worker at a time.
class alignas(64) Worker {
 public:
  // A lone worker needs no claims, and gets null.
  Worker(Machine& machine, BlockScheduler& scheduler, Claims* claims, const WorkerOptions& options);

  // False if no block was to be had.
  bool RunSlice();

  const std::vector<std::uint64_t>& moves_by_rule() const { return moves_by_rule_; }
  // The moves made since the last call.
  std::uint64_t TakeNewMoves();

 private:
  // Nodes are claimed this many at a time.
  static constexpr std::size_t kBatch = 16;

  // The node at this place in the held block's queue.
  Slot Queued(std::size_t place) const;
  // Starts loading what the next few nodes need. A little at each node keeps memory and the rules
  // busy at the same time.
  void LookAhead();
  Slot Pop();
  void PrefetchNode(Slot slot) const;
  void PrefetchNeighbors(Slot slot) const;
  // Activates this many nodes from the front of the queue.
  void RunBatch(std::size_t size);
  // Whether a neighbour in another block is claimed.
  bool IsContested(Slot slot) const;
  void Activate(Slot slot);
  // Goes over the latest activation's mail, from `first` on, while its claim is still held.
  void SiftMail(std::size_t first);
  void PostMail();

  Machine& machine_;
  const Layout& layout_;
  BlockScheduler& scheduler_;
  Claims* claims_;
  const WorkerOptions& options_;
  Worklist worklist_;
  std::vector<std::vector<WakeUp>> mail_by_block_;
  std::vector<BlockIndex> addressees_;
  std::vector<std::uint64_t> moves_by_rule_;
  std::uint64_t reported_moves_ = 0;
  // How many from the front of the queue LookAhead has dealt with.
  std::size_t nodes_fetched_ = 0;
  std::size_t neighborhoods_fetched_ = 0;
};

}  // namespace stillwood::internal

// Hands blocks to workers, first in, first out, and carries wake-ups between blocks.
//
// A block is idle, or else it is in one queue or held by one worker. Mail that reaches a held block
// puts it back in the queue on release, so no wake-up is lost; and a worker posts its mail before
// it releases its block, so all blocks are idle exactly when the network is silent.
#pragma once

#include <oneapi/tbb/concurrent_queue.h>
#include <oneapi/tbb/spin_mutex.h>

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "stillwood/internal/layout.h"
#include "stillwood/internal/worklist.h"

namespace stillwood::internal {

// Thread-safe.
class BlockScheduler {
 public:
  // Starts with every node woken.
  explicit BlockScheduler(const Layout& layout);

  // Blocks of hubs join the queue only when they have credit, or there is no other work.
  std::optional<BlockIndex> TryAcquire();
  // Looking at another node earns the hubs 1, and looking at a hub costs its degree.
  void CreditHubs(std::int64_t work);

  // For the block's holder: its queue of woken nodes, with its mail merged in.
  SlotQueue Open(BlockIndex block);
  // For the block's holder: gives the block back, with what is left in its queue.
  void Release(BlockIndex block, const SlotQueue& queue);

  void Post(BlockIndex block, std::span<const WakeUp> mail);
  // The frontier of a share has a mailbox like a block's, but is never handed out or counted.
  std::vector<WakeUp> TakeFrontierMail();

  // False if an earlier wake-up, which the node has yet to answer, makes this one needless. If true
  // the caller must post it. That bounds the mail by the nodes rather than by the links. Call both
  // of these during an activation, whose claim orders them.
  bool NeedsPosting(WakeUp wake_up) {
    std::atomic<Depth>& unanswered = unanswered_[wake_up.slot];
    if (unanswered.load(std::memory_order_relaxed) >= wake_up.depth()) return false;
    unanswered.store(wake_up.depth(), std::memory_order_relaxed);
    return true;
  }
  void Answer(Slot slot) { unanswered_[slot].store(Depth::kAsleep, std::memory_order_relaxed); }

  bool silent() const { return busy_blocks_ == 0; }
  // Only a hint while workers run.
  bool has_ready_block() const { return !ready_.empty(); }

 private:
  struct alignas(64) Block {
    tbb::spin_mutex mutex;
    // Guarded by the mutex.
    bool idle = false;
    std::vector<WakeUp> inbox;
    // The holder's alone.
    std::vector<WakeUp> opened_mail;
    SlotQueue queue;
  };
  using BlockQueue = tbb::concurrent_queue<BlockIndex, std::allocator<BlockIndex>>;

  bool HubsAreDue() const;
  void Enqueue(BlockIndex block);

  const Layout& layout_;
  std::vector<Slot> rings_;
  std::vector<Depth> pending_;
  std::vector<std::atomic<Depth>> unanswered_;
  std::vector<Block> blocks_;
  BlockQueue ready_;
  BlockQueue hubs_;
  std::atomic<BlockIndex> busy_blocks_;
  // Those of them that hold no hubs.
  std::atomic<BlockIndex> busy_plain_blocks_ = 0;
  std::atomic<std::int64_t> hub_credit_ = 0;
};

}  // namespace stillwood::internal

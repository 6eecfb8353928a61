// Atomic steps between blocks. A worker claims a border node before it looks at it, and goes on
// only when no neighbour in another block is claimed. So neighbours never act at once, registers
// need no atomic words, and the moves, in the order made, are a schedule of the central daemon.
//
// Memory order: each side stores its claim, passes a sequentially consistent fence, and then loads
// the other's, so at least one sees the other. A release is a release store and each load an
// acquire, which orders one worker's reads and writes of registers before the next one's.
#pragma once

#include <atomic>
#include <cstdint>
#include <span>
#include <vector>

#include "stillwood/internal/layout.h"

namespace stillwood::internal {

// Thread-safe. Only the worker that holds a slot's block may claim or release the slot.
class Claims {
 public:
  explicit Claims(const Layout& layout)
      : layout_(layout),
        claims_(layout.slot_count()),
        alerts_(layout.slot_count()),
        tickets_(layout.block_count()) {}

  // The fast way, with one fence for many nodes. Ask IsClaimed of their neighbours next, and never
  // wait while holding such a claim.
  void Announce(std::span<const Slot> slots) {
    for (const Slot slot : slots) claims_[slot].store(kPolite, std::memory_order_relaxed);
    std::atomic_thread_fence(std::memory_order_seq_cst);
  }

  bool IsClaimed(Slot slot) const { return claims_[slot].load(std::memory_order_acquire) != kFree; }

  // The fair way: returns once the neighbourhood is ours. Older requests go first, so even a hub
  // whose neighbours never rest gets its turn. The caller must hold no other claim.
  void Insist(Slot slot);

  void Release(Slot slot) { claims_[slot].store(kFree, std::memory_order_release); }

  // Mail arrives late, and until it does a node would skip its lower layer's guards. So a move of
  // that layer also alerts the neighbours in other blocks, before it gives up its claim.
  void Alert(Slot slot) { alerts_[slot].store(true, std::memory_order_relaxed); }
  // For the holder of the slot's claim.
  bool TakeAlert(Slot slot) {
    if (!alerts_[slot].load(std::memory_order_relaxed)) return false;
    alerts_[slot].store(false, std::memory_order_relaxed);
    return true;
  }

 private:
  enum Claim : std::uint8_t { kFree, kPolite, kInsistent };

  bool HasPrecedence(Slot rival, std::uint64_t ticket) const;
  // Waits out every claim around the slot, unless it meets an older one; it returns that rival.
  Slot OutwaitRivals(Slot slot, std::uint64_t ticket) const;

  const Layout& layout_;
  std::vector<std::atomic<Claim>> claims_;
  std::vector<std::atomic<bool>> alerts_;
  // A block has one holder, which insists on one node at a time.
  std::vector<std::atomic<std::uint64_t>> tickets_;
  std::atomic<std::uint64_t> next_ticket_ = 0;
};

}  // namespace stillwood::internal

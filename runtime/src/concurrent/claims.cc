#include "runtime/src/concurrent/claims.h"

#include "runtime/src/concurrent/backoff.h"

namespace stillwood::internal {

void Claims::Insist(Slot slot) {
  const std::uint64_t ticket = next_ticket_++;
  tickets_[layout_.block_of(slot)] = ticket;
  while (true) {
    claims_[slot].store(kInsistent, std::memory_order_release);
    std::atomic_thread_fence(std::memory_order_seq_cst);
    const Slot elder = OutwaitRivals(slot, ticket);
    if (elder == kNoNode) return;
    Release(slot);
    for (Backoff backoff; HasPrecedence(elder, ticket);) backoff.Wait();
  }
}

bool Claims::HasPrecedence(Slot rival, std::uint64_t ticket) const {
  return claims_[rival].load(std::memory_order_acquire) == kInsistent &&
         tickets_[layout_.block_of(rival)] < ticket;
}

Slot Claims::OutwaitRivals(Slot slot, std::uint64_t ticket) const {
  for (const Link link : layout_.links(slot)) {
    for (Backoff backoff; IsClaimed(link.slot); backoff.Wait()) {
      if (HasPrecedence(link.slot, ticket)) return link.slot;
    }
  }
  return kNoNode;
}

}  // namespace stillwood::internal

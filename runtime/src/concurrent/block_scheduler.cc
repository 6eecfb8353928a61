#include "runtime/src/concurrent/block_scheduler.h"

#include <algorithm>
#include <mutex>
#include <numeric>

namespace stillwood::internal {

BlockScheduler::BlockScheduler(const Layout& layout)
    : layout_(layout),
      rings_(layout.slot_count()),
      pending_(layout.slot_count()),
      unanswered_(layout.slot_count()),
      blocks_(layout.block_count() + 1),
      busy_blocks_(layout.block_count()) {
  std::iota(rings_.begin(), rings_.end(), Slot{0});
  std::fill_n(pending_.begin(), layout.node_count(), Depth::kAllLayers);
  for (std::atomic<Depth>& depth : unanswered_)
    depth.store(Depth::kAllLayers, std::memory_order_relaxed);
  for (BlockIndex block = 0; block < layout.block_count(); ++block) {
    const Slot first = layout.first_slot(block);
    const Slot size = layout.first_slot(block + 1) - first;
    blocks_[block].queue = {
        .first = first,
        .size = size,
        .ring = &rings_[first],
        .pending = &pending_[first],
        .length = std::min(size, layout.node_count() - std::min(first, layout.node_count()))};
    if (!layout.holds_hubs(block)) ++busy_plain_blocks_;
    Enqueue(block);
  }
}

std::optional<BlockIndex> BlockScheduler::TryAcquire() {
  BlockIndex block = 0;
  // All at once, or the neighbours that hubs share would be looked at again after each block.
  if (HubsAreDue() || (busy_plain_blocks_ == 0 && ready_.empty())) {
    while (hubs_.try_pop(block)) ready_.push(block);
  }
  if (ready_.try_pop(block)) return block;
  return std::nullopt;
}

bool BlockScheduler::HubsAreDue() const { return hub_credit_.load(std::memory_order_relaxed) > 0; }

// An update that is lost to another worker's only shifts the hubs' next turn.
void BlockScheduler::CreditHubs(std::int64_t work) {
  const std::int64_t before = hub_credit_.load(std::memory_order_relaxed);
  // Credit that is saved up, or a debt run up while there was nothing else to do, soon expires.
  const auto after =
      std::clamp<std::int64_t>(before + work, -std::int64_t{layout_.node_count()}, 1);
  if (after != before) hub_credit_.store(after, std::memory_order_relaxed);
}

SlotQueue BlockScheduler::Open(BlockIndex block) {
  Block& held = blocks_[block];
  {
    const std::scoped_lock lock(held.mutex);
    held.inbox.swap(held.opened_mail);
  }
  SlotQueue queue = held.queue;
  for (const WakeUp wake_up : held.opened_mail) queue.Push(wake_up.slot, wake_up.depth());
  held.opened_mail.clear();
  return queue;
}

void BlockScheduler::Release(BlockIndex block, const SlotQueue& queue) {
  Block& held = blocks_[block];
  held.queue = queue;
  std::unique_lock lock(held.mutex);
  if (queue.length != 0 || !held.inbox.empty()) {
    lock.unlock();
    Enqueue(block);
    return;
  }
  held.idle = true;
  if (!layout_.holds_hubs(block)) --busy_plain_blocks_;
  --busy_blocks_;
}

void BlockScheduler::Post(BlockIndex block, std::span<const WakeUp> mail) {
  Block& target = blocks_[block];
  {
    const std::scoped_lock lock(target.mutex);
    target.inbox.insert(target.inbox.end(), mail.begin(), mail.end());
    if (!std::exchange(target.idle, false)) return;
  }
  ++busy_blocks_;
  if (!layout_.holds_hubs(block)) ++busy_plain_blocks_;
  Enqueue(block);
}

std::vector<WakeUp> BlockScheduler::TakeFrontierMail() {
  Block& frontier = blocks_.back();
  const std::scoped_lock lock(frontier.mutex);
  return std::exchange(frontier.inbox, {});
}

void BlockScheduler::Enqueue(BlockIndex block) {
  (layout_.holds_hubs(block) ? hubs_ : ready_).push(block);
}

}  // namespace stillwood::internal

#include "runtime/src/concurrent/worker.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "absl/cleanup/cleanup.h"

namespace stillwood::internal {
namespace {

// Enough for a node to catch up while it is in the cache, and few enough to stay fair.
constexpr int kMovesInARow = 8;
constexpr std::size_t kLine = 64;

}  // namespace

Worker::Worker(Machine& machine, BlockScheduler& scheduler, Claims* claims,
               const WorkerOptions& options)
    : machine_(machine),
      layout_(machine.layout()),
      scheduler_(scheduler),
      claims_(claims),
      options_(options),
      mail_by_block_(layout_.block_count() + 1),
      moves_by_rule_(machine.rule_names().size()) {}

bool Worker::RunSlice() {
  const std::optional<BlockIndex> block = scheduler_.TryAcquire();
  if (!block) return false;
  SlotQueue& queue = worklist_.local;
  queue = scheduler_.Open(*block);
  const bool hubs = layout_.holds_hubs(*block);
  // A hub that another hub wakes waits for the block's next turn.
  std::size_t left = static_cast<std::size_t>(options_.slice);
  if (hubs) left = std::min<std::size_t>(left, queue.length);
  std::int64_t hub_credit = 0;
  while (left != 0 && queue.length != 0) {
    std::array<Slot, kBatch> batch;
    const std::size_t size = std::min({kBatch, left, std::size_t{queue.length}});
    for (std::size_t i = 0; i < size; ++i) {
      batch[i] = queue.Pop();
      Prefetch(batch[i]);
      hub_credit += hubs ? -static_cast<std::int64_t>(layout_.links(batch[i]).size()) : 1;
    }
    for (const Slot slot : std::span(batch.data(), size)) PrefetchNeighbors(slot);
    RunBatch({batch.data(), size});
    left -= size;
  }
  scheduler_.CreditHubs(hub_credit);
  PostMail();
  scheduler_.Release(*block, queue);
  return true;
}

void Worker::Prefetch(Slot slot) const {
  // A wide register is taken to keep its busy fields first.
  const std::size_t busy_bytes = std::min(machine_.schema().register_size, 3 * kLine);
  for (std::size_t offset = 0; offset < busy_bytes; offset += kLine) {
    __builtin_prefetch(machine_.register_at(slot) + offset, /*for writing*/ 1);
  }
  // FindLink reads a whole short row, whatever the degree.
  const Link* const links = layout_.links(slot).data();
  for (std::size_t i = 0; i < kShortRow; i += kLine / sizeof(Link)) __builtin_prefetch(links + i);
  __builtin_prefetch(links + kShortRow - 1);
}

// Narrow registers share their lines, so a block of them stays in the cache.
void Worker::PrefetchNeighbors(Slot slot) const {
  const std::span<const Link> links = layout_.links(slot);
  if (machine_.schema().register_size < kLine || links.size() > 32) return;
  for (const Link link : links) __builtin_prefetch(machine_.register_at(link.slot));
}

void Worker::RunBatch(std::span<const Slot> batch) {
  std::array<Slot, kBatch> border_slots;
  std::size_t border_count = 0;
  for (const Slot slot : batch) {
    if (layout_.on_border(slot)) border_slots[border_count++] = slot;
  }
  const std::span<const Slot> border(border_slots.data(), border_count);
  if (claims_ == nullptr || border.empty()) {
    for (const Slot slot : border) InspectBorder(slot);
    for (const Slot slot : batch) Activate(slot);
    return;
  }

  std::array<Slot, kBatch> contested_slots;
  std::size_t contested_count = 0;
  claims_->Announce(border);
  {
    // A rule that throws must not leave other workers waiting.
    const absl::Cleanup release = [&] {
      for (const Slot slot : border) claims_->Release(slot);
    };
    for (const Slot slot : border) {
      if (InspectBorder(slot)) contested_slots[contested_count++] = slot;
    }
    std::size_t skipped = 0;
    for (const Slot slot : batch) {
      if (skipped < contested_count && contested_slots[skipped] == slot) {
        ++skipped;
      } else {
        Activate(slot);
      }
    }
  }
  for (const Slot slot : std::span(contested_slots.data(), contested_count)) {
    claims_->Insist(slot);
    const absl::Cleanup release = [&] { claims_->Release(slot); };
    Activate(slot);
  }
}

bool Worker::InspectBorder(Slot slot) const {
  bool contested = false;
  for (const Link link : layout_.links(slot)) {
    if (worklist_.local.Covers(link.slot)) continue;
    __builtin_prefetch(machine_.register_at(link.slot));
    if (claims_ != nullptr) contested |= claims_->IsClaimed(link.slot);
  }
  return contested;
}

void Worker::Activate(Slot slot) {
  Depth depth = worklist_.local.Take(slot);
  if (layout_.on_border(slot)) {
    scheduler_.Answer(slot);
    if (claims_ != nullptr && claims_->TakeAlert(slot)) depth = Depth::kAllLayers;
  }
  const std::size_t earlier_mail = worklist_.outbox.size();
  int last_rule = kNoRule;
  const auto move = [&](int most_moves) {
    last_rule = machine_.Activate(slot, depth, most_moves, worklist_, moves_by_rule_.data());
    return last_rule;
  };
  if (options_.around_move) {
    options_.around_move(slot, [&] { return move(1); });
  } else {
    move(kMovesInARow);
  }
  if (options_.touched != nullptr && last_rule != kNoRule) {
    options_.touched->Add(layout_.node_at(slot));
  }
  if (worklist_.outbox.size() != earlier_mail) SiftMail(earlier_mail);
}

void Worker::SiftMail(std::size_t first) {
  std::vector<WakeUp>& outbox = worklist_.outbox;
  std::size_t kept = first;
  for (const WakeUp wake_up : std::span(outbox).subspan(first)) {
    if (claims_ != nullptr && wake_up.depth() == Depth::kAllLayers) claims_->Alert(wake_up.slot);
    if (scheduler_.NeedsPosting(wake_up)) outbox[kept++] = wake_up;
  }
  outbox.resize(kept);
}

void Worker::PostMail() {
  for (const WakeUp wake_up : worklist_.outbox) {
    const BlockIndex block = layout_.block_of(wake_up.slot);
    if (mail_by_block_[block].empty()) addressees_.push_back(block);
    mail_by_block_[block].push_back(wake_up);
  }
  worklist_.outbox.clear();
  for (const BlockIndex block : addressees_) {
    scheduler_.Post(block, mail_by_block_[block]);
    mail_by_block_[block].clear();
  }
  addressees_.clear();
}

std::uint64_t Worker::TakeNewMoves() {
  const std::uint64_t moves = std::reduce(moves_by_rule_.begin(), moves_by_rule_.end());
  return moves - std::exchange(reported_moves_, moves);
}

}  // namespace stillwood::internal

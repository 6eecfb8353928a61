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
// How far down the queue loading runs ahead of the rules. A node's row says where its links are,
// and those say where its neighbours are. The links must also arrive before the node is claimed.
constexpr std::size_t kRowsAhead = 40;
constexpr std::size_t kNodesAhead = 24;
constexpr std::size_t kNeighborhoodsAhead = 6;
// A longer scan overlaps its own cache misses, and many guards never make it.
constexpr std::size_t kMostNeighborsAhead = 32;

// A wide register is taken to keep its busy fields first.
[[gnu::always_inline]] inline void PrefetchRegister(const std::byte* reg, std::size_t size) {
  __builtin_prefetch(reg);
  if (size > kLine) __builtin_prefetch(reg + kLine);
  if (size > 2 * kLine) __builtin_prefetch(reg + 2 * kLine);
}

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
  nodes_fetched_ = 0;
  neighborhoods_fetched_ = 0;
  const bool hubs = layout_.holds_hubs(*block);
  // A hub that another hub wakes waits for the block's next turn.
  std::size_t left = static_cast<std::size_t>(options_.slice);
  if (hubs) left = std::min<std::size_t>(left, queue.length);
  std::int64_t hub_credit = 0;
  while (left != 0 && queue.length != 0) {
    const std::size_t size = std::min({kBatch, left, std::size_t{queue.length}});
    for (std::size_t i = 0; i < size; ++i) {
      hub_credit += hubs ? -std::ssize(layout_.links(Queued(i))) : 1;
    }
    RunBatch(size);
    left -= size;
  }
  scheduler_.CreditHubs(hub_credit);
  PostMail();
  scheduler_.Release(*block, queue);
  return true;
}

inline Slot Worker::Queued(std::size_t place) const {
  const SlotQueue& queue = worklist_.local;
  const std::size_t index = queue.head + place;
  return queue.ring[index < queue.size ? index : index - queue.size];
}

void Worker::LookAhead() {
  const std::size_t length = worklist_.local.length;
  if (length > kRowsAhead) layout_.PrefetchRow(Queued(kRowsAhead));
  while (nodes_fetched_ < std::min(kNodesAhead, length)) PrefetchNode(Queued(nodes_fetched_++));
  while (neighborhoods_fetched_ < std::min(kNeighborhoodsAhead, length)) {
    PrefetchNeighbors(Queued(neighborhoods_fetched_++));
  }
}

Slot Worker::Pop() {
  LookAhead();
  --nodes_fetched_;
  --neighborhoods_fetched_;
  return worklist_.local.Pop();
}

void Worker::PrefetchNode(Slot slot) const {
  PrefetchRegister(machine_.register_at(slot), machine_.schema().register_size);
  // FindLink reads a whole short row, whatever the degree.
  const Link* const links = layout_.links(slot).data();
  for (std::size_t i = 0; i < kShortRow; i += kLine / sizeof(Link)) __builtin_prefetch(links + i);
  __builtin_prefetch(links + kShortRow - 1);
}

// Narrow registers share their lines, so a block of them stays in the cache.
void Worker::PrefetchNeighbors(Slot slot) const {
  const std::span<const Link> links = layout_.links(slot);
  const std::size_t size = machine_.schema().register_size;
  if (size < kLine && !layout_.on_border(slot)) return;
  if (links.size() > kMostNeighborsAhead) return;
  for (const Link link : links) PrefetchRegister(machine_.register_at(link.slot), size);
}

void Worker::RunBatch(std::size_t size) {
  LookAhead();
  std::array<Slot, kBatch> border_slots;
  std::size_t border_count = 0;
  for (std::size_t i = 0; claims_ != nullptr && i < size; ++i) {
    if (layout_.on_border(Queued(i))) border_slots[border_count++] = Queued(i);
  }
  const std::span<const Slot> border(border_slots.data(), border_count);
  if (border.empty()) {
    for (std::size_t i = 0; i < size; ++i) Activate(Pop());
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
      if (IsContested(slot)) contested_slots[contested_count++] = slot;
    }
    std::size_t skipped = 0;
    for (std::size_t i = 0; i < size; ++i) {
      const Slot slot = Pop();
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

bool Worker::IsContested(Slot slot) const {
  for (const Link link : layout_.links(slot)) {
    if (claims_->IsClaimed(link.slot) && !worklist_.local.Covers(link.slot)) return true;
  }
  return false;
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

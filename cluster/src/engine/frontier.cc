#include "cluster/src/engine/frontier.h"

#include <algorithm>
#include <cstring>

namespace stillwood::internal::mpi {
namespace {

// A step takes about as long as reading this many links. A node that has more is a hub.
constexpr std::int64_t kLinksToAStep = 256;
// A hub waits no longer once nothing has changed around the frontier for this many steps.
constexpr int kQuietSteps = 3;

}  // namespace

Frontier::Frontier(Machine& machine, BlockScheduler& scheduler, Halo& halo, MoveLog* move_log)
    : machine_(machine),
      layout_(machine.layout()),
      scheduler_(scheduler),
      halo_(halo),
      move_log_(move_log),
      ring_(layout_.first_ghost() - layout_.first_frontier()),
      pending_(ring_.size()),
      woken_{layout_.first_frontier(), static_cast<Slot>(ring_.size()), ring_.data(),
             pending_.data()},
      next_registers_(std::min(ring_.size(), Halo::kMostChanges) * machine.schema().register_size),
      moves_by_rule_(machine.rule_names().size()) {
  for (Slot slot = layout_.first_frontier(); slot < layout_.first_ghost(); ++slot) {
    woken_.Push(slot, Depth::kAllLayers);
  }
}

std::uint64_t Frontier::Step() {
  const std::vector<WakeUp> mail = scheduler_.TakeFrontierMail();
  for (const WakeUp wake_up : mail) woken_.Push(wake_up.slot, wake_up.depth());
  quiet_steps_ = mail.empty() ? std::min(quiet_steps_ + 1, kQuietSteps) : 0;
  movers_.clear();
  const auto has_room = [&] { return movers_.size() < Halo::kMostChanges; };

  std::int64_t links_read = 0;
  while (!hubs_.empty() && (hub_credit_ > 0 || quiet_steps_ == kQuietSteps) && has_room()) {
    const std::int64_t links = Consider(hubs_.front());
    hubs_.pop_front();
    if (hub_credit_ > 0) hub_credit_ -= links;
    links_read += links;
  }
  // Credit does not pile up from step to step.
  hub_credit_ = std::min<std::int64_t>(hub_credit_, 0) + kLinksToAStep;
  while (woken_.length != 0 && has_room()) {
    const Slot slot = woken_.Pop();
    if (std::ssize(layout_.links(slot)) > kLinksToAStep) {
      hubs_.push_back(slot);
      continue;
    }
    const std::int64_t links = Consider(slot);
    hub_credit_ += links;
    links_read += links;
  }
  WriteMoves();
  return static_cast<std::uint64_t>(links_read);
}

std::int64_t Frontier::Consider(Slot slot) {
  woken_.Take(slot);
  scheduler_.Answer(slot);
  const Firing firing =
      machine_.Evaluate(slot, Depth::kAllLayers, next_register(movers_.size()), nullptr);
  if (firing.rule != kNoRule) movers_.push_back({slot, firing});
  return std::ssize(layout_.links(slot));
}

void Frontier::WriteMoves() {
  for (std::size_t i = 0; i < movers_.size(); ++i) {
    const Slot slot = movers_[i].slot;
    const auto [rule, wakes] = movers_[i].firing;
    halo_.Publish(slot, next_register(i));
    std::memcpy(machine_.register_at(slot), next_register(i), machine_.schema().register_size);
    ++moves_by_rule_[static_cast<std::size_t>(rule)];
    if (move_log_ != nullptr) move_log_->RecordInStep(slot, rule, next_register(i));
    woken_.Push(slot, Depth::kAllLayers);
    WakeAround(slot, wakes);
  }
}

void Frontier::WakeAround(Slot slot, Depth depth) {
  quiet_steps_ = 0;
  for (const Link link : layout_.links(slot)) {
    if (woken_.Covers(link.slot)) {
      woken_.Push(link.slot, depth);
    } else if (link.slot < layout_.first_frontier()) {
      const WakeUp wake_up = {link.slot & 0x7fffffff, depth == Depth::kAllLayers};
      if (scheduler_.NeedsPosting(wake_up)) {
        scheduler_.Post(layout_.block_of(link.slot), {&wake_up, 1});
      }
    }
  }
}

}  // namespace stillwood::internal::mpi

#include "stillwood/internal/mpi/frontier.h"

#include <algorithm>
#include <cstring>

namespace stillwood::internal::mpi {

Frontier::Frontier(Machine& machine, BlockScheduler& scheduler, Halo& halo, Journal* journal)
    : machine_(machine),
      layout_(machine.layout()),
      scheduler_(scheduler),
      halo_(halo),
      journal_(journal),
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
  for (const WakeUp mail : scheduler_.TakeFrontierMail()) woken_.Push(mail.slot, mail.depth());
  std::uint64_t links_read = 0;
  movers_.clear();
  while (woken_.length != 0 && movers_.size() < Halo::kMostChanges) {
    const Slot slot = woken_.Pop();
    woken_.Take(slot);
    scheduler_.Answer(slot);
    links_read += layout_.links(slot).size();
    const int rule = machine_.Fire(slot, next_register(movers_.size()));
    if (rule != kNoRule) movers_.push_back({slot, rule});
  }
  for (std::size_t i = 0; i < movers_.size(); ++i) {
    const auto [slot, rule] = movers_[i];
    halo_.Publish(slot, next_register(i));
    std::memcpy(machine_.register_at(slot), next_register(i), machine_.schema().register_size);
    ++moves_by_rule_[static_cast<std::size_t>(rule)];
    if (journal_ != nullptr) journal_->Record(slot, rule);
    woken_.Push(slot, Depth::kAllLayers);
    WakeAround(slot, rule < machine_.lower_rule_count() ? Depth::kAllLayers : Depth::kUpperLayer);
  }
  return links_read;
}

void Frontier::WakeAround(Slot slot, Depth depth) {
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

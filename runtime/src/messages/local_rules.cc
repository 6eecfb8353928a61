#include "runtime/src/messages/local_rules.h"

#include <algorithm>

#include "runtime/src/registers/item_domain.h"

namespace stillwood::internal {
namespace {

std::unique_ptr<Machine> StarLike(const Machine& machine, std::size_t room) {
  return machine.On(Layout::WithSpareSlots(*Graph::FromEdges(1, {}), static_cast<Slot>(room)));
}

}  // namespace

int FireWithinDomains(const Machine& machine, Slot slot, std::byte* next) {
  const int rule = machine.Fire(slot, next);
  if (rule == kNoRule) return rule;
  // A node does not know which identities the network has.
  if (const auto outside =
          OutsideDomain(machine, slot, next, machine.register_at(slot), /*any_id=*/true)) {
    const std::string& name = machine.rule_names()[static_cast<std::size_t>(rule)];
    machine.Blame(slot, BrokenRule("rule " + name + " set " + *outside));
  }
  return rule;
}

LocalRules::LocalRules(const Machine& like)
    : star_(StarLike(like, 0)), format_(like), next_(like.schema().register_size) {}

std::vector<std::byte> LocalRules::CleanRegister(Id id, std::uint64_t seed) {
  star_->layout().SetStar(id, {});
  star_->Restart(0);
  star_->StirCoins(0, seed);
  const std::byte* const reg = star_->register_at(0);
  return {reg, reg + star_->schema().register_size};
}

const std::byte* LocalRules::Show(Id id, std::span<const std::byte> reg,
                                  std::span<const Copy> neighbors) {
  if (neighbors.size() >= star_->layout().slot_count()) {
    star_ = StarLike(*star_, 2 * neighbors.size());
  }
  ids_.clear();
  for (const Copy& copy : neighbors) {
    ids_.push_back(copy.id);
    std::copy_n(copy.reg, reg.size(), star_->register_at(static_cast<Slot>(ids_.size())));
  }
  star_->layout().SetStar(id, ids_);
  star_->OrderPorts(0);
  std::byte* const shown = star_->register_at(0);
  std::ranges::copy(reg, shown);
  star_->DropDanglingPointers(0);
  for (const Field& field : star_->schema().fields) {
    if (field.shape == FieldShape::kPerNeighbor && field.IsLive(shown)) {
      field.SetLength(shown, neighbors.size());
    }
  }
  return shown;
}

}  // namespace stillwood::internal

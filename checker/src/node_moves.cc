#include "checker/src/node_moves.h"

#include <cstring>

#include "runtime/src/registers/item_domain.h"

namespace stillwood::internal::check {

NodeMoves::NodeMoves(const Machine& machine)
    : machine_(machine),
      has_narrow_domains_(HasNarrowDomains(machine.schema())),
      unused_(machine.schema()),
      scratch_(machine.schema().register_size) {}

bool NodeMoves::ForEach(Node v,
                        absl::FunctionRef<void(const std::byte*, const CoinScript&)> visit) {
  const Slot slot = machine_.layout().slot_of(v);
  std::byte* const next = scratch_.data();
  do {
    if (machine_.Fire(slot, next, &script_) == kNoRule) return false;
    if (const std::optional<std::string> outside =
            has_narrow_domains_ ? OutsideDomain(machine_, slot, next, machine_.register_at(slot))
                                : std::nullopt) {
      machine_.Blame(slot, BrokenRule("a rule sets " + *outside));
    }
    visit(WithoutPadding(next), script_);
  } while (script_.Advance());
  return true;
}

const std::byte* NodeMoves::WithoutPadding(const std::byte* reg) {
  if (reg != scratch_.data()) std::memcpy(scratch_.data(), reg, machine_.schema().register_size);
  unused_.Clear(scratch_.data());
  return scratch_.data();
}

}  // namespace stillwood::internal::check

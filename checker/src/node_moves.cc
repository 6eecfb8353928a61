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
                        absl::FunctionRef<void(int, const std::byte*, const CoinScript&)> visit) {
  const Slot slot = machine_.layout().slot_of(v);
  std::byte* const next = scratch_.data();
  do {
    const int rule = machine_.Fire(slot, next, &script_);
    if (rule == kNoRule) return false;
    if (const std::optional<std::string> outside =
            has_narrow_domains_ ? OutsideDomain(machine_, slot, next, machine_.register_at(slot))
                                : std::nullopt) {
      machine_.Blame(slot, BrokenRule("a rule sets " + *outside));
    }
    visit(rule, WithoutPadding(next), script_);
  } while (script_.Advance());
  return true;
}

const std::byte* NodeMoves::WithoutPadding(const std::byte* reg) {
  if (reg != scratch_.data()) std::memcpy(scratch_.data(), reg, machine_.schema().register_size);
  unused_.Clear(scratch_.data());
  return scratch_.data();
}

std::optional<std::uint64_t> SetCoinsThatLead(Machine& machine, Move move,
                                              const std::byte* wanted) {
  const Slot slot = machine.layout().slot_of(move.node);
  LargeArray<std::byte> next(machine.schema().register_size);
  for (std::uint64_t seed = 0; seed < 256 * CoinScript::kLongestOdds; ++seed) {
    machine.schema().SetCoins(machine.register_at(slot), seed);
    const int rule = machine.Fire(slot, next.data());
    if (rule == kNoRule) break;
    if ((move.rule == kNoRule || rule == move.rule) &&
        machine.schema().Equal(next.data(), wanted)) {
      return seed;
    }
  }
  return std::nullopt;
}

}  // namespace stillwood::internal::check

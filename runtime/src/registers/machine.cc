#include "stillwood/internal/machine.h"

#include "graph/src/threads.h"
#include "stillwood/random.h"

namespace stillwood::internal {

Machine::Machine(Layout layout, const Schema& schema, std::vector<std::string> rule_names)
    : layout_(std::move(layout)),
      schema_(schema),
      rule_names_(std::move(rule_names)),
      registers_(layout_.slot_count() * schema.register_size) {
  // One thread writes the clean registers, but most of that time would go to page faults.
  ParallelFor(layout_.node_count(), layout_.node_count(),
              [&](Slot slot) { *register_at(slot) = std::byte{0}; });
}

void Machine::StirCoins(std::uint64_t seed) {
  if (!schema_.has_coins) return;
  for (Slot slot = 0; slot < layout_.node_count(); ++slot) StirCoins(slot, seed);
}

void Machine::StirCoins(Slot slot, std::uint64_t seed) {
  if (!schema_.has_coins) return;
  std::byte* const reg = register_at(slot);
  schema_.SetCoins(reg, Random::Mix(schema_.CoinsOf(reg) ^ Random::Mix(seed)));
}

}  // namespace stillwood::internal

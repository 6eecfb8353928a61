#include "stillwood/internal/machine.h"

#include "stillwood/random.h"

namespace stillwood::internal {

void Machine::StirCoins(std::uint64_t seed) {
  if (!schema_.has_coins) return;
  for (Slot slot = 0; slot < layout_.node_count(); ++slot) {
    std::byte* const reg = register_at(slot);
    schema_.SetCoins(reg, Random::Mix(schema_.CoinsOf(reg) ^ Random::Mix(seed)));
  }
}

}  // namespace stillwood::internal

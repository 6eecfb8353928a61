#include "stillwood/internal/fr/plan.h"

#include <utility>

namespace stillwood::internal::fr {
namespace {

constexpr Count kFirstRisingCap = 3;
constexpr Count kDeepestRelief = 3;

}  // namespace

std::optional<Epoch> Plan::FirstEpoch(Count k) {
  improving = true;
  epochs_due = false;
  if (!std::exchange(from_scratch, false) || k <= kFirstRisingCap + 1) return Fall(k, 1);
  stride = 0;
  return AtCap(kFirstRisingCap);
}

std::optional<Epoch> Plan::NextEpoch(Epoch last, const Tally& tally) {
  if (tally.excess == 0) return LeaveCap(last.cap, tally, /*reached=*/true);
  if (last.level == 0) return BetweenPasses(last.cap, tally);
  swapped |= tally.swaps != 0;
  if (climbing) return Climb(last, tally);
  return Epoch{last.cap, std::min(last.level - 1, HighestLevel(last.cap))};
}

// Each swap of level 0 removes one unit of excess, so this is where progress is measured.
std::optional<Epoch> Plan::BetweenPasses(Count cap, const Tally& tally) {
  const Count left = tally.excess - std::min(tally.swaps, tally.excess);
  if (left == 0) return LeaveCap(cap, tally, /*reached=*/true);
  const bool last_cap = stride == 1;
  if (!last_cap && tally.pendants > cap) return LeaveCap(cap, tally, /*reached=*/false);

  const Count before = std::max(excess, tally.excess);
  const std::uint64_t removed = before - left;
  if (top_level < HighestLevel(cap)) {
    if (removed * 4 < before) ++top_level;
  } else if (last_cap ? removed == 0 : removed * 8 < before) {
    return LeaveCap(cap, tally, /*reached=*/false);
  }
  excess = left;
  swapped = tally.swaps != 0;
  return Climb({cap, 0}, tally);
}

std::optional<Epoch> Plan::Climb(Epoch last, const Tally& tally) {
  top_level = std::max(top_level, static_cast<std::uint8_t>(last.level));
  // A pass that has changed nothing yet has nothing to come down for.
  const Count top = std::min(swapped ? top_level : kNoCount, HighestLevel(last.cap));
  climbing = tally.in_the_way && last.level < top;
  if (climbing) return Epoch{last.cap, last.level + 1};
  if (!swapped) return LeaveCap(last.cap, tally, /*reached=*/false);
  return Epoch{last.cap, std::min(std::max(last.level, Count{1}) - 1, HighestLevel(last.cap))};
}

// Only the last cap, k - 1, is worth deep relief; at 2, nothing can make room.
Count Plan::HighestLevel(Count cap) const {
  if (stride != 1) return 1;
  return cap == 2 ? 0 : kDeepestRelief;
}

Epoch Plan::AtCap(Count cap) {
  top_level = 0;
  excess = 0;
  return {cap, 0};
}

std::optional<Epoch> Plan::Fall(Count k, Count new_stride) {
  if (k <= 2) return std::nullopt;
  // Go at most half way to a cap that was missed. Only the last cap may be 2.
  const Count floor = std::min(std::max(missed_cap, Count{2}), k - 2);
  stride = std::clamp(new_stride, Count{1}, (k - floor) / 2);
  return AtCap(k - stride);
}

std::optional<Epoch> Plan::LeaveCap(Count cap, const Tally& tally, bool reached) {
  const Count k = reached ? std::min(cap, tally.max_degree) : tally.max_degree;
  if (!reached) missed_cap = std::max(cap + 1, tally.pendants) - 1;
  if (stride == 0) {
    const Count next_cap = std::max({cap + 1, cap + cap / 2, tally.pendants});
    return next_cap > cap && next_cap + 1 < k ? AtCap(next_cap) : Fall(k, k);
  }
  if (reached) return Fall(k, 2 * stride);
  if (stride == 1) return std::nullopt;
  return Fall(k, stride / 2);
}

}  // namespace stillwood::internal::fr

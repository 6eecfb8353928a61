#include "stillwood/internal/fr/plan.h"

#include <cstdio>
#include <cstdlib>

namespace stillwood::internal::fr {
namespace {

constexpr Count kFirstRisingCap = 3;
constexpr Count kHighestLevel = 3;

}  // namespace

std::optional<Epoch> Plan::FirstEpoch(Count k) {
  improving = true;
  epochs_due = false;
  if (!std::exchange(from_scratch, false) || k <= kFirstRisingCap + 1) return Fall(k, 1);
  stride = 0;
  return AtCap(kFirstRisingCap);
}

std::optional<Epoch> Plan::NextEpoch(Epoch last, const Tally& tally) {
  static bool trace = getenv("SW_TRACE");
  if (trace)
    fprintf(stderr, "cap %u level %u: k %u excess %u swaps %u pend %u\n", last.cap, last.level,
            tally.max_degree, tally.excess, tally.swaps, tally.pendants);
  if (last.level != 0) {
    if (last.level >= std::min<Count>(top_level, kHighestLevel)) climbing = false;
    return Epoch{last.cap, climbing ? last.level + 1 : std::min(last.level, kHighestLevel) - 1};
  }
  const Count left = tally.excess - std::min(tally.swaps, tally.excess);
  if (left == 0) return LeaveCap(last.cap, tally, /*reached=*/true);
  if (tally.pendants > last.cap) return LeaveCap(last.cap, tally, /*reached=*/false);

  const Count before = std::max(excess, tally.excess);
  const Count removed = before - left;
  const bool last_cap = stride == 1;
  const Count most_levels = !last_cap ? 1 : last.cap == 2 ? 0 : kHighestLevel;
  if (top_level >= most_levels) {
    if (last_cap ? removed == 0 : removed * std::uint64_t{8} < before) {
      return LeaveCap(last.cap, tally, /*reached=*/false);
    }
  } else if (removed * std::uint64_t{4} < before) {
    ++top_level;
  }
  excess = left;
  climbing = top_level != 0;
  return Epoch{last.cap, climbing ? 1U : 0U};
}

std::optional<Epoch> Plan::AtCap(Count cap) {
  top_level = 0;
  excess = 0;
  return Epoch{cap, 0};
}

std::optional<Epoch> Plan::Fall(Count k, Count new_stride) {
  if (k <= 2) return std::nullopt;
  // Only the last cap may be 2: a lower degree than 3 is rarely to be had.
  stride = std::clamp(new_stride, Count{1}, std::max(k - 3, Count{1}));
  return AtCap(k - stride);
}

std::optional<Epoch> Plan::LeaveCap(Count cap, const Tally& tally, bool reached) {
  const Count k = reached ? std::min(cap, tally.max_degree) : tally.max_degree;
  if (stride == 0) {
    const Count next_cap = std::max({cap + 1, cap + cap / 2, tally.pendants});
    return next_cap > cap && next_cap + 1 < k ? AtCap(next_cap) : Fall(k, 1);
  }
  if (reached) return Fall(k, 2 * stride);
  if (stride == 1) return std::nullopt;
  return Fall(k, stride / 4);
}

}  // namespace stillwood::internal::fr

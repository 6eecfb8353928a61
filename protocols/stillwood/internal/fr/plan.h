// What the leader remembers between waves, and how it picks the cap and level of each epoch. The
// search alone gives the guarantee, so this schedule is free to tune; it only has to end.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "stillwood/fields.h"

namespace stillwood::internal::fr {

// The summary of an epoch. All but the swaps describe the tree as the epoch found it.
struct Tally {
  Count max_degree = 0;
  // The sum of the degrees above the cap.
  Count excess = 0;
  Count swaps = 0;
  // The most neighbours of degree 1 that a node above the cap has: a bound on any tree's degree.
  Count pendants = 0;
  // Whether any node was marked for relief at the next level.
  bool in_the_way = false;
  STILLWOOD_FIELDS(max_degree, excess, swaps, pendants, in_the_way)

  void Absorb(const Tally& other) {
    max_degree = std::max(max_degree, other.max_degree);
    in_the_way |= other.in_the_way;
    excess += other.excess;
    swaps += other.swaps;
    pendants = std::max(pendants, other.pendants);
  }
};

struct Epoch {
  Count cap;
  Count level;
};

struct Plan {
  // Set once the tree is known to be no FR-tree; until then no epoch may change it.
  bool improving = false;
  // The tree was built from nothing, so there is no reason to spare its edges.
  bool from_scratch = false;
  bool in_chain = false;
  // A chain has just ended.
  bool epochs_due = false;
  // A pass climbs to its top level and comes back down to 0.
  bool climbing = false;
  // Whether the tree changed since this pass began.
  bool swapped = false;
  std::uint8_t top_level = 0;
  // How far below the tree's degree a falling cap is; 0 while the caps rise.
  Count stride = 0;
  // The excess when this pass began; 0 before the first epoch at a cap.
  Count excess = 0;
  // The highest cap that was given up.
  Count missed_cap = 0;
  STILLWOOD_FIELDS(improving, from_scratch, in_chain, epochs_due, climbing, swapped, top_level,
                   stride, excess, missed_cap)

  // For a tree of degree k. Nothing means that it is time to search.
  std::optional<Epoch> FirstEpoch(Count k);
  std::optional<Epoch> NextEpoch(Epoch last, const Tally& tally);

 private:
  std::optional<Epoch> BetweenPasses(Count cap, const Tally& tally);
  std::optional<Epoch> Climb(Epoch last, const Tally& tally);
  Count HighestLevel(Count cap) const;
  Epoch AtCap(Count cap);
  std::optional<Epoch> Fall(Count k, Count new_stride);
  std::optional<Epoch> LeaveCap(Count cap, const Tally& tally, bool reached);
};

}  // namespace stillwood::internal::fr

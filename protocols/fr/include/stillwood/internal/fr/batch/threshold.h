// How a node says yes to many neighbours in one move and O(log n) bits: it puts them in order, and
// names the last one that it admits.
#pragma once

#include <cstdint>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "stillwood/internal/tree/probe.h"

namespace stillwood::internal::fr {

struct Threshold {
  Count cost = 0;
  Id last = kNoId;
  STILLWOOD_FIELDS(cost, last)

  // By cost, and then in an order that `salt` draws.
  auto key(std::uint8_t salt) const { return std::pair(cost, Shuffled(last, salt)); }

  bool Admits(Count other_cost, Id other, std::uint8_t salt) const {
    if (other_cost != cost) return other_cost < cost;
    return Shuffled(other, salt) <= Shuffled(last, salt);
  }
};

// Each is the threshold that would just admit one neighbour.
using Candidates = absl::InlinedVector<Threshold, 16>;

void SortBestFirst(Candidates& candidates, std::uint8_t salt);

}  // namespace stillwood::internal::fr

#include "stillwood/internal/fr/threshold.h"

#include <algorithm>

namespace stillwood::internal::fr {

void SortBestFirst(Candidates& candidates, std::uint8_t salt) {
  std::ranges::sort(candidates, {}, [=](const Threshold& one) { return one.key(salt); });
}

Threshold AdmitBest(Candidates& candidates, Count places, std::uint8_t salt) {
  SortBestFirst(candidates, salt);
  return candidates[std::min<std::size_t>(places, candidates.size()) - 1];
}

}  // namespace stillwood::internal::fr

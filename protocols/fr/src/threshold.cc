#include "stillwood/internal/fr/batch/threshold.h"

#include <algorithm>

namespace stillwood::internal::fr {

void SortBestFirst(Candidates& candidates, std::uint8_t salt) {
  std::ranges::sort(candidates, {}, [=](const Threshold& one) { return one.key(salt); });
}

}  // namespace stillwood::internal::fr

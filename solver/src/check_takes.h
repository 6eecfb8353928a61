// Which algorithm takes which options. It is inline, so that a job can ask without linking any.
#pragma once

#include <algorithm>
#include <functional>

#include "absl/status/status.h"
#include "stillwood/mdst.h"

namespace stillwood::internal {

inline absl::Status CheckTakes(Algorithm algorithm, const TreeOptions& wanted) {
  if (algorithm == Algorithm::kStepwise && !wanted.empty()) {
    return absl::InvalidArgumentError(
        "stepwise is the paper's algorithm, which has no root, caps, depth or weights; use another "
        "--algorithm");
  }
  if (algorithm != Algorithm::kBatch) return absl::OkStatus();
  if (wanted.minimize == Minimize::kWeight || !wanted.weight.empty()) {
    return absl::InvalidArgumentError(
        "batch takes no weights; use --algorithm sequential or exact");
  }
  if (std::ranges::adjacent_find(wanted.root, std::not_equal_to()) != wanted.root.end()) {
    return absl::InvalidArgumentError("batch takes one root; use --algorithm sequential or exact");
  }
  return absl::OkStatus();
}

// For whatever strikes or follows a run of `batch`.
inline absl::Status CheckIsOneRun(const TreeOptions& wanted) {
  if (!wanted.minimize || wanted.has_caps()) return absl::OkStatus();
  return absl::InvalidArgumentError(
      "here batch needs a cap to minimize the depth within; give --max-degree");
}

}  // namespace stillwood::internal

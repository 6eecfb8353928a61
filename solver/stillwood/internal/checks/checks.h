// Model-checks each of our protocols by name, on every connected graph up to a size.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/check.h"
#include "stillwood/internal/check/sweep.h"

namespace stillwood::internal::check {

inline constexpr std::uint32_t kDefaultSamples = 10;

struct SweepOptions {
  Node nodes = 0;
  // The limit on states is for each search.
  CheckOptions search = {};
  // How many starts to draw for each graph. If empty, tree&lead and switch take all of theirs.
  std::optional<std::uint32_t> samples = {};
  std::uint64_t seed = 1;
  // For switch: how many nodes ask at once. One if empty.
  std::optional<Node> requests = {};
  // Called after each search.
  std::function<void(const SweepResult&)> progress = {};
};

std::vector<std::string_view> CheckedProtocols();

// Whether the starts are a sample rather than a whole domain.
bool DrawsSamples(std::string_view protocol, const SweepOptions& options);

absl::StatusOr<SweepResult> CheckProtocol(std::string_view protocol, const SweepOptions& options);

}  // namespace stillwood::internal::check

// Each layer of the protocol, run alone and by name.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/trial.h"

namespace stillwood::internal {

struct LayerResult {
  TrialStats stats;
  std::vector<std::string> rule_names;
  // The parents as the run left them.
  Tree tree;
  // Whether every node's local verifier accepts.
  bool legal = false;
  // For nca.
  std::optional<int> longest_label = {};
};

std::vector<std::string_view> LayerNames();

// Only `switch` takes a goal. Without one it heads for a tree drawn from the seed.
absl::StatusOr<LayerResult> RunLayer(std::string_view name, const Graph& graph,
                                     const TrialOptions& options,
                                     const std::optional<Tree>& goal = {});

}  // namespace stillwood::internal

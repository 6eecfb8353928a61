// Carries out a trial on any protocol's network.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/internal/aftermath.h"
#include "stillwood/switching.h"
#include "stillwood/trial.h"

namespace stillwood::internal {

// How a trial gets at the tree that a protocol keeps.
struct TreeAccess {
  std::function<Id(Node)> parent;
  std::function<void(Node, const Switching::Register&)> plant;
};

struct TrialResult {
  TrialStats stats;
  Aftermath aftermath;
};

absl::StatusOr<TrialResult> RunTrial(const Graph& graph, AnyNetwork& network,
                                     const TreeAccess& tree, const TrialOptions& options);

// The parents as they stand, which need be no tree.
Tree ParentsOf(const AnyNetwork& network, const TreeAccess& tree);

// The edges of `after` that `before` lacks. Either may have nodes that the other has not.
std::size_t CountNewEdges(const Tree& before, const Tree& after);

// The greatest degree, counting only parents that are nodes.
Node DegreeOf(const Tree& tree);

}  // namespace stillwood::internal

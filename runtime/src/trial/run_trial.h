// Carries out a trial on any protocol's network.
#pragma once

#include <functional>

#include "absl/status/statusor.h"
#include "stillwood/internal/aftermath.h"
#include "stillwood/internal/witness.h"
#include "stillwood/trial.h"

namespace stillwood::internal {

// What a trial needs to know of the protocol. Each may be left out.
struct TrialHooks {
  // Puts in a spanning forest that is rooted at the least nodes.
  std::function<void(AnyNetwork&, const Tree&)> plant = {};
  // For a protocol that never falls silent: whether the run has got where it should.
  std::function<bool()> is_done = {};
  Witness* witness = nullptr;
};

struct TrialResult {
  TrialStats stats;
  Aftermath aftermath;
  // A limit came before silence, or before `is_done`.
  bool stopped = false;
};

// Whether the options go together, and suit the hooks and the size of the network.
absl::Status CheckTrial(Node node_count, const TrialHooks& hooks, const TrialOptions& options);

absl::StatusOr<TrialResult> RunTrial(const Graph& graph, AnyNetwork& network,
                                     const TrialHooks& hooks, const TrialOptions& options);

// Whether any event does more than corrupt.
bool ChangesGraph(const std::vector<Burst>& events);

// By convention, the identity named `parent` or `tree.parent`. Null if there is none.
const Field* ParentField(const Schema& schema);

// The parents as they stand, which need be no tree, nor even nodes. Empty if the protocol has none.
Tree ParentsOf(const AnyNetwork& network);

// The edges of `after` that `before` lacks. Either may have nodes that the other has not.
std::size_t CountNewEdges(const Tree& before, const Tree& after);

// The greatest degree, counting only parents that are nodes.
Node DegreeOf(const Tree& tree);

}  // namespace stillwood::internal

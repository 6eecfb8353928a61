// What a soak asks of the tree, in each step and at silence.
#pragma once

#include "absl/status/status.h"
#include "stillwood/min_degree.h"
#include "stillwood/run.h"
#include "stillwood/tree_options.h"

namespace stillwood::internal {

using StepObserver = decltype(RunOptions::observer);

TreeOptions WantedBy(const MinDegree& protocol);

// For a run without faults: once the parents span, they do after every step, and their degree, or
// their excess over any caps, never rises. Keeps references to both arguments.
StepObserver LoopFreedomObserver(const Graph& graph, const Network<MinDegree>& network);

// No node is enabled, each accepts its certificate, and each component has an FR-tree or one within
// the caps, rooted at the chosen node or else at its least.
absl::Status CheckSilence(const Graph& graph, const Network<MinDegree>& network);

}  // namespace stillwood::internal

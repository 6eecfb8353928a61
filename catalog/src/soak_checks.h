// What a soak asks of the tree, in each step and at silence.
#pragma once

#include "absl/status/status.h"
#include "stillwood/min_degree.h"
#include "stillwood/run.h"

namespace stillwood::internal {

using StepObserver = decltype(RunOptions::observer);

// For a run without faults: once the parents span, they do after every step, and their degree never
// rises. Keeps references to both arguments.
StepObserver LoopFreedomObserver(const Graph& graph, const Network<MinDegree>& network);

// No node is enabled, each accepts its certificate, and the tree is an FR-tree of each component,
// rooted at its least node.
absl::Status CheckSilence(const Graph& graph, const Network<MinDegree>& network);

}  // namespace stillwood::internal

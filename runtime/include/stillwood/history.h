// Evidence that one threaded run was a schedule of the model.
#pragma once

#include "absl/status/statusor.h"
#include "stillwood/run.h"

namespace stillwood {

// Like Run, but records the moves as the threads make them, and replays them in one thread on a
// copy of the network. The stats have the replay's steps and rounds.
//
// Fails with kInternal if a move was not its node's first enabled rule, if it gave another
// register, or if the run ended in silence while a node was enabled. The cause is a rule that reads
// more than its view, a false `Wakes` or `Layered`, or a bug in the engine.
//
// The options must have the concurrent daemon and no observer.
absl::StatusOr<RunStats> RunAndCheckHistory(AnyNetwork& network, const RunOptions& options = {});

}  // namespace stillwood

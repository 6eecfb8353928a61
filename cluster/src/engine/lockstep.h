// The seeded daemons across ranks. All nodes move in steps that the ranks take together, with the
// ghosts brought up to date after each.
//
// A daemon draws by identity, so a seed gives the same run under any partition.
#pragma once

#include "stillwood/internal/mpi/engine.h"
#include "stillwood/internal/mpi/journal.h"

namespace stillwood::internal::mpi {

// Raises an error for the daemon that ranks cannot follow.
void CheckDaemonOnRanks(Daemon daemon);

// What RunShards does for any daemon but kConcurrent. The journal may be null.
EngineStats RunInLockstep(Shard& shard, const EngineOptions& options, Journal* journal);

}  // namespace stillwood::internal::mpi

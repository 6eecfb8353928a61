// The seeded daemons across ranks. All nodes move in steps that the ranks take together, with the
// ghosts brought up to date after each.
//
// A daemon draws by identity, so a seed gives the same run under any partition.
#pragma once

#include "cluster/src/engine/engine.h"
#include "cluster/src/engine/move_log.h"

namespace stillwood::internal::mpi {

// Raises an error for the daemon that ranks cannot follow.
void CheckDaemonOnRanks(Daemon daemon);

// What RunShards does for any daemon but kConcurrent. The log may be null.
EngineStats RunInLockstep(Shard& shard, const EngineOptions& options, MoveLog* move_log);

}  // namespace stillwood::internal::mpi

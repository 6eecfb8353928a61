// What runtime/src/trial/run_trial.h does, on the shards of a network.
#pragma once

#include <functional>
#include <vector>

#include "cluster/src/engine/engine.h"
#include "stillwood/trial.h"

namespace stillwood::internal::mpi {

struct DistributedTrial {
  TrialStats stats;
  // Of the whole trial, with any recovery.
  Traffic traffic;
  // A limit came before silence, or before `is_done`.
  bool stopped = false;
};

// The options have passed CheckTrial, and `options.from` is by home and rooted at the least nodes.
// No progress is reported. For `is_done` and `observer`, which may be empty, see EngineOptions.
//
// A seed gives the same start and the same faults on any number of ranks.
DistributedTrial RunDistributedTrial(Shard& shard, const TrialOptions& options,
                                     const std::function<bool()>& is_done, RunObserver* observer);

// By home: the parents as they stand, which need be no tree. All are kNoNode if it keeps none.
std::vector<Node> ParentsByHome(const Shard& shard);

}  // namespace stillwood::internal::mpi

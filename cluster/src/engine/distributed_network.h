// Any protocol's network on all ranks, and what can be asked of it.
#pragma once

#include <memory>
#include <vector>

#include "cluster/src/engine/distributed_trial.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::internal::mpi {

// Keeps references to the protocol and the graph.
class DistributedNetwork {
 public:
  // Constants belong to a protocol and not to a node, so they are the same on all ranks. If they
  // come from the graph, each rank gets all of that.
  DistributedNetwork(const AnyProtocol& protocol, const DistributedGraph& graph,
                     const Owners& owners, const Constants& constants);

  const Shard& shard() const { return *shard_; }

  // The options have passed CheckTrial and CheckRunPlan. Any observer is on rank 0, and the
  // plan on all.
  DistributedTrial Run(const TrialOptions& options, RunObserver* observer = nullptr,
                       const RunPlan& plan = {});

  // For `whole_is_legal`, rank 0 gathers the network.
  bool IsLegal() const;
  // By home, for a protocol that has `mark_field`.
  std::vector<bool> BadMarks() const;
  // For a protocol that has `label_bits`.
  int LongestLabel() const;

 private:
  const AnyProtocol& protocol_;
  std::shared_ptr<AnyNetwork> own_;
  // Only where `whole_is_legal` is asked.
  std::shared_ptr<AnyNetwork> whole_;
  std::unique_ptr<Shard> shard_;
};

// By home: a spanning forest for a protocol that is given no goal.
std::vector<Node> DrawGoal(const DistributedGraph& graph, std::uint64_t seed);

}  // namespace stillwood::internal::mpi

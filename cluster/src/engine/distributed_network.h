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
  // The goal, for a protocol that takes one, is by home and rooted at the least nodes.
  //
  // Constants belong to a protocol and not to a node, so each rank gets all of a goal, and all of
  // the graph if the constants come from that. The parameters are the same on all ranks.
  DistributedNetwork(const AnyProtocol& protocol, const DistributedGraph& graph,
                     const Owners& owners, const std::vector<Node>& goal = {},
                     const ParameterValues& parameters = {});

  const Shard& shard() const { return shard_; }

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
  struct Networks {
    std::shared_ptr<AnyNetwork> own;
    // Only where `whole_is_legal` is asked.
    std::shared_ptr<AnyNetwork> whole;
  };

  static Networks Make(const AnyProtocol& protocol, const DistributedGraph& graph,
                       const std::vector<Node>& goal, const ParameterValues& parameters);

  const AnyProtocol& protocol_;
  Networks networks_;
  Shard shard_;
};

// By home: a spanning forest for a protocol that is given no goal.
std::vector<Node> DrawGoal(const DistributedGraph& graph, std::uint64_t seed);

}  // namespace stillwood::internal::mpi

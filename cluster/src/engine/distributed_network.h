// Any subject's network on all ranks, and what can be asked of it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "stillwood/internal/mpi/spread_trial.h"
#include "stillwood/internal/subject.h"

namespace stillwood::internal::mpi {

// Keeps references to the subject and the graph.
class SpreadSubject {
 public:
  // The goal, for a subject that takes one, is by home and rooted at the least nodes.
  //
  // Constants belong to a protocol and not to a node, so each rank gets all of a goal, and all of
  // the graph if the constants come from that.
  SpreadSubject(const Subject& subject, const SpreadGraph& graph, const Owners& owners,
                const std::vector<Node>& goal = {});

  const Shard& shard() const { return shard_; }

  // The options have passed CheckTrial and CheckTakesEvents. Any witness is on rank 0.
  SpreadTrial Run(const TrialOptions& options, Witness* witness = nullptr);

  // For `whole_is_legal`, rank 0 gathers the network.
  bool IsLegal() const;
  // By home, for a subject that has `bad_when`.
  std::vector<bool> BadMarks() const;
  // For a subject that has `label_bits`.
  int LongestLabel() const;

 private:
  struct Networks {
    std::shared_ptr<AnyNetwork> own;
    // Only where `whole_is_legal` is asked.
    std::shared_ptr<AnyNetwork> whole;
  };

  static Networks Make(const Subject& subject, const SpreadGraph& graph,
                       const std::vector<Node>& goal);

  const Subject& subject_;
  Networks networks_;
  Shard shard_;
};

// By home: a spanning forest for a subject that is given no goal.
std::vector<Node> DrawGoal(const SpreadGraph& graph, std::uint64_t seed);

}  // namespace stillwood::internal::mpi

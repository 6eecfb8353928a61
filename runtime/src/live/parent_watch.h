// Follows a network's parents by reading only the registers that a run has touched.
#pragma once

#include <vector>

#include "runtime/src/touched_nodes.h"
#include "stillwood/live_network.h"

namespace stillwood::internal {

// Not thread-safe. Keeps a reference to the network.
class ParentWatch {
 public:
  explicit ParentWatch(const AnyNetwork& network);

  // For the run to report to.
  TouchedNodes& touched() { return touched_; }

  // See LiveNetwork::TakeParentChanges.
  std::vector<ParentChange> TakeChanges();
  // As of the last call. Empty if the protocol has none.
  const std::vector<Node>& parents() const { return parents_; }

 private:
  Node ParentOf(Node v) const;

  const AnyNetwork& network_;
  const Field* field_;
  TouchedNodes touched_;
  std::vector<Node> parents_;
};

}  // namespace stillwood::internal

// What must hold while one fault at silence is repaired. The soak and the model checker ask it.
#pragma once

#include <vector>

#include "absl/status/status.h"
#include "stillwood/event.h"
#include "stillwood/min_degree.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

class RepairWatch {
 public:
  // Call it just after the fault, which is one event, or a new node with its links. `before` is the
  // silent tree.
  RepairWatch(const Tree& before, const Burst& fault, const Network<MinDegree>& network);

  // No loop has formed, and each node that the fault did not cut off still reaches its root.
  absl::Status Check(const AnyNetwork& network) const;

 private:
  // By node: the root that it must keep, or kNoNode.
  std::vector<Node> roots_;
  // A corrupt parent may be a loop by itself.
  bool may_loop_;
};

}  // namespace stillwood::internal

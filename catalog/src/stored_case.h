// A run of MinDegree as text that stays valid when the soak's draws or the register change:
//
//   # A comment.
//   protocol batch local
//   nodes 3
//   root 3
//   caps 2 1=1
//   edges 1-2 2-3
//   node 2 backbone.frozen=true state=rest state.rest.alarm=true
//   steps 2 1,3 2
//   fires repair/Wake
//
// The protocol is `batch` or `stepwise`, with `local` or `by-waves` repair. Nodes go by their
// identities. The line `caps` has the cap of all nodes, and those that differ. A `node` line has
// the fields that differ from a clean register, a OneOf before its own fields. The line `nodes`
// comes once, before any that names a node. The others may be left out or repeated.
#pragma once

#include <string>
#include <vector>

#include "stillwood/internal/registers.h"
#include "stillwood/min_degree.h"

namespace stillwood::internal {

struct StoredCase {
  MinDegree protocol = {};
  Graph graph = {};
  Registers start = {};
  // The nodes that move in the first steps. kNoNode ends each step.
  std::vector<Node> steps = {};
  // The rules that the case is about. It is out of date if one of them no longer fires.
  std::vector<std::string> fires = {};
};

std::string FormatCase(const StoredCase& stored);

}  // namespace stillwood::internal

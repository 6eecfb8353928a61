// Looks for a separator that proves a tree's excess, with more work than the other bounds take.
#pragma once

#include <optional>
#include <vector>

#include "solver/src/bounds/component.h"
#include "solver/src/work_limit.h"

namespace stillwood::internal {

// Nodes without which the graph falls into more parts than they can join.
struct Separator {
  std::vector<Node> nodes;
  Node parts = 0;
};

// One that rules out every tree of that excess.
std::optional<Separator> FindSeparator(const Component& graph, Node excess, WorkLimit& limit);

// Drops the nodes that such a one can do without, so that a reader can check it.
Separator ShrinkSeparator(const Component& graph, Node excess, const std::vector<Node>& nodes);

}  // namespace stillwood::internal

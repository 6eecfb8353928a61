// Shallow trees of a component within its caps. The root is node 0, and a tree is its parents.
#pragma once

#include <vector>

#include "solver/src/bounds/component.h"
#include "solver/src/work_limit.h"

namespace stillwood::internal {

// The hops to each node along nodes that may have children. Some tree must be within the caps.
std::vector<Node> RelayDistances(const Component& graph);

// No tree within the caps is shallower.
Node DepthBound(const Component& graph, const std::vector<Node>& distance);

// Both keep the tree within the caps, never deepen it, give up at `bound`, and return its depth.
// The first takes a few sweeps of linear time.
Node FillLevels(const Component& graph, const std::vector<Node>& distance, Node bound,
                std::vector<Node>& parent, const WorkLimit& limit);
Node AnnealDepth(const Component& graph, Node depth, Node bound, std::vector<Node>& parent,
                 WorkLimit& limit);

}  // namespace stillwood::internal

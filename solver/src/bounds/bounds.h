// Looks for a proof that an FR-tree is optimal, in near-linear time. docs/optimum.md has the
// methods.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "solver/src/bounds/component.h"
#include "stillwood/bound.h"

namespace stillwood::internal {

// A proof of the forest's own excess, which is above the caps' goal. The forest has FR marks, and
// `roots` has each node's root.
std::optional<BoundProof> ProveExcess(const Graph& graph, const Caps& caps, const Tree& tree,
                                      std::span<const Node> roots);

// The same by a separator, with a fixed amount of work.
std::optional<BoundProof> ProveBySeparator(const Graph& graph, const Caps& caps, const Tree& tree,
                                           const std::function<bool()>& should_stop);

// For a proof by marks or by a separator: one of the same bound, without needless nodes.
BoundProof WithFewNodes(const Graph& graph, const Caps& caps, BoundProof proof);

// Whether one of the same arguments shows that the component has no spanning path. At that
// excess, the limit of each node is 2.
bool RulesOutPath(const Component& component, const UnrootedForest& tree, Node excess);

// Takes the bad mark from nodes that need none, in each tree for which that proves its excess.
void TightenMarks(const Graph& graph, const Caps& caps, Tree& tree);

}  // namespace stillwood::internal

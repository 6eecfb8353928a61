// Looks for a proof that an FR-tree is optimal, in near-linear time. docs/optimum.md has the
// methods.
#pragma once

#include <optional>
#include <span>

#include "solver/src/bounds/component.h"
#include "stillwood/bound.h"

namespace stillwood::internal {

// A proof of the forest's own degree, which is 3 or more. The forest has FR marks, and `roots` has
// each node's root.
std::optional<BoundProof> ProveDegree(const Graph& graph, const Tree& tree,
                                      std::span<const Node> roots);

// Whether one of the same arguments shows that the component has no spanning path.
bool RulesOutPath(const Component& component, const UnrootedForest& tree);

// Takes the bad mark from nodes that need none, in each tree for which that proves its degree.
void TightenMarks(const Graph& graph, Tree& tree);

}  // namespace stillwood::internal

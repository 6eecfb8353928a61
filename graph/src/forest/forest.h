// Brings parent pointers into the form that the solvers take and give: a spanning tree of each
// component, rooted at its least node.
#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/graph.h"
#include "stillwood/random.h"
#include "stillwood/tree.h"
#include "stillwood/tree_options.h"

namespace stillwood::internal {

// The same edges and marks under the new roots. If the parents are not a spanning forest of the
// graph, an InvalidArgument error names the cause.
absl::StatusOr<Tree> RootAtLeastNodes(const Graph& graph, const Tree& tree,
                                      const NodeNamer& name = {});

// A spanning forest without marks that keeps as many edges of `parent` as a forest can. `parent`
// has an entry for each node, of any value: cycles and parents that are no neighbours are fine.
Tree CompleteToSpanningForest(const Graph& graph, std::span<const Node> parent);

// A node whose parent is no neighbour gets none.
Tree WithoutUnlinkedParents(const Graph& graph, Tree tree);

Tree RandomSpanningForest(const Graph& graph, Random& random);

// Where each node's line of parents ends, or kNoNode if it runs into a loop.
std::vector<Node> TopsOf(std::span<const Node> parent);

Node CountComponents(const Graph& graph);

// The edges of `after` that `before` lacks. Either may have nodes that the other has not.
std::size_t CountNewEdges(const Tree& before, const Tree& after);

// The most hops from a node to its root. A line of parents that runs into a loop does not count.
Node DepthOf(const Tree& tree);

// The greatest degree, counting only parents that are nodes.
Node DegreeOf(const Tree& tree);

// The most by which such a degree passes its cap.
Node ExcessOf(const Tree& tree, const TreeOptions& wanted);

}  // namespace stillwood::internal

// Walks along the pointers of a forest that is spread over the ranks, however deep it is, in a
// logarithmic number of passes: in each, a node's pointer jumps to where its target's points.
// All vectors are by home, and a pointer is a node or kNoNode.
#pragma once

#include <vector>

#include "cluster/src/mpi/distribution.h"

namespace stillwood::internal::mpi {

// Where the pointers lead from one node.
struct Ascent {
  // The node that has no pointer, or else some node of the cycle that they run into.
  Node top = kNoNode;
  Node length = 0;
  // The least node on the way, which from a node of a cycle is all of that cycle.
  Node least = kNoNode;
  bool ends = false;
};

std::vector<Ascent> Climb(const Distribution& distribution, const std::vector<Node>& up);

// Just the tops.
std::vector<Node> TopsOf(const std::vector<Ascent>& ascents);

// For each node, the sum of the weights in its subtree. The pointers must have no cycle.
std::vector<Node> SubtreeSums(const Distribution& distribution, std::vector<Node> up,
                              std::vector<Node> weights);

}  // namespace stillwood::internal::mpi

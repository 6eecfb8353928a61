// Start trees whose degree falls only by a chain of swaps of a chosen depth.
#pragma once

#include <cstdint>

#include "stillwood/graph.h"
#include "stillwood/tree.h"

namespace stillwood::test {

enum class ChainShape : std::uint8_t {
  kLinear,     // One end of each swapped edge needs relief first: `depth` swaps.
  kBranching,  // Both ends do: 2^depth - 1 swaps.
};

struct ChainInstance {
  Graph graph;
  // Rooted at node 0, without marks.
  Tree start;
};

// In `start`, only node 0 has degree `k`. It is no FR-tree, the optimum is k - 1, and
// every tree of that degree uses all of the edges that `start` lacks. Needs depth > 0 and k > 3.
ChainInstance ForcedChain(ChainShape shape, int depth, Node k = 4);

}  // namespace stillwood::test

// What both kinds of search mean by a state and a step.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "stillwood/internal/layout.h"

namespace stillwood::internal::check {

inline constexpr Node kMostNodes = 64;
// Out of one state, with each outcome of the coins.
inline constexpr std::size_t kMostSteps = 1 << 22;

using State = std::uint32_t;
inline constexpr State kNoState = ~State{0};

// A bit for each node.
using NodeSet = std::uint64_t;
constexpr NodeSet Only(Node v) { return NodeSet{1} << v; }
constexpr NodeSet Without(NodeSet nodes, NodeSet others) { return nodes & ~others; }
constexpr Node LeastOf(NodeSet nodes) { return static_cast<Node>(std::countr_zero(nodes)); }
constexpr Node SizeOf(NodeSet nodes) { return static_cast<Node>(std::popcount(nodes)); }

// A state as a number for each node's register.
using RegisterNumber = std::uint32_t;
using Row = std::vector<RegisterNumber>;

struct Step {
  State to;
  NodeSet movers;
};

inline std::vector<NodeSet> NeighborSets(const Layout& layout) {
  std::vector<NodeSet> neighbors(layout.node_count());
  for (Node v = 0; v < layout.node_count(); ++v) {
    for (const Link link : layout.links(layout.slot_of(v))) neighbors[v] |= Only(NodeOf(link.id));
  }
  return neighbors;
}

}  // namespace stillwood::internal::check

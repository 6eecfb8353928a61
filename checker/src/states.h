// What both kinds of search mean by a state and a step.
#pragma once

#include <array>
#include <cstdint>

#include "stillwood/internal/layout.h"

namespace stillwood::internal::check {

inline constexpr Node kMostNodes = 16;

using State = std::uint32_t;
inline constexpr State kNoState = ~State{0};

// A bit for each node.
using NodeSet = std::uint16_t;
constexpr NodeSet Only(Node v) { return static_cast<NodeSet>(1U << v); }
constexpr NodeSet Without(NodeSet nodes, NodeSet others) {
  return static_cast<NodeSet>(nodes & ~others);
}

// A state as a number for each node's register.
using RegisterNumber = std::uint32_t;
using Row = std::array<RegisterNumber, kMostNodes>;

struct Transition {
  State to;
  NodeSet movers;
  // Whether it differs from the transition before it in nothing that the daemon chooses.
  bool is_further_outcome = false;
};

inline std::array<NodeSet, kMostNodes> NeighborSets(const Layout& layout) {
  std::array<NodeSet, kMostNodes> neighbors = {};
  for (Node v = 0; v < layout.node_count(); ++v) {
    for (const Link link : layout.links(layout.slot_of(v))) neighbors[v] |= Only(NodeOf(link.id));
  }
  return neighbors;
}

}  // namespace stillwood::internal::check

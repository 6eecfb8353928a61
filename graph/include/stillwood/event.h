// What can happen to a running network from outside.
#pragma once

#include <cstdint>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood {

// No event changes a node's number, and so none changes its identity.
struct Event {
  enum class Kind : std::uint8_t {
    kCorrupt,     // Sets every field of u's register to an arbitrary value.
    kAddLink,     // Between u and v.
    kRemoveLink,  // Between u and v.
    kAddNode,     // u is the next unused number, or a removed node's. It starts clean and alone.
    kRemoveNode,  // u goes, with its links.
  };

  Kind kind;
  Node u;
  Node v = kNoNode;

  friend bool operator==(const Event&, const Event&) = default;
};

// Events that happen in order, with no move between them.
using Burst = std::vector<Event>;

}  // namespace stillwood

// A breadth-first tree from the least node: each node hangs from its nearest neighbour. Nodes know
// n, which bounds the distances, so one that the root cannot reach ends with none.
#pragma once

#include "stillwood/rules.h"

namespace stillwood {

struct BfsTree {
  struct Register {
    Id parent = kNoId;
    Count distance = kNoCount;
    STILLWOOD_FIELDS(parent, distance)
  };
  using View = stillwood::View<Register>;

  Count node_count;

  static BfsTree For(Node n) { return {n}; }

  static Register Clean(Id /*id*/) { return {}; }

  Register Due(View v) const {
    if (v.id() == IdOf(0)) return {.distance = 0};
    Register due;
    for (const auto u : v.neighbors()) {
      if (u->distance < node_count - 1 && u->distance + 1 < due.distance) {
        due = {.parent = u.id(), .distance = u->distance + 1};
      }
    }
    return due;
  }

  bool Accepts(View v) const {
    const Register due = Due(v);
    return v->parent == due.parent && v->distance == due.distance;
  }

  auto Rules() const {
    return Rule(
        "Hang", [this](View v) { return !Accepts(v); },
        [this](View v, Register& next) { next = Due(v); });
  }
};

}  // namespace stillwood

// What the waves of the minimum-degree protocol report to the leader.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "stillwood/internal/family.h"
#include "stillwood/internal/waves/wave.h"
#include "stillwood/random.h"

namespace stillwood::internal::fr {

inline std::int32_t HashOfLink(Id u, Id v) {
  const auto lesser = static_cast<std::uint64_t>(std::min(u, v));
  const auto greater = static_cast<std::uint64_t>(std::max(u, v));
  return static_cast<std::int32_t>(Random::Mix(lesser << 32 | greater));
}

// The summary of a survey.
struct Census {
  Count nodes = 0;
  Id least = kNoId;
  // The nodes that the root reached, and those whose parent is no neighbour.
  Count reached = 0;
  Count orphans = 0;
  // The greatest degree, and how many nodes have it.
  Count degree = 0;
  Count at_degree = 0;
  // The most neighbours that one node has and no other does. No tree has a lower degree.
  Count pendants = 0;
  // A hash of the links that have only one end among these nodes, so 0 if they are the whole
  // network. A node that changes its backbone parent during a survey may be counted twice or not at
  // all.
  std::int32_t boundary = 0;
  STILLWOOD_FIELDS(nodes, least, reached, orphans, degree, at_degree, pendants, boundary)

  template <class R>
  static Census Of(View<R> v) {
    const bool is_root = IsRoot(v) && v->tree.parent == kNoId;
    Count pendants = 0;
    std::int32_t boundary = 0;
    for (const Neighbor<R> u : v.neighbors()) {
      pendants += static_cast<Count>(u->links == 1);
      boundary ^= HashOfLink(u.id(), v.id());
    }
    return {.nodes = 1,
            .least = v.id(),
            .reached = is_root ? v->tree.size : 0,
            .orphans = is_root || Parent(v) ? 0U : 1U,
            .degree = TreeDegree(v),
            .at_degree = 1,
            .pendants = pendants,
            .boundary = boundary};
  }

  void Absorb(const Census& other) {
    nodes += other.nodes;
    least = std::min(least, other.least);
    reached += other.reached;
    orphans += other.orphans;
    if (other.degree > degree) at_degree = 0;
    if (other.degree >= degree) at_degree += other.at_degree;
    degree = std::max(degree, other.degree);
    pendants = std::max(pendants, other.pendants);
    boundary ^= other.boundary;
  }
};

// The summary of the phases that mark: are there edges between good nodes of two fragments, and
// does one of those close a cycle through a node of degree k?
struct Crossings {
  bool any = false;
  bool through_top_degree = false;
  STILLWOOD_FIELDS(any, through_top_degree)

  void Absorb(const Crossings& other) {
    any |= other.any;
    through_top_degree |= other.through_top_degree;
  }
};

// A non-tree edge whose cycle passes through some node, with `inner` below that node.
struct Bypass {
  Id inner = kNoId;
  Id outer = kNoId;
  STILLWOOD_FIELDS(inner, outer)
};

// The summary of search and ask: the node to deal with next, which is the one that turned good
// first.
struct Finding {
  Count good_since = kNoCount;
  Id node = kNoId;
  Count depth = 0;
  Bypass bypass = {};
  bool asked = false;
  bool has_top_degree = false;
  // Whether any node at all turned good in this wave.
  bool changed = false;
  STILLWOOD_FIELDS(good_since, node, depth, bypass, asked, has_top_degree, changed)

  void Absorb(const Finding& other) {
    const bool either_changed = changed || other.changed;
    if (std::pair(other.good_since, other.node) < std::pair(good_since, node)) *this = other;
    changed = either_changed;
  }
};

}  // namespace stillwood::internal::fr

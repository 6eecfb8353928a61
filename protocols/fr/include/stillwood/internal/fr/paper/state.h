// What a node holds in each of the paper's phases.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "stillwood/internal/nca/heavy_paths.h"

namespace stillwood::internal::fr {

struct Census {
  Count nodes = 0;
  // The chosen root, or else the least identity.
  Id root = kNoId;
  bool root_is_chosen = false;
  // Whether the wave before has moved some node nearer to the root.
  bool shortened = false;
  // The nodes that the root reached, and those whose parent is no neighbour.
  Count reached = 0;
  Count orphans = 0;
  // The greatest degree, and how many nodes have it.
  Count degree = 0;
  Count at_degree = 0;
  // How many nodes are above the cap, and by how much in all.
  Count overloaded = 0;
  Count excess = 0;
  // The most neighbours that one node has and no other does. No tree has a lower degree.
  Count pendants = 0;
  STILLWOOD_FIELDS(nodes, root, root_is_chosen, shortened, reached, orphans, degree, at_degree,
                   overloaded, excess, pendants)

  void Absorb(const Census& other) {
    nodes += other.nodes;
    if (std::pair(!other.root_is_chosen, other.root) < std::pair(!root_is_chosen, root)) {
      root = other.root;
    }
    root_is_chosen |= other.root_is_chosen;
    shortened |= other.shortened;
    reached += other.reached;
    orphans += other.orphans;
    if (other.degree > degree) at_degree = 0;
    if (other.degree >= degree) at_degree += other.at_degree;
    degree = std::max(degree, other.degree);
    overloaded += other.overloaded;
    excess += other.excess;
    pendants = std::max(pendants, other.pendants);
  }
};

struct Survey {
  Census census = {};
  // It has one neighbour.
  bool pendant = false;
  // It took a new parent in a shorten just before.
  bool has_hopped = false;
  STILLWOOD_FIELDS(census, pendant, has_hopped)
};

// Whether a wave has found edges between two fragments, or cycles that turn nodes good; and whether
// any of them would relieve a node of degree k.
struct Cycles {
  bool any = false;
  bool through_degree_k = false;
  STILLWOOD_FIELDS(any, through_degree_k)

  void Absorb(const Cycles& other) {
    any |= other.any;
    through_degree_k |= other.through_degree_k;
  }
};

struct Marking {
  // The top of its part of the tree, if that is cut around each node above the cap.
  Id part = kNoId;
  // Of its fragment's top.
  Count fragment_depth = 0;
  Cycles crossings = {};
  // At or below it, an edge between fragments leads out of its part.
  bool leads_out = false;
  STILLWOOD_FIELDS(part, fragment_depth, crossings, leads_out)
};

// A non-tree edge whose cycle passes through some node, with `inner` below that node.
struct Bypass {
  Id inner = kNoId;
  Id outer = kNoId;
  STILLWOOD_FIELDS(inner, outer)
};

struct Search {
  [[no_unique_address]] HeavyPathPlace place = {};
  Count round = 0;
  // The edge whose cycle through this subtree reaches highest, and its apex.
  Bypass edge = {};
  [[no_unique_address]] Ancestor apex = {};
  Cycles found = {};
  STILLWOOD_FIELDS(place, round, edge, apex, found)
};

STILLWOOD_ENUM(LinkState, kUnused, kWanted, kAsked, kSpent)

// The link of a chain to deal with next: of the open ones, the node that turned good first.
struct NextLink {
  Count good_since = kNoCount;
  Id node = kNoId;
  Count depth = 0;
  Bypass bypass = {};
  bool asked = false;
  bool has_degree_k = false;
  STILLWOOD_FIELDS(good_since, node, depth, bypass, asked, has_degree_k)

  void Absorb(const NextLink& other) {
    if (std::pair(other.good_since, other.node) < std::pair(good_since, node)) *this = other;
  }
};

// Ask and permute bring the leader's choice down, and ask brings the next one up.
struct Chain {
  NextLink link = {};
  STILLWOOD_FIELDS(link)
};

}  // namespace stillwood::internal::fr

// The questions for the SAT solver: whether an excess, or a depth, of one less is possible.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "absl/status/statusor.h"
#include "solver/src/bounds/caps.h"
#include "stillwood/graph.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

// A connected graph without a cut node, in which each node may have only so many tree edges.
struct CappedBlock {
  Graph graph;
  // Each is 1 or more.
  std::vector<Node> caps;
  // A spanning tree that may exceed them.
  std::vector<Edge> tree;
};

// Whether a connected graph has a tree within the caps, and within that many hops of node 0.
struct DepthQuestion {
  Graph graph;
  Caps caps;
  // No tree has a node nearer. None is above the depth, which is 1 or more.
  std::vector<Node> distance;
  Node depth = 0;
};

struct SearchResult {
  enum class Outcome : std::uint8_t { kFound, kImpossible, kStopped };

  Outcome outcome;
  // Of the tree that was found.
  std::vector<Edge> edges = {};
};

// Polled often. Its argument is the number of calls to the SAT solver so far.
using StopSearch = std::function<bool(std::uint64_t)>;

// Defined by stillwood::exact. Without CaDiCaL, stillwood::no_exact defines it to fail.
absl::StatusOr<SearchResult> SearchBlock(const CappedBlock& block,
                                         const std::function<bool()>& should_stop,
                                         std::uint64_t& calls);

// Defined by the same two. It stops after a fixed amount of work, or at once without CaDiCaL. Each
// edge leads from a node to its parent.
SearchResult SearchDepth(const DepthQuestion& question, const std::function<bool()>& should_stop);

// Looks for a spanning forest whose excess is one below that of `tree`, and not below the caps'
// goal. Fails if a block needs the SAT solver and the program has not linked stillwood::exact.
// Unless it is `exhaustive` it stops after a fixed amount of work, and never needs that.
absl::StatusOr<SearchResult> LowerExcessByOne(const Graph& graph, const Tree& tree,
                                              const StopSearch& should_stop, const Caps& caps = {},
                                              bool exhaustive = true);

}  // namespace stillwood::internal

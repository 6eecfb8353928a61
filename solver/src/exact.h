// Settles the one question that an FR-tree leaves: whether a degree of one less is possible.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "absl/status/statusor.h"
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

// Looks for a spanning forest of one degree less than `tree`, whose degree is 3 or more. Fails if a
// block needs a search and the program has not linked stillwood::exact.
absl::StatusOr<SearchResult> LowerDegreeByOne(const Graph& graph, const Tree& tree,
                                              const StopSearch& should_stop);

}  // namespace stillwood::internal

// The Fürer-Raghavachari algorithm on one thread. docs/sequential.md describes the method.
#pragma once

#include <functional>

#include "absl/status/statusor.h"
#include "solver/src/bounds/caps.h"
#include "stillwood/graph.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

struct SequentialOptions {
  // A spanning forest to improve, with any roots; its marks are ignored. No component's excess
  // rises, and a component that is an FR-tree already keeps all of its edges.
  const Tree* start = nullptr;
  // Asked between steps of about linear time, until it first returns true.
  std::function<bool()> should_stop = {};
  Caps caps = {};
};

// An FR-tree of each component, rooted at its least node, with marks. Those of a tree within
// the caps mean nothing. If stopped, the best spanning
// forest so far, without marks. The same arguments give the same tree. Fails only if the start is
// not a spanning forest of the graph.
absl::StatusOr<Tree> SolveSequentially(const Graph& graph, const SequentialOptions& options = {});

}  // namespace stillwood::internal

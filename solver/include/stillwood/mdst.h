// The main job: a spanning tree of each component whose degree is at most the optimum plus one.
#pragma once

#include <cstdint>
#include <optional>

#include "absl/status/statusor.h"
#include "stillwood/graph.h"
#include "stillwood/tree.h"
#include "stillwood/trial.h"
#include "stillwood/verify.h"

namespace stillwood {

enum class Algorithm : std::uint8_t {
  kBatch,       // The protocol, with many improvements at once.
  kStepwise,    // The protocol as in the paper, one improvement at a time.
  kSequential,  // No protocol, and the fastest way to the tree alone.
  kExact,       // kSequential, and then a search until the tree is proven optimal.
};

// After events it describes the graph that they leave, whose nodes are renumbered in order to
// close the gaps of the removed ones.
struct MdstResult {
  // Rooted at each component's least node. It spans even if the run was stopped.
  Tree tree;
  Node degree = 0;
  Node components = 0;
  // What `Verify` made of the tree, with any better bound that kExact found. Empty, like the tree's
  // marks, if the run was stopped before it had an FR-tree.
  std::optional<Certificate> certificate = {};
  // Empty for kSequential and kExact.
  std::optional<TrialStats> protocol = {};
  // Set-up and run, without any recovery or the final check.
  double seconds = 0;
  // With the certificate: the reason for its lower bound.
  BoundProof proof = {};
};

// Being stopped is no error. kSequential and kExact use only `from`, `should_stop` and `progress`
// of the options, and refuse a random start, faults, events, a history check and a limit on moves.
// Parallel work runs in the caller's TBB arena, unless `threads` asks for more than that has. Where
// it has to search, kExact fails as Unimplemented unless CaDiCaL was found.
absl::StatusOr<MdstResult> MinimumDegreeTree(const Graph& graph,
                                             Algorithm algorithm = Algorithm::kBatch,
                                             const TrialOptions& options = {});

}  // namespace stillwood

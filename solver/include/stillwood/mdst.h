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
};

// After events it describes the graph that they leave, whose nodes are renumbered in order to
// close the gaps of the removed ones.
struct MdstResult {
  // Rooted at each component's least node. It spans even if the run was stopped.
  Tree tree;
  Node degree = 0;
  Node components = 0;
  // What `Verify` made of the tree. Empty, like the tree's marks, if the run was stopped.
  std::optional<Certificate> certificate = {};
  // Empty for kSequential.
  std::optional<TrialStats> protocol = {};
  // Set-up and run, without any recovery or the final check.
  double seconds = 0;
};

// Being stopped is no error. kSequential uses only `from` and `should_stop` of the options, and
// refuses a random start, faults, events, a history check and a limit on moves. Parallel work runs
// in the caller's TBB arena, unless `threads` asks for more than that has.
absl::StatusOr<MdstResult> MinimumDegreeTree(const Graph& graph,
                                             Algorithm algorithm = Algorithm::kBatch,
                                             const TrialOptions& options = {});

}  // namespace stillwood

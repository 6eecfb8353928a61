// The main job: a spanning tree of each component whose degree is at most the optimum plus one.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "absl/status/statusor.h"
#include "stillwood/graph.h"
#include "stillwood/tree.h"
#include "stillwood/tree_options.h"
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
  // Rooted at the chosen roots, or else at each component's least node. It spans even if the run
  // was stopped. It has no marks if a solver has made its depth or weight small, or if it is within
  // caps.
  Tree tree;
  Node degree = 0;
  Node components = 0;
  // What `Verify` made of the tree, with any better bound that kExact found. Empty, like the tree's
  // marks, if the run was stopped before it had an FR-tree. Empty with caps.
  std::optional<Certificate> certificate = {};
  // Empty for kSequential and kExact.
  std::optional<TrialStats> protocol = {};
  // Set-up and run, without any recovery or the final check.
  double seconds = 0;
  // With the certificate: the reason for its lower bound.
  // With caps: a bound on the excess of any tree, which is 0 unless they are proven impossible.
  BoundProof proof = {};
  bool stopped = false;

  // The most hops from a node to its root.
  Node depth = 0;
  // If the options have weights.
  std::optional<double> weight = {};
  // For the one that is minimized: no tree within the caps has less. Where this tree passes a cap,
  // its degree there counts as the cap. Without caps, its greatest degree does.
  std::optional<Node> depth_bound = {};
  std::optional<double> weight_bound = {};
  // With caps: the most by which a node passes its own.
  std::optional<Node> excess = {};
  // True if the tree meets the caps, false if it is proven that none can, and else empty.
  std::optional<bool> feasible = {};
};

// Being stopped is no error. kSequential and kExact use only `from`, `should_stop` and `progress`
// of the options, and refuse a random start, faults, events, a history check and a limit on moves.
// Parallel work runs in the caller's TBB arena, unless `threads` asks for more than that has. Where
// it has to search, kExact fails as Unimplemented unless CaDiCaL was found.
absl::StatusOr<MdstResult> MinimumDegreeTree(const Graph& graph,
                                             Algorithm algorithm = Algorithm::kBatch,
                                             const TrialOptions& options = {});

// The same for a tree with roots or caps, or of little depth or weight. Caps that it cannot meet
// are no error: see `feasible`. kExact decides that, and proves the least weight. kBatch refuses
// several roots and weights, and kStepwise all of `wanted`.
absl::StatusOr<MdstResult> MinimumDegreeTree(const Graph& graph, const TreeOptions& wanted,
                                             Algorithm algorithm = Algorithm::kBatch,
                                             const TrialOptions& options = {});

// Works out the same figures and bounds for a tree from anywhere. An InvalidArgument error says why
// it is no spanning forest with the wanted roots, or what is wrong with its marks. It needs none,
// and with caps or `minimize` they are ignored. Without marks or caps, it gets a certificate unless
// the solver lowers its degree; with `minimize`, if that degree is proven within one of the
// optimum.
absl::StatusOr<MdstResult> AssessTree(const Graph& graph, const Tree& tree,
                                      const TreeOptions& wanted = {}, const NodeNamer& name = {},
                                      const std::function<bool()>& should_stop = {});

}  // namespace stillwood

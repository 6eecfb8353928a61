#include "stillwood/mdst.h"

#include <algorithm>
#include <chrono>
#include <new>

#include "absl/strings/str_cat.h"
#include "stillwood/internal/forest.h"
#include "stillwood/internal/run_trial.h"
#include "stillwood/internal/sequential.h"
#include "stillwood/min_degree.h"

namespace stillwood {
namespace {

absl::StatusOr<MdstResult> BySolver(const Graph& graph, const TrialOptions& options) {
  if (options.random_start || options.faults != 0) {
    return absl::InvalidArgumentError("the sequential solver has no registers to corrupt");
  }
  absl::StatusOr<Tree> tree = internal::SolveSequentially(
      graph, {options.from ? &*options.from : nullptr, options.should_stop});
  if (!tree.ok()) return tree.status();
  return MdstResult{.tree = *std::move(tree)};
}

absl::StatusOr<MdstResult> ByProtocol(const Graph& graph, MinDegree protocol,
                                      const TrialOptions& options) {
  Network<MinDegree> network(graph, protocol);
  const internal::TreeAccess access = {
      .parent = [&](Node v) { return network[v].tree.parent; },
      .plant = [&](Node v, const Switching::Register& labels) { network[v].tree = labels; }};
  const absl::StatusOr<TrialStats> stats = internal::RunTrial(graph, network, access, options);
  if (!stats.ok()) return stats.status();
  Tree tree = TreeOf(network);
  // Improvement is loop-free, so this changes only a run that was stopped before it had a tree.
  if (!stats->run.silent) tree = internal::CompleteToSpanningForest(graph, tree.parent);
  return MdstResult{.tree = std::move(tree), .protocol = *stats};
}

absl::StatusOr<MdstResult> Solve(const Graph& graph, Algorithm algorithm,
                                 const TrialOptions& options) {
  using Pace = MinDegree::Pace;
  const auto start = std::chrono::steady_clock::now();
  absl::StatusOr<MdstResult> result =
      algorithm == Algorithm::kSequential
          ? BySolver(graph, options)
          : ByProtocol(graph, {algorithm == Algorithm::kBatch ? Pace::kBatch : Pace::kStepwise},
                       options);
  if (!result.ok()) return result;
  result->seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (result->protocol && result->protocol->recovery) {
    result->seconds -= result->protocol->recovery->seconds;
  }
  const Tree& tree = result->tree;
  result->degree = internal::DegreeOf(tree);
  result->components = static_cast<Node>(std::ranges::count(tree.parent, kNoNode));
  if (tree.bad.size() != graph.node_count()) return result;

  const absl::StatusOr<Certificate> certificate = Verify(graph, tree);
  if (!certificate.ok()) {
    return absl::InternalError(absl::StrCat("the verifier rejects our own tree, which is a bug: ",
                                            certificate.status().message()));
  }
  result->certificate = *certificate;
  return result;
}

}  // namespace

absl::StatusOr<MdstResult> MinimumDegreeTree(const Graph& graph, Algorithm algorithm,
                                             const TrialOptions& options) {
  try {
    return Solve(graph, algorithm, options);
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("not enough memory for this graph");
  }
}

}  // namespace stillwood

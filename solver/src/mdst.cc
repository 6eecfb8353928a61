#include "stillwood/mdst.h"

#include <algorithm>
#include <chrono>
#include <new>
#include <optional>

#include "graph/src/forest/forest.h"
#include "runtime/src/trial/run_trial.h"
#include "solver/src/exact.h"
#include "solver/src/observed_mdst.h"
#include "solver/src/sequential/sequential.h"
#include "solver/src/verify_bound.h"
#include "stillwood/min_degree.h"

namespace stillwood {
namespace {

using internal::SearchResult;
using internal::StopSearch;
using Clock = std::chrono::steady_clock;

// Fills in what follows from the tree, and the time since `start`. Only a `finished` tree has
// marks.
absl::StatusOr<MdstResult> Conclude(const Graph& graph, MdstResult result, bool finished,
                                    Clock::time_point start) {
  result.seconds = std::chrono::duration<double>(Clock::now() - start).count();
  if (result.protocol && result.protocol->recovery) {
    result.seconds -= result.protocol->recovery->seconds;
  }
  const Tree& tree = result.tree;
  result.degree = internal::DegreeOf(tree);
  result.components = static_cast<Node>(std::ranges::count(tree.parent, kNoNode));
  if (!finished) return result;

  const absl::StatusOr<Certificate> certificate = internal::OfOurOwnTree(
      result.protocol ? internal::TightenAndVerify(graph, result.tree, result.proof)
                      : VerifyWithProof(graph, tree, result.proof));
  if (!certificate.ok()) return certificate.status();
  result.certificate = *certificate;
  return result;
}

absl::StatusOr<MdstResult> BySolver(const Graph& graph, const TrialOptions& options,
                                    bool observed) {
  if (options.random_start || options.faults != 0) {
    return absl::InvalidArgumentError("the sequential solver has no registers to corrupt");
  }
  if (!options.events.empty()) {
    return absl::InvalidArgumentError("the sequential solver takes no events");
  }
  if (options.check_history || observed || options.max_moves != TrialOptions().max_moves) {
    return absl::InvalidArgumentError("the sequential solver makes no moves to record or to limit");
  }
  const Clock::time_point start = Clock::now();
  absl::StatusOr<Tree> tree = internal::SolveSequentially(
      graph, {options.from ? &*options.from : nullptr, options.should_stop});
  if (!tree.ok()) return tree.status();
  const bool finished = tree->bad.size() == graph.node_count();
  return Conclude(graph, {.tree = *std::move(tree)}, finished, start);
}

StopSearch StopAndReport(const TrialOptions& options, Node degree) {
  constexpr auto kBetweenReports = std::chrono::milliseconds(200);
  return [&options, degree, kBetweenReports, due = Clock::now()](std::uint64_t calls) mutable {
    if (options.progress && Clock::now() >= due) {
      options.progress({.degree = degree, .searches = calls});
      due = Clock::now() + kBetweenReports;
    }
    return options.should_stop && options.should_stop();
  };
}

absl::StatusOr<MdstResult> ByExactSearch(const Graph& graph, const TrialOptions& options,
                                         bool observed) {
  const Clock::time_point start = Clock::now();
  absl::StatusOr<MdstResult> result = BySolver(graph, options, observed);
  if (!result.ok() || !result->certificate || result->certificate->optimal) return result;
  const absl::StatusOr<SearchResult> search =
      internal::LowerDegreeByOne(graph, result->tree, StopAndReport(options, result->degree));
  if (!search.ok()) return search.status();
  if (search->outcome == SearchResult::Outcome::kImpossible) {
    result->proof = {result->degree, BoundReason::kSearch};
  } else if (search->outcome == SearchResult::Outcome::kFound) {
    // It meets the old bound, so the solver only adds marks.
    const Graph edges = *Graph::FromEdges(graph.node_count(), search->edges);
    const std::vector<Node> no_parents(graph.node_count(), kNoNode);
    BoundProof proof = std::move(result->proof);
    result =
        BySolver(graph, {.from = internal::CompleteToSpanningForest(edges, no_parents)}, false);
    if (!result.ok()) return result;
    if (result->proof.bound < proof.bound) result->proof = std::move(proof);
  }
  if (std::optional<Certificate>& certificate = result->certificate) {
    certificate->lower_bound = result->proof.bound;
    certificate->optimal = certificate->degree == result->proof.bound;
  }
  result->seconds = std::chrono::duration<double>(Clock::now() - start).count();
  return result;
}

absl::StatusOr<MdstResult> ByProtocol(const Graph& graph, MinDegree protocol,
                                      const TrialOptions& options,
                                      internal::RunObserver* observer) {
  const Clock::time_point start = Clock::now();
  std::optional<Network<MinDegree>> network(std::in_place, graph, protocol);
  const internal::TrialHooks hooks = {.takes_tree = true, .observer = observer};
  const absl::StatusOr<internal::TrialResult> trial =
      internal::RunTrial(graph, *network, hooks, options);
  if (!trial.ok()) return trial.status();
  const Graph& final_graph = trial->after_events.graph();
  Tree tree = trial->after_events.Renumber(TreeOf(*network));
  // Otherwise the search for a lower bound would add its memory to that of the registers.
  network.reset();
  const bool finished = trial->stats.run.silent;
  // Improvement is loop-free, so this changes only a run that was stopped while it had no tree.
  if (!finished) tree = internal::CompleteToSpanningForest(final_graph, tree.parent);
  return Conclude(final_graph, {.tree = std::move(tree), .protocol = trial->stats}, finished,
                  start);
}

}  // namespace

absl::StatusOr<MdstResult> MinimumDegreeTree(const Graph& graph, Algorithm algorithm,
                                             const TrialOptions& options) {
  return internal::ObservedMdst(graph, algorithm, options, nullptr);
}

absl::StatusOr<MdstResult> internal::ObservedMdst(const Graph& graph, Algorithm algorithm,
                                                  const TrialOptions& options,
                                                  RunObserver* observer) {
  using Pace = MinDegree::Pace;
  try {
    if (algorithm == Algorithm::kSequential) return BySolver(graph, options, observer != nullptr);
    if (algorithm == Algorithm::kExact) return ByExactSearch(graph, options, observer != nullptr);
    const Pace pace = algorithm == Algorithm::kBatch ? Pace::kBatch : Pace::kStepwise;
    return ByProtocol(graph, BuiltInMinDegree(pace), options, observer);
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("not enough memory for this graph");
  }
}

}  // namespace stillwood

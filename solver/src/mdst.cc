#include "stillwood/mdst.h"

#include <algorithm>
#include <chrono>
#include <functional>
#include <new>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/forest.h"
#include "runtime/src/run_options.h"
#include "runtime/src/trial/run_trial.h"
#include "solver/src/check_takes.h"
#include "solver/src/conclude.h"
#include "solver/src/exact.h"
#include "solver/src/observed_mdst.h"
#include "stillwood/min_degree.h"

namespace stillwood {
namespace {

using internal::Effort;
using internal::Problem;
using internal::SearchResult;
using internal::StopSearch;
using Clock = std::chrono::steady_clock;

double SecondsSince(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

absl::Status CheckSuitsSolver(const TrialOptions& options, bool observed) {
  if (options.random_start || options.faults != 0) {
    return absl::InvalidArgumentError("the sequential solver has no registers to corrupt");
  }
  if (!options.events.empty()) {
    return absl::InvalidArgumentError("the sequential solver takes no events");
  }
  if (options.daemon == Daemon::kMessages) {
    return absl::InvalidArgumentError("the sequential solver sends no messages");
  }
  if (absl::Status usable = internal::CheckRunOptions({.messages = options.messages}); !usable.ok())
    return usable;
  if (options.check_history || observed || options.max_moves != TrialOptions().max_moves) {
    return absl::InvalidArgumentError("the sequential solver makes no moves to record or to limit");
  }
  return absl::OkStatus();
}

// With several roots, a start may have a tree for each of them, or one for their whole component.
std::optional<Tree> StartOf(const Problem& problem, std::optional<Tree> from) {
  const Graph& graph = problem.given_graph();
  if (!from || !problem.has_hubs() || from->parent.size() != graph.node_count()) return from;
  Tree forest = internal::WithoutUnlinkedParents(graph, {std::move(from->parent)});
  const std::vector<Node> tops = internal::TopsOf(forest.parent);
  for (const Node root : problem.options().root) {
    if (tops[root] != kNoNode) internal::Evert(forest.parent, root);
  }
  return internal::CompleteToSpanningForest(problem.graph(),
                                            problem.WithHubs(std::move(forest)).parent);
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

// Makes the bound on the excess meet the tree's, by raising the one or lowering the other. Unless
// it is `exhaustive` it may give up, and claims nothing that a user could not check.
absl::Status SettleExcess(const Problem& problem, bool exhaustive, const TrialOptions& options,
                          MdstResult& result) {
  const Graph& graph = problem.graph();
  const Node excess = problem.ExcessOf(result.tree);
  // With caps, that has been tried.
  if (!problem.options().has_caps())
    internal::LookForSeparator(problem, result.tree, result.proof, options.should_stop);
  if (result.proof.bound == excess) return absl::OkStatus();
  const Node degree = internal::DegreeOf(problem.WithoutHubs(result.tree));
  const absl::StatusOr<SearchResult> search = internal::LowerExcessByOne(
      graph, result.tree, StopAndReport(options, degree), problem.caps(), exhaustive);
  if (!search.ok()) return search.status();
  result.stopped = search->outcome == SearchResult::Outcome::kStopped && options.should_stop();
  if (search->outcome == SearchResult::Outcome::kImpossible && exhaustive) {
    result.proof = {excess, BoundReason::kSearch};
  } else if (search->outcome == SearchResult::Outcome::kFound) {
    // It meets the old bound, so the solver only adds marks.
    const Tree found =
        internal::CompleteToSpanningForest(*Graph::FromEdges(graph.node_count(), search->edges),
                                           std::vector(graph.node_count(), kNoNode));
    absl::StatusOr<Tree> marked = internal::LowerExcess(problem, &found, {});
    if (!marked.ok()) return marked.status();
    result.tree = *std::move(marked);
    absl::StatusOr<BoundProof> proof =
        internal::BoundExcess(problem, result.tree, options.should_stop);
    if (!proof.ok()) return proof.status();
    if (proof->bound == result.proof.bound) result.proof = *std::move(proof);
  }
  return absl::OkStatus();
}

absl::StatusOr<MdstResult> BySolver(const Problem& problem, Effort effort, TrialOptions options) {
  const Clock::time_point start = Clock::now();
  // Once one step has been stopped, so are all later ones.
  bool stopped = false;
  options.should_stop = [ask = options.should_stop, &stopped] {
    return stopped = stopped || (ask && ask());
  };
  const std::optional<Tree> from = StartOf(problem, std::move(options.from));
  absl::StatusOr<Tree> tree =
      internal::LowerExcess(problem, from ? &*from : nullptr, options.should_stop);
  if (!tree.ok()) return tree.status();
  const bool finished = tree->bad.size() == tree->parent.size();
  MdstResult result = {
      .tree = *std::move(tree), .seconds = SecondsSince(start), .stopped = !finished};
  if (finished) {
    absl::StatusOr<BoundProof> proof =
        internal::BoundExcess(problem, result.tree, options.should_stop);
    if (!proof.ok()) return proof.status();
    result.proof = *std::move(proof);
  }
  const bool exact = effort == Effort::kExact;
  const bool caps_may_be_met = problem.options().has_caps() && result.proof.bound == 0;
  if (finished && (exact || caps_may_be_met)) {
    if (absl::Status settled = SettleExcess(problem, exact, options, result); !settled.ok())
      return settled;
  }
  absl::StatusOr<MdstResult> concluded =
      internal::Conclude(problem, std::move(result), finished, effort, options.should_stop);
  if (concluded.ok() && (exact || problem.minimize())) concluded->seconds = SecondsSince(start);
  return concluded;
}

// Gives the last tree as it is, and the graph that the events leave.
absl::StatusOr<std::pair<MdstResult, internal::GraphAfterEvents>> RunProtocol(
    const Graph& graph, const TreeOptions& wanted, MinDegree::Pace pace,
    const TrialOptions& options, internal::RunObserver* observer) {
  const absl::StatusOr<MinDegree> protocol = internal::BuiltInMinDegree(pace, graph, wanted);
  if (!protocol.ok()) return protocol.status();
  const Clock::time_point start = Clock::now();
  Network<MinDegree> network(graph, *protocol);
  const internal::TrialHooks hooks = {
      .takes_tree = true, .observer = observer, .roots = wanted.root};
  absl::StatusOr<internal::TrialResult> trial = internal::RunTrial(graph, network, hooks, options);
  if (!trial.ok()) return trial.status();
  MdstResult result = {.tree = trial->after_events.Renumber(TreeOf(network)),
                       .protocol = trial->stats,
                       .stopped = !trial->stats.run.silent};
  result.seconds = SecondsSince(start) - trial->stats.recovery.value_or(Recovery()).seconds;
  return std::pair(std::move(result), std::move(trial->after_events));
}

// The protocol shortens a tree only within caps. So a second run gets the degree of the first as
// its cap, and starts from that one's tree.
absl::Status ShortenByProtocol(const Graph& graph, TreeOptions wanted, TrialOptions options,
                               MdstResult& result) {
  const RunStats first = result.protocol.value().run;
  wanted.max_degree = std::max(internal::DegreeOf(result.tree), Node{1});
  options.random_start = false;
  options.from = {std::move(result.tree.parent)};
  options.max_moves -= std::min(options.max_moves, first.moves);
  auto second = RunProtocol(graph, wanted, MinDegree::Pace::kBatch, options, nullptr);
  if (!second.ok()) return second.status();
  second->first.seconds += result.seconds;
  result = std::move(second->first);
  RunStats& both = result.protocol.value().run;
  both.moves += first.moves;
  both.seconds += first.seconds;
  both.messages += first.messages;
  both.message_bytes += first.message_bytes;
  both.largest_message = std::max(both.largest_message, first.largest_message);
  std::ranges::transform(both.moves_by_rule, first.moves_by_rule, both.moves_by_rule.begin(),
                         std::plus());
  if (both.steps) *both.steps += first.steps.value_or(0);
  if (both.rounds) *both.rounds += first.rounds.value_or(0);
  return absl::OkStatus();
}

absl::StatusOr<MdstResult> ByProtocol(const Graph& graph, const TreeOptions& wanted,
                                      MinDegree::Pace pace, const TrialOptions& options,
                                      internal::RunObserver* observer) {
  if (observer != nullptr || options.faults != 0 || !options.events.empty()) {
    if (absl::Status fits = internal::CheckIsOneRun(wanted); !fits.ok()) return fits;
  }
  auto run = RunProtocol(graph, wanted, pace, options, observer);
  if (!run.ok()) return run.status();
  MdstResult& result = run->first;
  const internal::GraphAfterEvents& after_events = run->second;
  if (wanted.minimize && !wanted.has_caps() && !result.stopped) {
    if (absl::Status shortened = ShortenByProtocol(graph, wanted, options, result); !shortened.ok())
      return shortened;
  }
  return internal::ConcludeRun(
      after_events.graph(),
      internal::Renumbered(wanted, [&](Node v) { return after_events.NumberOf(v); }),
      std::move(result), options.should_stop);
}

}  // namespace

absl::StatusOr<MdstResult> MinimumDegreeTree(const Graph& graph, Algorithm algorithm,
                                             const TrialOptions& options) {
  return MinimumDegreeTree(graph, TreeOptions(), algorithm, options);
}

absl::StatusOr<MdstResult> MinimumDegreeTree(const Graph& graph, const TreeOptions& wanted,
                                             Algorithm algorithm, const TrialOptions& options) {
  return internal::ObservedMdst(graph, wanted, algorithm, options, nullptr);
}

absl::StatusOr<MinDegree> internal::BuiltInMinDegree(MinDegree::Pace pace, const Graph& graph,
                                                     const TreeOptions& wanted) {
  MinDegree protocol = BuiltInMinDegree(pace);
  if (!wanted.root.empty()) protocol.root = wanted.root.front();
  protocol.max_degree = wanted.max_degree;
  protocol.caps.assign(wanted.caps.begin(), wanted.caps.end());
  for (Node v = 0; wanted.has_caps() && v < graph.node_count(); ++v) {
    const Node cap = wanted.CapOf(v);
    if (cap <= MinDegree::kLargestCap || cap >= graph.degree(v)) continue;
    return absl::InvalidArgumentError(absl::StrCat("batch takes caps of up to ",
                                                   MinDegree::kLargestCap, ", not ", cap,
                                                   "; use --algorithm sequential"));
  }
  return protocol;
}

absl::StatusOr<MdstResult> internal::ObservedMdst(const Graph& graph, const TreeOptions& wanted,
                                                  Algorithm algorithm, const TrialOptions& options,
                                                  RunObserver* observer) {
  using Pace = MinDegree::Pace;
  try {
    if (absl::Status takes = CheckTakes(algorithm, wanted); !takes.ok()) return takes;
    const absl::StatusOr<Problem> problem = Problem::Of(graph, wanted);
    if (!problem.ok()) return problem.status();
    if (algorithm == Algorithm::kBatch || algorithm == Algorithm::kStepwise) {
      const Pace pace = algorithm == Algorithm::kBatch ? Pace::kBatch : Pace::kStepwise;
      return ByProtocol(graph, wanted, pace, options, observer);
    }
    if (absl::Status suits = CheckSuitsSolver(options, observer != nullptr); !suits.ok())
      return suits;
    return BySolver(*problem, algorithm == Algorithm::kExact ? Effort::kExact : Effort::kLimited,
                    options);
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("not enough memory for this graph");
  }
}

}  // namespace stillwood

// A bound comes from a tree's marks, or for a tree without any from a run of the solver. The
// figures are then measured on the final tree, whoever found it.
#include "solver/src/conclude.h"

#include <algorithm>
#include <new>
#include <utility>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/forest.h"
#include "solver/src/bounds/bounds.h"
#include "solver/src/sequential/sequential.h"
#include "solver/src/verify_bound.h"

namespace stillwood {
namespace internal {
namespace {

// The forest with the problem's hubs, if its parents are nodes and the wanted roots have none.
absl::StatusOr<Tree> Admit(const Problem& problem, Tree forest, const NodeNamer& name) {
  const Node n = problem.given_graph().node_count();
  if (forest.parent.size() != n) return VerifySpanning(problem.given_graph(), forest, name);
  const NodeNamer named = problem.Namer(name);
  for (Node v = 0; v < n; ++v) {
    if (forest.parent[v] >= n && forest.parent[v] != kNoNode) {
      return absl::InvalidArgumentError(
          absl::StrCat("the parent of node ", named(v), " is not in the graph"));
    }
  }
  for (const Node root : problem.options().root) {
    if (forest.parent[root] == kNoNode) continue;
    return absl::InvalidArgumentError(absl::StrCat(
        "node ", named(root), " is to be a root, but has the parent ", named(forest.parent[root])));
  }
  return problem.WithHubs(std::move(forest));
}

// For a spanning tree with the problem's hubs. Any marks are ignored: the solver's own bound holds
// of every tree.
absl::StatusOr<MdstResult> AssessBySolving(const Problem& problem, MdstResult result,
                                           const std::function<bool()>& should_stop) {
  result.tree.bad.clear();
  const Node excess = problem.ExcessOf(result.tree);
  bool is_bounded = problem.options().has_caps() && excess == 0;
  bool is_improved = false;
  // The two starts may prove different bounds.
  for (const Tree* start : std::initializer_list<const Tree*>{&result.tree, nullptr}) {
    if (is_bounded && result.proof.bound == excess) break;
    const absl::StatusOr<Tree> solved = LowerExcess(problem, start, should_stop);
    if (!solved.ok()) return solved.status();
    result.stopped = solved->bad.size() != solved->parent.size();
    if (result.stopped) break;
    absl::StatusOr<BoundProof> proof = BoundExcess(problem, *solved, should_stop);
    if (!proof.ok()) return proof.status();
    if (!is_bounded || proof->bound > result.proof.bound) result.proof = *std::move(proof);
    is_bounded = true;
    const Node lowered = problem.ExcessOf(*solved);
    is_improved |= start != nullptr && lowered < excess;
    if (result.proof.bound == lowered) break;
  }
  absl::StatusOr<MdstResult> concluded =
      Conclude(problem, std::move(result), is_bounded, Effort::kBoundOnly, should_stop);
  if (concluded.ok() && is_improved && !problem.minimize()) concluded->certificate.reset();
  return concluded;
}

absl::StatusOr<MdstResult> Assess(const Problem& problem, MdstResult result, const NodeNamer& name,
                                  const std::function<bool()>& should_stop) {
  absl::StatusOr<Tree> admitted = Admit(problem, std::move(result.tree), name);
  if (!admitted.ok()) return admitted.status();
  Tree& tree = result.tree = *std::move(admitted);
  const Graph& graph = problem.graph();
  const bool is_ours = result.protocol.has_value();
  const bool has_marks = is_ours ? problem.options().has_caps() || !problem.minimize()
                                 : !tree.bad.empty() && !problem.minimize();
  if (!has_marks) {
    absl::Status spans = VerifySpanning(graph, tree, problem.Namer(name));
    if (!spans.ok()) return spans;
    return AssessBySolving(problem, std::move(result), should_stop);
  }
  const absl::StatusOr<Certificate> verdict =
      is_ours ? TightenAndVerify(graph, tree, result.proof, problem.caps())
              : VerifyExcess(graph, problem.caps(), tree, result.proof, problem.Namer(name));
  if (!verdict.ok()) return verdict.status();
  if (problem.options().has_caps()) LookForSeparator(problem, tree, result.proof, should_stop);
  return Conclude(problem, std::move(result), /*is_bounded=*/true, Effort::kBoundOnly, should_stop);
}

}  // namespace

absl::StatusOr<Tree> LowerExcess(const Problem& problem, const Tree* start,
                                 const std::function<bool()>& should_stop) {
  SequentialOptions options = {start, should_stop, problem.caps()};
  absl::StatusOr<Tree> tree = SolveSequentially(problem.graph(), options);
  // A root that takes its hub again may spoil the marks. Each further turn lowers the excess of
  // some node, or keeps the tree.
  while (tree.ok() && problem.Root(*tree) && !tree->bad.empty()) {
    options.start = &*tree;
    tree = SolveSequentially(problem.graph(), options);
  }
  return tree;
}

absl::StatusOr<BoundProof> BoundExcess(const Problem& problem, const Tree& tree,
                                       const std::function<bool()>& should_stop) {
  BoundProof proof;
  const bool has_caps = problem.options().has_caps();
  if (has_caps && problem.ExcessOf(tree) == 0) return proof;
  const absl::StatusOr<Certificate> verdict =
      VerifyExcess(problem.graph(), problem.caps(), tree, proof);
  if (!verdict.ok()) return OfOurOwnTree(verdict.status());
  if (has_caps) LookForSeparator(problem, tree, proof, should_stop);
  return proof;
}

void LookForSeparator(const Problem& problem, const Tree& tree, BoundProof& proof,
                      const std::function<bool()>& should_stop) {
  if (proof.bound == problem.ExcessOf(tree)) return;
  proof = ProveBySeparator(problem.graph(), problem.caps(), tree, should_stop).value_or(proof);
}

absl::StatusOr<MdstResult> Conclude(const Problem& problem, MdstResult result, bool is_bounded,
                                    Effort effort, const std::function<bool()>& should_stop) {
  Tree& tree = result.tree;
  MinimizeAndBound(
      problem, effort,
      [&] { return result.stopped = result.stopped || (should_stop && should_stop()); }, result);
  if (problem.minimize() && effort != Effort::kBoundOnly) {
    tree.bad.clear();
    if (absl::Status spans = OfOurOwnTree(VerifySpanning(problem.graph(), tree)); !spans.ok())
      return spans;
  }
  BoundProof& proof = result.proof;
  const bool names_its_nodes =
      proof.reason == BoundReason::kSeparator ||
      (proof.reason == BoundReason::kMarks && (tree.bad.empty() || problem.options().has_caps()));
  if (names_its_nodes) {
    proof = WithFewNodes(problem.graph(), problem.caps(), std::move(proof));
    if (absl::Status holds = VerifyOurOwnBound(problem.graph(), problem.caps(), proof); !holds.ok())
      return holds;
  }
  proof = problem.WithCapsAndRoots(std::move(proof));
  if (problem.options().has_caps()) {
    result.excess = problem.ExcessOf(tree);
    if (result.excess == 0U) tree.bad.clear();
    if (result.excess == 0U || proof.bound > 0) result.feasible = result.excess == 0U;
  }

  result.components = static_cast<Node>(std::ranges::count(tree.parent, kNoNode));
  tree = problem.WithoutHubs(std::move(tree));
  result.degree = DegreeOf(tree);
  result.depth = DepthOf(tree);
  if (is_bounded && !problem.options().has_caps() && result.degree <= proof.bound + 1) {
    result.certificate = {result.components, result.degree, proof.bound,
                          result.degree == proof.bound};
  }
  return result;
}

absl::StatusOr<MdstResult> ConcludeRun(const Graph& graph, const TreeOptions& wanted,
                                       MdstResult result,
                                       const std::function<bool()>& should_stop) {
  const absl::StatusOr<Problem> problem = Problem::Of(graph, wanted);
  if (!problem.ok()) return problem.status();
  if (result.stopped) {
    // Improvement is loop-free, so this changes only a run that was stopped while it had no tree.
    result.tree = CompleteToSpanningForest(graph, result.tree.parent);
    problem->Root(result.tree);
    return Conclude(*problem, std::move(result), /*is_bounded=*/false, Effort::kBoundOnly, {});
  }
  absl::StatusOr<MdstResult> assessed = Assess(*problem, std::move(result), {}, should_stop);
  if (!assessed.ok()) return OfOurOwnTree(assessed.status());
  return assessed;
}

}  // namespace internal

absl::StatusOr<MdstResult> AssessTree(const Graph& graph, const Tree& tree,
                                      const TreeOptions& wanted, const NodeNamer& name,
                                      const std::function<bool()>& should_stop) {
  try {
    const absl::StatusOr<internal::Problem> problem = internal::Problem::Of(graph, wanted);
    if (!problem.ok()) return problem.status();
    return internal::Assess(*problem, {.tree = tree}, name, should_stop);
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("not enough memory for this graph");
  }
}

}  // namespace stillwood

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/unrooted_forest.h"
#include "jobs/src/files/inputs.h"
#include "jobs/src/jobs.h"
#include "jobs/src/reports/summary.h"
#include "jobs/src/reports/tree_report.h"
#include "solver/src/problem.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::internal::jobs {
namespace {

// Fails as ReadTree does.
absl::StatusOr<Tree> TreeOfEdges(const VerifyRequest& request, const TreeOptions& wanted, Node n) {
  absl::StatusOr<Tree> tree = ForestOfEdges(n, *request.edges);
  if (!tree.ok()) return tree;
  for (const Node root : wanted.root) Evert(tree->parent, root);
  if (!request.bad_nodes) return tree;
  tree->bad.resize(n);
  for (const Node v : *request.bad_nodes) tree->bad.at(v) = true;
  return tree;
}

// Empty if it is accepted.
std::string WhyRejected(const MdstResult& result, const TreeOptions& wanted,
                        const GraphFile& file) {
  if (result.certificate || result.feasible == true) return "";
  if (!wanted.has_caps()) return "the tree has no marks, and the solver still improves it";
  const UnrootedForest forest(result.tree.parent);
  for (Node v = 0;; ++v) {
    const Node cap = wanted.CapOf(v);
    if (forest.degree(v) <= cap || forest.degree(v) - cap < result.excess) continue;
    return absl::StrCat("node ", LabelsOf(file)(v), " has ", forest.degree(v),
                        " tree edges, but its cap is ", cap);
  }
}

const char* WhatIsAccepted(const MdstResult& result) {
  if (result.feasible) return "a spanning forest within the caps";
  return result.tree.bad.empty() ? "a spanning forest within one of the least degree"
                                 : "an FR-tree of each component";
}

}  // namespace

Result VerifyJob(const VerifyRequest& request, Caller& caller) {
  const std::shared_ptr<const ProtocolInput> input =
      LoadGraph({.graph = request.graph}, caller, request.wanted);
  const GraphFile& file = input->file;
  const TreeOptions wanted = ResolveTreeFlags(request.wanted, file.names, input->weights);
  // Wrong options are the user's error, and no reason to reject the tree.
  RaiseIfError(CheckTreeOptions(file.graph, wanted, NamerOf(file)));
  const absl::StatusOr<Tree> tree = request.edges
                                        ? TreeOfEdges(request, wanted, file.graph.node_count())
                                        : ReadTree(request.tree_path, file, wanted.root);
  // One that is no tree of this graph is rejected like any other.
  if (!tree.ok() && !absl::IsFailedPrecondition(tree.status())) Raise(tree.status());

  const absl::StatusOr<MdstResult> result =
      tree.ok() ? AssessTree(file.graph, *tree, wanted, NamerOf(file), caller.should_stop())
                : tree.status();
  if (tree.ok() && !result.ok() && !absl::IsInvalidArgument(result.status()))
    Raise(result.status());
  if (result.ok() && result->stopped) Raise(absl::CancelledError("stopped before the verdict"));

  const std::string reason =
      result.ok() ? WhyRejected(*result, wanted, file) : std::string(result.status().message());
  Report report;
  report.Set("accepted", reason.empty());
  if (reason.empty()) {
    report.Say("accepted", WhatIsAccepted(*result));
  } else {
    report.Say("rejected", reason);
    report.Set("reason", reason);
  }
  if (result.ok()) {
    ReportGraph({file.graph.node_count(), file.graph.edge_count(), result->components}, report);
    ReportTree(*result, Explain(result->proof, file), /*offers_search=*/true, report);
  }
  caller.Show(report);
  return {reason.empty() ? ExitStatus::kDone : ExitStatus::kRejected, report};
}

}  // namespace stillwood::internal::jobs

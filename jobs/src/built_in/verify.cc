#include "graph/src/forest/forest.h"
#include "jobs/src/files/inputs.h"
#include "jobs/src/jobs.h"
#include "jobs/src/reports/summary.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::internal::jobs {
namespace {

// Fails as ReadTree does. The sequential solver finds marks for a tree that it leaves alone.
absl::StatusOr<Tree> TreeOfEdges(const VerifyRequest& request, const GraphFile& file,
                                 const Caller& caller) {
  const Node n = file.graph.node_count();
  absl::StatusOr<Tree> tree = ForestOfEdges(n, *request.edges);
  if (!tree.ok()) return tree;
  if (request.bad_nodes) {
    tree->bad.resize(n);
    for (const Node v : *request.bad_nodes) tree->bad.at(v) = true;
    return tree;
  }
  const absl::StatusOr<Tree> rooted = RootAtLeastNodes(file.graph, *tree, NamerOf(file));
  if (!rooted.ok()) return absl::FailedPreconditionError(rooted.status().message());
  const TrialOptions options = {.from = *rooted, .should_stop = caller.should_stop()};
  Tree solved = ValueOrRaise(MinimumDegreeTree(file.graph, Algorithm::kSequential, options)).tree;
  if (CountNewEdges(*rooted, solved) == 0) return solved;
  return absl::FailedPreconditionError("the tree has no marks, and the solver still improves it");
}

}  // namespace

Result VerifyJob(const VerifyRequest& request, Caller& caller) {
  const std::shared_ptr<const ProtocolInput> input = LoadGraph({.graph = request.graph}, caller);
  const GraphFile& file = input->file;
  const absl::StatusOr<Tree> tree =
      request.edges ? TreeOfEdges(request, file, caller) : ReadTree(request.tree_path, file);
  // One that is no tree of this graph is rejected like any other.
  if (!tree.ok() && !absl::IsFailedPrecondition(tree.status())) Raise(tree.status());

  BoundProof proof;
  const absl::StatusOr<Certificate> certificate =
      tree.ok() ? VerifyWithProof(file.graph, *tree, proof, NamerOf(file)) : tree.status();

  Report report;
  report.Set("accepted", certificate.ok());
  if (certificate.ok()) {
    report.Say("accepted", "an FR-tree of each component");
    ReportGraph({file.graph.node_count(), file.graph.edge_count(), certificate->components},
                report);
    ReportDegree(certificate->degree, *certificate, proof.reason,
                 DescribeBound(proof, LabelsOf(file)), report);
    ReportOpenQuestion(*certificate, report);
  } else {
    const std::string reason(certificate.status().message());
    report.Say("rejected", reason);
    report.Set("reason", reason);
  }
  caller.Show(report);
  return {certificate.ok() ? ExitStatus::kDone : ExitStatus::kRejected, report};
}

}  // namespace stillwood::internal::jobs

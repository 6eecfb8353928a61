#include "cli/src/commands/commands.h"
#include "cli/src/inputs.h"
#include "cli/src/summary.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::cli {

ExitStatus VerifyCommand(const VerifyArguments& arguments) {
  const GraphFile file = LoadGraph(arguments.graph);
  const absl::StatusOr<Tree> tree = ReadTree(arguments.tree_path, file);
  if (!tree.ok() && !absl::IsFailedPrecondition(tree.status())) Raise(tree.status());

  BoundProof proof;
  const absl::StatusOr<Certificate> certificate =
      tree.ok() ? VerifyWithProof(file.graph, *tree, proof, NamerOf(file)) : tree.status();

  Report report;
  report.Set("accepted", certificate.ok());
  if (certificate.ok()) {
    report.Say("accepted", "an FR-tree of each component");
    ReportGraph(file.graph, certificate->components, report);
    ReportDegree(certificate->degree, *certificate, proof.reason,
                 DescribeBound(proof, LabelsOf(file)), report);
    ReportOpenQuestion(*certificate, report);
  } else {
    const std::string reason(certificate.status().message());
    report.Say("rejected", reason);
    report.Set("reason", reason);
  }
  report.Print(arguments.json);
  return certificate.ok() ? ExitStatus::kDone : ExitStatus::kRejected;
}

}  // namespace stillwood::cli

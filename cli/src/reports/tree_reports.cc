#include "cli/src/reports/tree_reports.h"

#include "absl/strings/str_cat.h"
#include "cli/src/reports/summary.h"
#include "workbench/src/raise.h"

namespace stillwood::cli {
namespace {

std::string WhyTheBoundHolds(const MdstResult& result, const GraphFile& file, bool exact) {
  std::string why = DescribeBound(result.proof, LabelsOf(file));
  const bool may_be_searched = exact && result.certificate && result.proof.bound > 2;
  if (may_be_searched && Verify(file.graph, result.tree).value() != *result.certificate) {
    why += "; verify cannot repeat this proof";
  }
  return why;
}

}  // namespace

NodeNamer NamerOf(const GraphFile& file) {
  return [&file](Node v) { return file.names[v]; };
}

NodeNamer LabelsOf(const GraphFile& file) {
  return [&file](Node v) {
    const std::string name = internal::Printable(file.names[v]);
    const std::string label = internal::Printable(file.names.label(v));
    return label == name ? name : absl::StrCat(label, " (", name, ")");
  };
}

Report ReportMdst(const MdstResult& result, const GraphFile& file, Algorithm algorithm) {
  const bool exact = algorithm == Algorithm::kExact;
  Report report;
  ReportGraph(file.graph, result.components, report);
  ReportDegree(result.degree, result.certificate, result.proof.reason,
               WhyTheBoundHolds(result, file, exact), report);
  if (!exact) ReportOpenQuestion(result.certificate, report);
  ReportTrial(result.protocol, result.seconds, report);
  return report;
}

Report ReportVerdict(const GraphFile& file, const absl::StatusOr<Tree>& tree) {
  if (!tree.ok() && !absl::IsFailedPrecondition(tree.status())) internal::Raise(tree.status());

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
  return report;
}

}  // namespace stillwood::cli

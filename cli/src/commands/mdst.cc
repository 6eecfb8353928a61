#include "cli/commands.h"
#include "cli/record.h"
#include "cli/steps.h"
#include "stillwood/internal/narrator.h"
#include "stillwood/internal/subjects.h"
#include "stillwood/internal/witnessed_mdst.h"

namespace stillwood::cli {

ExitStatus MdstCommand(const MdstArguments& arguments) {
  const absl::StatusOr<Trial> trial = PrepareTrial(arguments);
  if (!trial.ok()) return Fail(trial.status());
  return Recorded(arguments.record, [&](internal::Audience& audience) {
    const internal::Setting setting;
    internal::Narrator narrator(
        internal::OurSubject(arguments.algorithm == Algorithm::kStepwise ? "stepwise" : "batch"),
        trial->file, setting, audience);
    const absl::StatusOr<MdstResult> result =
        WitnessedMdst(trial->file.graph, arguments.algorithm, trial->options,
                      audience.empty() ? nullptr : &narrator);
    if (!result.ok()) return Fail(result.status());

    Report report;
    ReportGraph(trial->final_file().graph, result->components, report);
    ReportDegree(result->degree, result->certificate, report);
    ReportTrial(result->protocol, result->seconds, report);
    audience.Close(report.lines());
    return FinishTrial(arguments, *trial, result->tree, report,
                       result->certificate ? ExitStatus::kDone : ExitStatus::kStopped);
  });
}

}  // namespace stillwood::cli

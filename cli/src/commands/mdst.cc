#include "cli/src/built_in/protocols.h"
#include "cli/src/commands/commands.h"
#include "cli/src/inputs.h"
#include "cli/src/outputs.h"
#include "cli/src/summary.h"
#include "solver/src/observed_mdst.h"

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

ExitStatus MdstCommand(const MdstArguments& arguments) {
  const Inputs inputs = ReadInputs(arguments);

  Recording recording(arguments.record);
  const internal::AnyProtocol& protocol = internal::BuiltInProtocol(arguments.protocol_name());
  const MdstResult result =
      ValueOrRaise(ObservedMdst(inputs.file.graph, arguments.algorithm, inputs.options,
                                recording.Observer(protocol, inputs)));
  const bool exact = arguments.algorithm == Algorithm::kExact;
  const bool stopped = !result.certificate || (exact && !result.certificate->optimal);
  if (stopped) inputs.watch.NoteStop("--max-moves");

  Report report;
  ReportGraph(inputs.final_file().graph, result.components, report);
  ReportDegree(result.degree, result.certificate, result.proof.reason,
               WhyTheBoundHolds(result, inputs.final_file(), exact), report);
  if (!exact) ReportOpenQuestion(result.certificate, report);
  ReportTrial(result.protocol, result.seconds, report);
  report.Print(arguments.json);

  absl::Status written = SaveTree(arguments.tree_path, inputs.final_file(), result.tree);
  written.Update(recording.Save(&report));
  RaiseIfError(written);
  return stopped ? ExitStatus::kStopped : ExitStatus::kDone;
}

}  // namespace stillwood::cli

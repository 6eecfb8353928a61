#include "cli/src/built_in/protocols.h"
#include "cli/src/commands/commands.h"
#include "cli/src/inputs.h"
#include "cli/src/outputs.h"
#include "cli/src/summary.h"
#include "solver/src/observed_mdst.h"

namespace stillwood::cli {

ExitStatus MdstCommand(const MdstArguments& arguments) {
  const Inputs inputs = ReadInputs(arguments);

  Recording recording(arguments.record);
  const internal::AnyProtocol& protocol = internal::BuiltInProtocol(arguments.protocol_name());
  const MdstResult result =
      ValueOrRaise(ObservedMdst(inputs.file.graph, arguments.algorithm, inputs.options,
                                recording.Observer(protocol, inputs)));
  if (!result.certificate) inputs.watch.NoteStop("--max-moves");

  Report report;
  ReportGraph(inputs.final_file().graph, result.components, report);
  ReportDegree(result.degree, result.certificate, report);
  ReportTrial(result.protocol, result.seconds, report);
  report.Print(arguments.json);

  absl::Status written = SaveTree(arguments.tree_path, inputs.final_file(), result.tree);
  written.Update(recording.Save(&report));
  RaiseIfError(written);
  return result.certificate ? ExitStatus::kDone : ExitStatus::kStopped;
}

}  // namespace stillwood::cli

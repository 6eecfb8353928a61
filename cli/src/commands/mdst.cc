#include "catalog/src/protocols.h"
#include "cli/src/commands/commands.h"
#include "cli/src/inputs.h"
#include "cli/src/outputs.h"
#include "solver/src/observed_mdst.h"

namespace stillwood::cli {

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

  const Report report = ReportMdst(result, inputs.final_file(), arguments.algorithm);
  Print(report, arguments.json);

  absl::Status written = SaveTree(arguments.tree_path, inputs.final_file(), result.tree);
  written.Update(recording.Save(&report));
  RaiseIfError(written);
  return stopped ? ExitStatus::kStopped : ExitStatus::kDone;
}

}  // namespace stillwood::cli

#include "cli/src/commands/commands.h"
#include "cli/src/inputs.h"
#include "cli/src/outputs.h"
#include "cli/src/reports/run_report.h"

namespace stillwood::cli {

ExitStatus RunCommand(const RunArguments& arguments) {
  const internal::AnyProtocol& protocol = *arguments.protocol;
  CheckRunFlags(arguments);
  const Inputs inputs = ReadInputs(arguments, arguments.to_path);
  const GraphFile& file = inputs.file;
  const internal::Constants constants =
      ValueOrRaise(ConstantsFor(protocol, file.graph, inputs.options.seed,
                                LoadForest(arguments.to_path, file), inputs.parameters));
  const internal::RunPlan plan = {LoadRegisters(arguments.start_path, file, protocol, constants),
                                  arguments.past_legal};

  Recording recording(arguments.record);
  const internal::ProtocolRun run =
      ValueOrRaise(RunProtocol(protocol, file.graph, constants, inputs.options,
                               recording.Observer(protocol, inputs, constants), plan));
  if (run.trial.stopped) inputs.watch.NoteStop("--max-moves");
  const std::optional<Tree> tree = TreeLeftBy(run);

  const Report report = ReportRun(protocol, SettingsToShow(protocol, file, constants), run, tree);
  Print(report, arguments.json);

  absl::Status written = SaveTree(arguments.tree_path, inputs.final_file(), tree.value_or(Tree()));
  written.Update(SaveRegisters(arguments.registers_path, file, *run.network));
  written.Update(recording.Save(&report));
  RaiseIfError(written);
  return StatusOf(run.ending());
}

}  // namespace stillwood::cli

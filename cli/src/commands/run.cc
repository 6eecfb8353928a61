#include <algorithm>

#include "cli/src/commands/commands.h"
#include "cli/src/inputs.h"
#include "cli/src/outputs.h"
#include "cli/src/summary.h"
#include "graph/src/forest/forest.h"

namespace stillwood::cli {
namespace {

using internal::ProtocolRun;

// A legal run's tree stays as it is. Any other may have left pieces, which are joined.
Tree TreeLeftBy(const ProtocolRun& run) {
  const Graph& graph = run.trial.after_events.graph();
  if (!run.legal) return internal::CompleteToSpanningForest(graph, run.tree->parent);
  Tree tree = *run.tree;
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (!graph.HasEdge(v, tree.parent[v])) tree.parent[v] = kNoNode;
  }
  return tree;
}

std::optional<int> LongestLabelIn(const AnyNetwork& network,
                                  const internal::AnyProtocol& protocol) {
  if (!protocol.label_bits) return std::nullopt;
  int longest = 0;
  for (Node v = 0; v < network.node_count(); ++v) {
    longest = std::max(longest, protocol.label_bits(network, v));
  }
  return longest;
}

}  // namespace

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
  const ProtocolRun run =
      ValueOrRaise(RunProtocol(protocol, file.graph, constants, inputs.options,
                               recording.Observer(protocol, inputs, constants), plan));
  if (run.trial.stopped) inputs.watch.NoteStop("--max-moves");
  const Graph& graph = inputs.final_file().graph;
  const Tree tree = run.tree ? TreeLeftBy(run) : Tree();

  Report report;
  ReportGraph(graph, internal::CountComponents(graph), report);
  ReportSettings(SettingsToShow(protocol, file, constants), report);
  ReportState(run.legal, run.tree ? std::optional(internal::DegreeOf(tree)) : std::nullopt,
              LongestLabelIn(*run.network, protocol), report);
  ReportTrial(run.trial.stats, run.trial.stats.run.seconds, report,
              run.trial.stopped ? "stopped" : "legal");
  ReportRules(run.network->rule_names(), run.trial.stats.run, report);
  report.Print(arguments.json);

  absl::Status written = SaveTree(arguments.tree_path, inputs.final_file(), tree);
  written.Update(SaveRegisters(arguments.registers_path, file, *run.network));
  written.Update(recording.Save(&report));
  RaiseIfError(written);
  return StatusOf(run.ending());
}

}  // namespace stillwood::cli

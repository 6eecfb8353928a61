#include <iostream>

#include "cli/src/commands/commands.h"
#include "cli/src/outputs.h"
#include "cli/src/reports/check_report.h"
#include "io/src/graphs/numbered_graph.h"
#include "workbench/src/settings.h"

namespace stillwood::cli {
namespace {

using internal::check::SweepResult;

// In a sweep the file has no graph yet, and nodes go by their identities.
internal::ProtocolInput ReadCheckInput(const CheckArguments& arguments) {
  const internal::AnyProtocol& protocol = *arguments.protocol;
  if (arguments.graph.path.empty() == (arguments.sweep.nodes == 0)) {
    Refuse("check takes either a GRAPH or --nodes");
  }
  if (!arguments.graph.path.empty())
    return LoadGraph(arguments.graph, protocol, arguments.settings);
  if (!arguments.start_path.empty()) Refuse("--from-registers needs a GRAPH");
  return {{}, {ValueOrRaise(ResolveSettings(protocol, arguments.settings, /*first=*/1))}};
}

// The file's, unless there is none or a single fault has added a node. Then identities.
NodeNames NamesFor(const Graph& graph, const NodeNames& names) {
  return graph.node_count() == names.size() ? names
                                            : internal::ConsecutiveNames(1, graph.node_count());
}

void SaveCounterexample(const CheckArguments& arguments, const internal::ProtocolInput& input,
                        const std::optional<Counterexample>& found, const Report& report) {
  if (arguments.record.trace_path.empty() && arguments.record.html_path.empty()) return;
  if (!found) return Note("there is no counterexample to save");
  const internal::AnyProtocol& protocol = *arguments.protocol;
  const GraphFile& file = input.file;
  const internal::Constants constants =
      ValueOrRaise(ConstantsFor(protocol, file.graph, /*seed=*/1, {}, input.parameters));
  const std::shared_ptr<AnyNetwork> network = ValueOrRaise(protocol.make(file.graph, constants));
  RaiseIfError(Replay({found->start, {}}, *network));

  Recording recording(arguments.record);
  internal::RunObserver& observer = *recording.Observer(protocol, file, constants);
  observer.OnState(internal::MachineOf(*network));
  RaiseIfError(Replay(*found, *network, [&](std::span<const Move> moves) {
    observer.OnStep(moves, internal::MachineOf(*network));
    return absl::OkStatus();
  }));
  RaiseIfError(recording.Save(&report));
}

}  // namespace

ExitStatus CheckCommand(const CheckArguments& arguments) {
  const internal::AnyProtocol& protocol = *arguments.protocol;
  CheckOutputs({arguments.record.trace_path, arguments.record.html_path},
               {arguments.graph.path, arguments.start_path});
  internal::ProtocolInput input = ReadCheckInput(arguments);
  const internal::Constants constants = {input.file.graph.node_count(), {}, input.parameters};

  internal::check::SweepOptions options = arguments.sweep;
  if (!arguments.graph.path.empty()) options.graph = input.file.graph;
  options.start = LoadRegisters(arguments.start_path, input.file, protocol, constants);
  options.search.measure_time = true;
  Watch watch(arguments.timeout);
  options.search.should_stop = watch.AsCallback();
  options.progress = [&](const SweepResult& sweep) {
    watch.Show([&] {
      return Counted(sweep.graphs, "graph") + ", " + Counted(sweep.total.states, "state");
    });
  };
  const absl::StatusOr<SweepResult> sweep = CheckProtocol(protocol, options, input.parameters);
  if (!sweep.ok()) {
    const ExitStatus status = Fail(sweep.status());
    return absl::IsResourceExhausted(sweep.status()) ? ExitStatus::kStopped : status;
  }

  const CheckResult::Outcome outcome = sweep->total.outcome;
  if (outcome == CheckResult::Outcome::kStopped) watch.NoteStop("--max-states");

  if (!options.graph || options.single_faults) {
    input.file = {sweep->last_graph, NamesFor(sweep->last_graph, input.file.names)};
  }
  const Report report = ReportCheck(
      protocol, options,
      options.graph ? SettingsToShow(protocol, input.file, constants) : arguments.settings, *sweep,
      input.file.names);
  Print(report, arguments.json);
  const std::optional<Counterexample>& counterexample = sweep->total.counterexample;
  if (!arguments.json && counterexample) std::cout << counterexample->text;

  SaveCounterexample(arguments, input, counterexample, report);
  if (outcome == CheckResult::Outcome::kStopped) return ExitStatus::kStopped;
  return outcome == CheckResult::Outcome::kHolds ? ExitStatus::kDone : ExitStatus::kRejected;
}

}  // namespace stillwood::cli

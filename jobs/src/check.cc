#include "io/src/graphs/numbered_graph.h"
#include "jobs/src/files/inputs.h"
#include "jobs/src/files/outputs.h"
#include "jobs/src/jobs.h"
#include "jobs/src/reports/check_report.h"
#include "workbench/src/settings.h"

namespace stillwood::internal::jobs {
namespace {

using check::SweepResult;

// In a sweep the file has no graph yet, and nodes go by their identities.
std::shared_ptr<const ProtocolInput> ReadCheckInput(const CheckRequest& request, Caller& caller) {
  const bool has_graph = !request.graph.path.empty() || request.graph.loaded != nullptr;
  if (has_graph == (request.sweep.nodes != 0)) Refuse("check takes either a GRAPH or --nodes");
  if (has_graph) return LoadGraph(request, caller);
  if (!request.start_path.empty()) Refuse("--from-registers needs a GRAPH");
  return std::make_shared<const ProtocolInput>(ProtocolInput{
      {}, {ValueOrRaise(ResolveSettings(*request.protocol, request.settings, /*first=*/1))}});
}

// The file's, unless there is none or a single fault has added a node. Then identities.
NodeNames NamesFor(const Graph& graph, const NodeNames& names) {
  return graph.node_count() == names.size() ? names : ConsecutiveNames(1, graph.node_count());
}

void SaveCounterexample(const CheckRequest& request, const GraphFile& file,
                        const ParameterValues& parameters, const Counterexample& found,
                        const Report& report) {
  const AnyProtocol& protocol = *request.protocol;
  Constants constants =
      ValueOrRaise(ConstantsFor(protocol, file.graph, /*seed=*/1, {}, parameters));
  constants.parameters.settings.merge(Settings(protocol.check.variant));
  const std::shared_ptr<AnyNetwork> network = ValueOrRaise(protocol.make(file.graph, constants));
  RaiseIfError(Replay({found.start, {}}, *network));

  Recording recording(request.record);
  TraceRecorder& observer = *recording.Observer(protocol, file, constants);
  observer.MarkLoop(found.loop_start);
  observer.OnState(MachineOf(*network));
  RaiseIfError(Replay(found, *network, [&](std::span<const Move> moves) {
    observer.OnStep(moves, MachineOf(*network));
    return absl::OkStatus();
  }));
  RaiseIfError(recording.Save(&report));
}

}  // namespace

Result CheckJob(const CheckRequest& request, Caller& caller) {
  const AnyProtocol& protocol = *request.protocol;
  CheckOutputs({request.record.trace_path, request.record.html_path},
               {request.graph.path, request.start_path});
  const std::shared_ptr<const ProtocolInput> input = ReadCheckInput(request, caller);
  const Constants constants = {input->file.graph.node_count(), {}, input->parameters};

  check::SweepOptions options = request.sweep;
  if (options.nodes == 0) options.graph = input->file.graph;
  options.start = LoadRegisters(request, request.start_path, input->file, constants, caller);
  options.search.measure_time = true;
  if (request.max_states)
    options.search.max_states = options.search.max_indexed_states = *request.max_states;
  caller.Start();
  options.search.should_stop = caller.should_stop();
  options.progress = [&](const SweepResult& sweep) {
    caller.ShowProgress(
        {sweep.total.states, "states", {}, " in " + Counted(sweep.graphs, "graph")});
  };
  const absl::StatusOr<SweepResult> sweep = CheckProtocol(protocol, options, input->parameters);
  // A search that runs out of memory has met a limit. Its input is not at fault.
  if (absl::IsResourceExhausted(sweep.status()))
    Raise(absl::CancelledError(sweep.status().message()));
  RaiseIfError(sweep.status());

  const CheckResult::Outcome outcome = sweep->total.outcome;
  if (outcome == CheckResult::Outcome::kStopped) caller.Stopped("--max-states");

  const GraphFile last = {sweep->last_graph, NamesFor(sweep->last_graph, input->file.names)};
  const GraphFile& file = options.graph && !options.single_faults ? input->file : last;
  const Report report =
      ReportCheck(protocol, options,
                  options.graph ? SettingsToShow(protocol, file, constants) : request.settings,
                  *sweep, file.names);
  caller.Show(report);

  if (!request.record.empty()) {
    const std::optional<Counterexample>& found = sweep->total.counterexample;
    found ? SaveCounterexample(request, file, input->parameters, *found, report)
          : caller.Note("there is no counterexample to save");
  }
  if (outcome == CheckResult::Outcome::kStopped) return {ExitStatus::kStopped, report};
  return {outcome == CheckResult::Outcome::kHolds ? ExitStatus::kDone : ExitStatus::kRejected,
          report};
}

}  // namespace stillwood::internal::jobs

#include <algorithm>

#include "checker/src/totals.h"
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

// The counterexample, or after a pass the longest run.
void SaveRunOfCheck(const CheckRequest& request, const ProtocolInput& input,
                    const SweepResult& sweep, const Report& report, Caller& caller) {
  const auto save = [&](const Graph& graph, const Ports& ports, const Counterexample& run) {
    const GraphFile swept = {graph, NamesFor(graph, input.file.names)};
    const bool is_given = request.sweep.nodes == 0 && !request.sweep.single_faults;
    Constants constants =
        ValueOrRaise(ConstantsFor(*request.protocol, graph, /*seed=*/1, {}, input.parameters));
    constants.parameters.settings.merge(Settings(request.protocol->check.variant));
    constants.parameters.ports = ports;
    SaveRun(request.record, *request.protocol, is_given ? input.file : swept, constants, run,
            report);
  };
  if (const std::optional<Counterexample>& found = sweep.total.counterexample) {
    return save(sweep.last_graph, sweep.last_ports, *found);
  }
  if (sweep.total.outcome != CheckResult::Outcome::kHolds || !request.saves_longest_run) {
    return caller.Note("there is no counterexample to save");
  }
  const check::SizeResult& worst =
      *std::ranges::max_element(sweep.sizes, [&](const auto& a, const auto& b) {
        return check::IsSlower(request.measure, b.times, a.times);
      });
  if (worst.times.worst_run) return save(worst.graph, worst.ports, *worst.times.worst_run);
  caller.Note("there is no longest run to save: the " + std::string(NameOf(request.measure)) +
              " have no bound");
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
  options.measure = request.measure;
  if (!request.record.empty() && request.saves_longest_run)
    options.search.measure = request.measure;
  options.search.on_verdict = [&] {
    caller.Note("this search holds; a stop from here on loses only its expected steps");
  };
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

  const Report report = ReportCheck(
      protocol, options,
      options.graph ? SettingsToShow(protocol, input->file, constants) : request.settings, *sweep,
      NamesFor(sweep->last_graph, input->file.names));
  caller.Show(report);

  if (!request.record.empty()) SaveRunOfCheck(request, *input, *sweep, report, caller);
  if (outcome == CheckResult::Outcome::kStopped) return {ExitStatus::kStopped, report};
  return {outcome == CheckResult::Outcome::kHolds ? ExitStatus::kDone : ExitStatus::kRejected,
          report};
}

}  // namespace stillwood::internal::jobs

#include <iostream>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "cli/src/commands/commands.h"
#include "cli/src/outputs.h"
#include "cli/src/report.h"
#include "cli/src/watch.h"
#include "io/src/graphs/numbered_graph.h"

namespace stillwood::cli {
namespace {

using internal::check::SweepResult;
using Outcome = CheckResult::Outcome;

// By identity, like the counterexample: "1-2 2-3".
std::string ListEdges(const Graph& graph) {
  std::string text;
  for (const auto [u, v] : graph.Edges()) {
    absl::StrAppend(&text, text.empty() ? "" : " ", u + 1, "-", v + 1);
  }
  return text;
}

void ReportSearches(const SweepResult& sweep, bool sampled, double seconds, Report& report) {
  const CheckResult& total = sweep.total;
  report.Set("nodes", sweep.nodes);
  report.Set("graphs", sweep.graphs);
  report.Set("cut_off", sweep.cut_off);
  report.Set("sampled", sampled);
  report.Set("starts", total.starts);
  report.Set("states", total.states);
  report.Set("transitions", total.transitions);
  report.Set("worst_steps", total.worst_steps);
  report.Set("seconds", seconds);
  if (sweep.nodes != 0) {
    report.Say("passed",
               absl::StrCat("every connected graph of up to ", Counted(sweep.nodes, "node"),
                            sweep.refused != 0 ? " that it takes; " : "; ",
                            Counted(sweep.graphs, "graph"), " in all"));
  }
  report.Say("explored",
             absl::StrFormat("%s and %s from %s in %.3f s", Counted(total.states, "state"),
                             Counted(total.transitions, "transition"),
                             Counted(total.starts, sampled ? "sampled start" : "start"), seconds));
}

ExitStatus ReportOutcome(const SweepResult& sweep, Report& report) {
  const CheckResult& total = sweep.total;
  if (total.outcome == Outcome::kHolds) {
    report.Set("outcome", std::string("holds"));
    report.Say("holds", "under every schedule from these starts");
    report.Say("worst case",
               total.worst_steps
                   ? Counted(*total.worst_steps, "step")
                   : "unbounded: some cycles last as long as a node is starved, or unlucky");
    return ExitStatus::kDone;
  }
  if (total.outcome == Outcome::kStopped) {
    report.Set("outcome", std::string("stopped"));
    report.Say("stopped", absl::StrCat("no pass: a limit cut off ", Grouped(sweep.cut_off),
                                       " of the searches"));
    return ExitStatus::kStopped;
  }
  const Graph& graph = sweep.last_graph;
  report.Set("outcome", std::string("violated"));
  report.Set("violation", total.violation);
  report.Set("nodes", graph.node_count(), "counterexample");
  report.Set("edges", ListEdges(graph), "counterexample");
  report.Say("violated", total.violation);
  report.Say("graph", absl::StrCat(Counted(graph.node_count(), "node"), ": ", ListEdges(graph)));
  if (const std::optional<Counterexample>& found = total.counterexample) {
    report.Set("steps", found->steps.size(), "counterexample");
    report.Set("loop_start", found->loop_start, "counterexample");
    report.Set("text", found->text, "counterexample");
  }
  return ExitStatus::kRejected;
}

void SaveCounterexample(const CheckArguments& arguments, const SweepResult& sweep,
                        const Report& report) {
  if (arguments.record.trace_path.empty() && arguments.record.html_path.empty()) return;
  const std::optional<Counterexample>& found = sweep.total.counterexample;
  if (!found) return Note("there is no counterexample to save");
  // Nodes are named by their identities, as in the counterexample's text.
  const GraphFile file = {sweep.last_graph,
                          internal::ConsecutiveNames(1, sweep.last_graph.node_count())};
  const internal::AnyProtocol& protocol = *arguments.protocol;
  const internal::Constants constants =
      ValueOrRaise(ConstantsFor(protocol, file.graph, /*seed=*/1));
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
  CheckOutputs({arguments.record.trace_path, arguments.record.html_path});

  Watch watch(arguments.timeout);
  internal::check::SweepOptions options = arguments.sweep;
  options.search.should_stop = watch.AsCallback();
  options.progress = [&](const SweepResult& sweep) {
    watch.Show([&] {
      return Counted(sweep.graphs, "graph") + ", " + Counted(sweep.total.states, "state");
    });
  };
  const absl::StatusOr<SweepResult> sweep = CheckProtocol(protocol, options);
  if (!sweep.ok()) {
    const ExitStatus status = Fail(sweep.status());
    return absl::IsResourceExhausted(sweep.status()) ? ExitStatus::kStopped : status;
  }

  Report report;
  ReportSearches(*sweep, DrawsSamples(protocol, options), watch.seconds(), report);
  const ExitStatus status = ReportOutcome(*sweep, report);
  if (status == ExitStatus::kStopped) watch.NoteStop("--max-states");
  report.Print(arguments.json);
  const std::optional<Counterexample>& counterexample = sweep->total.counterexample;
  if (!arguments.json && counterexample) std::cout << counterexample->text;

  SaveCounterexample(arguments, *sweep, report);
  return status;
}

}  // namespace stillwood::cli

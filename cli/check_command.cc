#include "cli/check_command.h"

#include <chrono>
#include <iostream>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "cli/report.h"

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
               absl::StrCat("every connected graph of up to ", Counted(sweep.nodes, "node"), "; ",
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
    report.Say("worst case", total.worst_steps
                                 ? Counted(*total.worst_steps, "step")
                                 : "unbounded: some cycles last as long as a node is starved");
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

}  // namespace

ExitStatus CheckCommand(const CheckArguments& arguments) {
  const auto elapsed = [start = std::chrono::steady_clock::now()] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  internal::check::SweepOptions options = arguments.sweep;
  const char* limit = "--max-states";
  DeferInterrupts();
  options.search.should_stop = [&] {
    const bool timed_out = arguments.timeout && elapsed() >= *arguments.timeout;
    if (!timed_out && !Interrupted()) return false;
    limit = timed_out ? "--timeout" : "an interrupt";
    return true;
  };
  options.progress = [&, shown_at = 0.0](const SweepResult& sweep) mutable {
    if (elapsed() < shown_at + 0.2) return;
    shown_at = elapsed();
    ShowProgress(absl::StrFormat("%.1f s, %s, %s", shown_at, Counted(sweep.graphs, "graph"),
                                 Counted(sweep.total.states, "state")));
  };
  const absl::StatusOr<SweepResult> sweep = CheckProtocol(arguments.protocol, options);
  if (!sweep.ok()) {
    const ExitStatus status = Fail(sweep.status());
    return absl::IsResourceExhausted(sweep.status()) ? ExitStatus::kStopped : status;
  }
  ShowProgress("");

  Report report;
  ReportSearches(*sweep, DrawsSamples(arguments.protocol, options), elapsed(), report);
  const ExitStatus status = ReportOutcome(*sweep, report);
  if (status == ExitStatus::kStopped) Note(absl::StrCat("stopped by ", limit));
  report.Print(arguments.json);
  if (!arguments.json && sweep->total.counterexample)
    std::cout << sweep->total.counterexample->text;
  return status;
}

}  // namespace stillwood::cli

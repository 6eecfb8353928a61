#include "jobs/src/reports/check_report.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "jobs/src/reports/summary.h"
#include "workbench/src/daemon_names.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::internal::jobs {
namespace {

using check::SweepOptions;
using check::SweepResult;
using Outcome = CheckResult::Outcome;

// By identity, like the counterexample: "1-2 2-3".
std::string ListEdges(const Graph& graph) {
  std::string text;
  for (const auto [u, v] : graph.Edges()) {
    absl::StrAppend(&text, text.empty() ? "" : " ", u + 1, "-", v + 1);
  }
  return text;
}

// Empty if nothing was left out.
std::string LimitsOfPass(const AnyProtocol& protocol, const SweepOptions& options,
                         const SweepResult& sweep) {
  std::string starts = sweep.total.only_from;
  if (!options.start.empty()) starts = "the given start";
  if (options.single_faults) {
    starts = "single faults";
  } else if (DrawsSamples(protocol, options)) {
    starts = "sampled starts";
  }
  std::string limits = starts.empty() ? "" : "from " + starts;
  const auto add = [&](Parameter::Kind kind, const char* limit) {
    if (options.graph || !protocol.Has(kind)) return;
    absl::StrAppend(&limits, limits.empty() ? "" : ", and ", limit);
  };
  add(Parameter::Kind::kEdgeWeights, "with each weight 1");
  add(Parameter::Kind::kNodeInputs, "with each input 0");
  return limits;
}

std::string GraphsThatPassed(const SweepOptions& options, const SweepResult& sweep) {
  if (options.graph) return "this graph of " + Counted(sweep.nodes, "node");
  return absl::StrCat(
      "every connected graph of up to ", Counted(sweep.nodes, "node"),
      sweep.refused_some ? " that it takes; " : "; ",
      Counted(sweep.graphs - sweep.larger_graphs, "graph"), " in all",
      sweep.larger_graphs == 0 ? "" : ", and " + Grouped(sweep.larger_graphs) + " larger");
}

void ReportTimes(const CheckResult& total, Report& report) {
  if (total.worst_steps) {
    report.Say("worst case", Counted(*total.worst_steps, "step") + ", " +
                                 Counted(total.worst_rounds.value_or(0), "round"));
  } else if (total.expected_steps) {
    report.Say("worst case", "unbounded: some cycles last as long as the coins are unlucky");
  } else {
    report.Say("worst case",
               absl::StrCat("unbounded steps",
                            total.worst_rounds ? ", " + Counted(*total.worst_rounds, "round") : "",
                            "; --fairness none shows a cycle that lasts while a node is starved"));
  }
  if (total.expected_steps &&
      *total.expected_steps != static_cast<double>(total.worst_steps.value_or(0))) {
    report.Say("expected",
               absl::StrFormat("%.8g steps, from the worst start under the worst schedule",
                               *total.expected_steps));
  }
}

// A counterexample goes by identities.
void ReportNames(const NodeNames& names, Report& report) {
  std::string text;
  bool differ = false;
  for (Node v = 0; v < names.size(); ++v) {
    absl::StrAppend(&text, v == 0 ? "" : " ", v + 1, "=", Printable(names[v]));
    differ = differ || names[v] != std::to_string(v + 1);
  }
  if (differ) report.Say("names", text);
}

// The first line says which graphs and starts passed.
void ReportSearches(const AnyProtocol& protocol, const SweepOptions& options,
                    const SweepResult& sweep, Report& report) {
  const CheckResult& total = sweep.total;
  const bool sampled = DrawsSamples(protocol, options);
  const std::string limits = LimitsOfPass(protocol, options, sweep);
  report.Set("nodes", sweep.nodes);
  report.Set("graphs", sweep.graphs);
  report.Set("cut_off", sweep.cut_off);
  report.Set("sampled", sampled);
  report.Set("only", limits.empty() ? std::nullopt : std::optional(limits));
  report.Set("starts", total.starts);
  report.Set("states", total.states);
  report.Set("transitions", total.transitions);
  report.Set("worst_steps", total.worst_steps);
  report.Set("worst_rounds", total.worst_rounds);
  report.Set("expected_steps", total.expected_steps);
  report.Set("seconds", sweep.seconds);
  if (sweep.graphs != 0 && sweep.nodes != 0) {
    report.Say("passed",
               GraphsThatPassed(options, sweep) + (limits.empty() ? "" : ", but only " + limits));
  }
  report.Say(
      "explored",
      absl::StrFormat("%s and %s from %s in %.3f s", Counted(total.states, "state"),
                      Counted(total.transitions, "transition"),
                      Counted(total.starts, sampled ? "sampled start" : "start"), sweep.seconds));
  if (sweep.repeats != 0) {
    report.Say("symmetry",
               Counted(sweep.repeats, "graph") + " differed from another only in identities");
  }
}

void ReportOutcome(const CheckOptions& options, const SweepResult& sweep, Report& report) {
  const CheckResult& total = sweep.total;
  report.Set("daemon", std::string(NameOf(options.daemon)));
  if (total.outcome == Outcome::kHolds) {
    report.Set("outcome", std::string("holds"));
    report.Say(
        "holds",
        absl::StrCat("under every ", options.fairness == Fairness::kWeak ? "weakly fair " : "",
                     "schedule of the ", std::string(NameOf(options.daemon)), " daemon"));
    ReportTimes(total, report);
    return;
  }
  if (total.outcome == Outcome::kStopped) {
    report.Set("outcome", std::string("stopped"));
    report.Say("stopped", absl::StrCat("no pass: a limit cut off ", Grouped(sweep.cut_off),
                                       " of the searches"));
    return;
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
    report.Append(found->text);
  }
}

}  // namespace

Report ReportCheck(const AnyProtocol& protocol, const SweepOptions& options,
                   const Settings& settings, const SweepResult& sweep, const NodeNames& names) {
  Report report;
  ReportSearches(protocol, options, sweep, report);
  ReportSettings(settings, report);
  ReportOutcome(options.search, sweep, report);
  if (sweep.total.outcome == Outcome::kHolds && !protocol.falls_silent && !protocol.check.specify) {
    report.Say("not checked", "that a legal run makes progress; ask for it with Recurs in Specify");
  }
  if (sweep.total.counterexample) ReportNames(names, report);
  return report;
}

}  // namespace stillwood::internal::jobs

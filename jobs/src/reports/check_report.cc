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

// Likewise each node's neighbours, by port: "1:3,2 2:1,3 3:2,1". Empty if they follow the
// identities.
std::optional<std::string> ListPorts(const Ports& ports) {
  std::string text;
  for (Node v = 0; v < ports.size(); ++v) {
    absl::StrAppend(&text, v == 0 ? "" : " ", v + 1, ":");
    for (const Node u : ports[v]) absl::StrAppend(&text, text.back() == ':' ? "" : ",", u + 1);
  }
  return text.empty() ? std::nullopt : std::optional(text);
}

std::string GraphsThatPassed(const SweepOptions& options, const SweepResult& sweep) {
  if (options.graph) return "this graph of " + Counted(sweep.nodes, "node");
  return absl::StrCat(
      "every connected graph of up to ", Counted(sweep.nodes, "node"),
      sweep.refused_some ? " that it takes; " : "; ",
      Counted(sweep.graphs - sweep.larger_graphs, "graph"), " in all",
      sweep.larger_graphs == 0 ? "" : ", and " + Grouped(sweep.larger_graphs) + " larger");
}

void SetTimes(const CheckResult& times, Report& report) {
  report.Set("worst_steps", times.worst_steps);
  report.Set("worst_moves", times.worst_moves);
  report.Set("worst_rounds", times.worst_rounds);
  report.Set("expected_steps", times.expected_steps);
}

std::string WorstCaseOf(const CheckResult& times) {
  return absl::StrCat(times.worst_steps ? Counted(*times.worst_steps, "step") + ", " +
                                              Counted(times.worst_moves.value_or(0), "move")
                                        : "unbounded steps",
                      times.worst_rounds ? ", " + Counted(*times.worst_rounds, "round") : "");
}

// Empty unless coins make that another figure than the worst steps.
std::string ExpectedStepsOf(const CheckResult& times) {
  const double steps = times.expected_steps.value_or(0);
  if (steps == 0 || steps == static_cast<double>(times.worst_steps.value_or(0))) return "";
  return absl::StrFormat("%.*g", times.expected_error < 1e-9 ? 8 : 6, steps);
}

void ReportTimes(const CheckResult& total, Report& report) {
  const bool no_unfair_cycle = total.expected_steps || !total.expected_error;
  const char* const why = no_unfair_cycle
                              ? "; some cycles last as long as the coins are unlucky"
                              : "; --fairness none shows a cycle that only fairness ends";
  report.Say("worst case", WorstCaseOf(total) + (total.worst_steps ? "" : why));
  if (!total.expected_error) report.Say("expected", "not found: the stop came after the verdict");
  if (const std::string steps = ExpectedStepsOf(total); !steps.empty()) {
    report.Say("expected", steps + " steps, from the worst start under the worst schedule");
  }
}

// Only for the sizes of which all graphs passed.
void ReportSizes(const SweepOptions& options, const SweepResult& sweep, Report& report) {
  std::vector<Report> rows;
  for (const auto& [graph, ports, times] : sweep.sizes) {
    if (graph.node_count() > sweep.nodes) break;
    Report& row = rows.emplace_back();
    row.Set("nodes", graph.node_count());
    SetTimes(times, row);
    row.Set("edges", ListEdges(graph));
    row.Set("ports", ListPorts(ports));
    if (options.graph || sweep.total.outcome == Outcome::kViolated) continue;
    const std::string expected = ExpectedStepsOf(times);
    report.Say(
        Counted(graph.node_count(), "node"),
        absl::StrCat(WorstCaseOf(times), expected.empty() ? "" : ", " + expected + " expected",
                     graph.edge_count() == 0 ? "" : "; worst on " + ListEdges(graph),
                     ports.empty() ? "" : ", with ports " + ListPorts(ports).value_or("")));
  }
  report.Set("sizes", rows);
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
  const std::string& limits = sweep.limits;
  report.Set("nodes", sweep.nodes);
  report.Set("graphs", sweep.graphs);
  report.Set("cut_off", sweep.cut_off);
  report.Set("sampled", sampled);
  report.Set("only", limits.empty() ? std::nullopt : std::optional(limits));
  report.Set("starts", total.starts);
  report.Set("states", total.states);
  report.Set("transitions", total.transitions);
  report.Set("numberings", sweep.numberings);
  SetTimes(total, report);
  report.Set("expected_error", total.expected_steps ? total.expected_error : std::nullopt);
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
  if (sweep.numberings != 0) {
    report.Say("ports", Counted(sweep.numberings, "numbering") + " besides those by identity");
  }
}

void ReportOutcome(const CheckOptions& options, const SweepResult& sweep, Report& report) {
  const CheckResult& total = sweep.total;
  report.Set("daemon", std::string(NameOf(options.daemon)));
  if (total.outcome == Outcome::kHolds) {
    report.Set("outcome", std::string("holds"));
    const char* const fair =
        options.fairness == Fairness::kWeak ? "weakly fair " : "strongly fair ";
    report.Say("holds",
               absl::StrCat("under every ", options.fairness == Fairness::kNone ? "" : fair,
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
  const std::optional<std::string> ports = ListPorts(sweep.last_ports);
  report.Set("ports", ports, "counterexample");
  if (ports) report.Say("by port", *ports);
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
  ReportSizes(options, sweep, report);
  report.Set("assumes", sweep.total.assumes);
  const char* label = "assumes";
  for (const std::string& sentence : sweep.total.assumes) {
    report.Say(std::exchange(label, ""), Printable(sentence, sentence.size()));
  }
  if (sweep.total.counterexample) ReportNames(names, report);
  return report;
}

}  // namespace stillwood::internal::jobs

#include "jobs/src/reports/summary.h"

#include <map>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "graph/src/forest/forest.h"
#include "workbench/src/settings.h"

namespace stillwood::internal::jobs {
namespace {

std::string Seconds(double seconds) { return absl::StrFormat("%.3f s", seconds); }

std::string BitsOf(const TrialStats& stats) {
  std::string bits = Counted(static_cast<std::uint64_t>(stats.register_bits), "bit");
  if (!stats.certificate_bits) return bits;
  return absl::StrCat(bits, ", of which ",
                      Grouped(static_cast<std::uint64_t>(*stats.certificate_bits)),
                      *stats.certificate_bits == 1 ? " is" : " are", " the certificate");
}

}  // namespace

GraphSize SizeOf(const Graph& graph) {
  return {graph.node_count(), graph.edge_count(), CountComponents(graph)};
}

void ReportGraph(const GraphSize& size, Report& report) {
  const auto [nodes, edges, components] = size;
  report.Say("graph", absl::StrCat(Counted(nodes, "node"), ", ", Counted(edges, "edge"), ", ",
                                   Counted(components, "component")));
  report.Set("nodes", nodes);
  report.Set("edges", edges);
  report.Set("components", components);
}

void ReportTrial(const std::optional<TrialStats>& stats, double seconds, Report& report,
                 const char* unless_silent) {
  if (!stats) {
    for (const char* key :
         {"silent", "moves", "steps", "rounds", "register_bits", "certificate_bits"}) {
      report.Set(key, nullptr);
    }
    report.Set("seconds", seconds);
    report.Say("run", Seconds(seconds));
    return;
  }
  const RunStats& run = stats->run;
  report.Set("silent", run.silent);
  report.Set("moves", run.moves);
  report.Set("steps", run.steps);
  report.Set("rounds", run.rounds);
  report.Set("register_bits", stats->register_bits);
  report.Set("certificate_bits", stats->certificate_bits);
  report.Set("seconds", seconds);
  report.Say("run", absl::StrCat(run.silent ? "silent" : unless_silent, " after ", CostOf(run),
                                 " in ", Seconds(seconds)));
  ReportMessages(run.messages, run.message_bytes, run.largest_message, report);
  report.Say("register", BitsOf(*stats));
  if (!stats->recovery) return;
  const Recovery& recovery = *stats->recovery;
  report.Set("moves", recovery.moves, "recovery");
  report.Set("seconds", recovery.seconds, "recovery");
  report.Set("edges_changed", recovery.edges_changed, "recovery");
  std::string cost = Counted(recovery.moves, "move");
  if (run.messages != 0) {
    report.Set("messages", recovery.messages, "recovery");
    report.Set("rounds", recovery.rounds, "recovery");
    absl::StrAppend(&cost, ", ", Counted(recovery.messages, "message"), ", ",
                    Counted(recovery.rounds, "period"));
  }
  report.Say("recovery",
             absl::StrCat(cost, " in ", Seconds(recovery.seconds),
                          recovery.edges_changed == 0
                              ? ""
                              : ", " + Counted(recovery.edges_changed, "tree edge") + " changed"));
}

void ReportMessages(std::uint64_t count, std::uint64_t bytes, std::uint64_t largest,
                    Report& report) {
  if (count == 0) return;
  report.Set("messages", count);
  report.Set("message_bytes", bytes);
  report.Set("largest_message", largest);
  report.Say("messages", absl::StrCat(Grouped(count), ", of ", Counted(bytes, "byte"),
                                      " in all and at most ", Grouped(largest), " each"));
}

void ReportSettings(const Settings& settings, Report& report) {
  if (!settings.empty()) report.Say("parameters", FormatSettings(settings));
  for (const auto& [name, value] : settings) report.Set(name, value, "parameters");
}

void ReportRules(const std::vector<std::string>& names, const RunStats& stats, Report& report) {
  const char* label = "rules";
  // Two rules may have one name, and JSON has one number for both.
  std::map<std::string, std::uint64_t> totals;
  for (std::size_t rule = 0; rule < names.size(); ++rule) {
    const std::uint64_t moves = stats.moves_by_rule[rule];
    report.Set(names[rule], totals[names[rule]] += moves, "moves_by_rule");
    if (moves != 0) report.Say(std::exchange(label, ""), names[rule] + " " + Grouped(moves));
  }
}

std::string CostOf(const RunStats& stats) {
  std::string cost = Counted(stats.moves, "move");
  if (!stats.steps || !stats.rounds) return cost;
  if (stats.messages != 0) return absl::StrCat(cost, ", ", Counted(*stats.rounds, "period"));
  return absl::StrCat(cost, ", ", Counted(*stats.steps, "step"), ", ",
                      Counted(*stats.rounds, "round"));
}

}  // namespace stillwood::internal::jobs

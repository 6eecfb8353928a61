#include <algorithm>

#include "absl/strings/str_format.h"
#include "cli/src/commands/commands.h"
#include "cli/src/inputs.h"
#include "cli/src/reports/summary.h"
#include "graph/src/forest/forest.h"

namespace stillwood::cli {
namespace {

// Never rounds up to 100%.
std::string Percent(double share) {
  return absl::StrFormat("%.4f%%", share < 1 ? std::min(100 * share, 99.9999) : 100.0);
}

void ReportChurn(const internal::ChurnResult& result, Daemon daemon, Report& report) {
  const bool in_seconds = daemon == Daemon::kConcurrent;
  const double moves_per_event = static_cast<double>(result.moves) /
                                 static_cast<double>(std::max(result.events, std::uint64_t{1}));
  report.Set("events", result.events);
  report.Set(in_seconds ? "seconds" : "rounds", result.time);
  report.Set("reached", result.reached);
  report.Set("silent", result.silent);
  report.Set("moves", result.moves);
  report.Set("moves_per_event", moves_per_event);
  report.Set("legal", result.legal);
  report.Say("churn", absl::StrFormat("%s in %.1f %s", Counted(result.events, "event"), result.time,
                                      in_seconds ? "s" : "rounds"));
  report.Say("reached", Percent(result.reached) + " of the time, a node had a way to the root");
  report.Say("silent", Percent(result.silent) + " of the time");
  report.Say("moves", absl::StrFormat("%.1f for each event", moves_per_event));
  report.Say("last state", result.legal ? "legal" : "not legal");
}

}  // namespace

ExitStatus ChurnCommand(const ChurnArguments& arguments) {
  const auto [file, parameters] =
      LoadGraph(arguments.graph, *arguments.protocol, arguments.settings);

  Watch watch(arguments.timeout);
  internal::ChurnOptions options = arguments.churn;
  options.outages.downtime = arguments.downtime.value_or(10 / options.outages.rate);
  options.parameters = parameters;
  options.should_stop = watch.AsCallback();
  options.progress = [&](std::uint64_t events) {
    watch.Show([&] { return Counted(events, "event"); });
  };
  const internal::ChurnResult result =
      ValueOrRaise(RunChurn(*arguments.protocol, file.graph, options));
  if (result.stopped) watch.NoteStop("--timeout");

  Report report;
  ReportGraph(file.graph, internal::CountComponents(file.graph), report);
  ReportChurn(result, options.daemon, report);
  Print(report, arguments.json);
  if (result.stopped) return ExitStatus::kStopped;
  return result.legal ? ExitStatus::kDone : ExitStatus::kRejected;
}

}  // namespace stillwood::cli

#include <algorithm>

#include "absl/strings/str_format.h"
#include "jobs/src/files/inputs.h"
#include "jobs/src/jobs.h"
#include "jobs/src/reports/summary.h"

namespace stillwood::internal::jobs {
namespace {

// Never rounds up to 100%.
std::string Percent(double share) {
  return absl::StrFormat("%.4f%%", share < 1 ? std::min(100 * share, 99.9999) : 100.0);
}

void ReportChurn(const ChurnResult& result, Daemon daemon, Report& report) {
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

Result ChurnJob(const ChurnRequest& request, Caller& caller) {
  const std::shared_ptr<const ProtocolInput> input = LoadGraph(request, caller);
  const auto& [file, parameters, weights] = *input;

  caller.Start();
  ChurnOptions options = request.churn;
  options.outages.downtime = request.downtime.value_or(10 / options.outages.rate);
  options.parameters = parameters;
  options.should_stop = caller.should_stop();
  options.progress = [&](std::uint64_t events) { caller.ShowProgress({events, "events"}); };
  const ChurnResult result = ValueOrRaise(RunChurn(*request.protocol, file.graph, options));
  if (result.stopped) caller.Stopped("--timeout");

  Report report;
  ReportGraph(SizeOf(file.graph), report);
  ReportChurn(result, options.daemon, report);
  caller.Show(report);
  return {StatusOf(EndingOf(result.stopped, result.legal)), report};
}

}  // namespace stillwood::internal::jobs

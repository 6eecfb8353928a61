#include <algorithm>
#include <optional>

#include "absl/strings/str_format.h"
#include "graph/src/forest/forest.h"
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
  ReportMessages(result.messages, result.message_bytes, result.largest_message, report);
  report.Say("last state", result.legal ? "legal" : "not legal");
}

void ReportLastTree(const Tree& tree, std::optional<Node> excess, Report& report) {
  const Node degree = DegreeOf(tree);
  const Node depth = DepthOf(tree);
  report.Set("degree", degree);
  report.Set("depth", depth);
  report.Say("last tree", "degree " + Grouped(degree) + ", depth " + Grouped(depth));
  if (!excess) return;
  report.Set("excess", *excess);
  report.Set("feasible", excess == 0U ? std::optional(true) : std::nullopt);
  report.Say("caps", excess == 0U ? "met" : "exceeded by " + Grouped(*excess));
}

}  // namespace

Result ChurnJob(const ChurnRequest& request, Caller& caller) {
  const std::shared_ptr<const ProtocolInput> input = LoadGraph(request, caller);
  const GraphFile& file = input->file;
  ChurnOptions options = request.churn;
  options.parameters = input->parameters;
  options.messages = WithLinkLoss(options.messages, request, *input);
  const TreeOptions& wanted = options.parameters.wanted =
      RootAndCapsFor(*request.protocol, request.wanted, file);

  caller.Start();
  options.outages.downtime = request.downtime.value_or(10 / options.outages.rate);
  options.should_stop = caller.should_stop();
  options.progress = [&](std::uint64_t events) { caller.ShowProgress({events, "events"}); };
  const ChurnResult result = ValueOrRaise(RunChurn(*request.protocol, file.graph, options));
  if (result.stopped) caller.Stopped("--timeout");

  Report report;
  ReportGraph(SizeOf(file.graph), report);
  ReportChurn(result, options.daemon, report);
  const Node excess = ExcessOf(result.tree, wanted);
  if (!result.stopped)
    ReportLastTree(result.tree, wanted.has_caps() ? std::optional(excess) : std::nullopt, report);
  caller.Show(report);
  return {StatusOf(EndingOf(result.stopped, result.legal && excess == 0)), report};
}

}  // namespace stillwood::internal::jobs

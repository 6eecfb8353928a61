#include "absl/strings/str_cat.h"
#include "jobs/src/files/inputs.h"
#include "jobs/src/files/outputs.h"
#include "jobs/src/jobs.h"
#include "jobs/src/reports/summary.h"
#include "workbench/src/check_stabilization.h"

namespace stillwood::internal::jobs {
namespace {

void ReportWorstCase(const WorstCase& worst, const WorstRequest& request, const AnyNetwork& network,
                     Report& report) {
  report.Set("outcome", std::string(NameOf(worst.ending)));
  report.Set("tries", worst.tries);
  report.Set("before_climbing", worst.before_climbing);
  report.Set("moves", worst.stats.moves);
  report.Set("steps", worst.stats.steps);
  report.Set("rounds", worst.stats.rounds);
  report.Say("search",
             absl::StrCat(Counted(worst.tries, "run"), "; those drawn at random took up to ",
                          Grouped(worst.before_climbing), " ",
                          std::string(NameOf(request.search.measure))));
  report.Say("worst run", CostOf(worst.stats));
  if (worst.ending == Ending::kIllegal)
    report.Say("violated", request.protocol->falls_silent
                               ? "it falls silent in a state that is not legal"
                               : "it falls silent, which it must never do");
  if (worst.ending == Ending::kStopped) report.Say("unfinished", "it may never end");
  ReportRules(network.rule_names(), worst.stats, report);
}

}  // namespace

Result WorstJob(const WorstRequest& request, Caller& caller) {
  const AnyProtocol& protocol = *request.protocol;
  CheckOutputs({request.record.trace_path, request.record.html_path}, {request.graph.path});
  const std::shared_ptr<const ProtocolInput> input = LoadGraph(request, caller);
  const auto& [file, parameters, weights] = *input;
  const Constants constants =
      ValueOrRaise(ConstantsFor(protocol, file.graph, request.search.seed, {}, parameters));
  const std::shared_ptr<AnyNetwork> network = ValueOrRaise(protocol.make(file.graph, constants));

  caller.Start();
  WorstCaseOptions search = request.search;
  search.potential = ModelOf(protocol, file.graph, *network).potential;
  search.should_stop = caller.should_stop();
  search.progress = [&](std::uint64_t tries, std::uint64_t most) {
    caller.ShowProgress({tries, "runs", {}, ", the worst at " + Grouped(most)});
  };
  const WorstCase worst = ValueOrRaise(FindWorstCase(protocol, *network, search));
  const bool cut_short = worst.ending == Ending::kLegal && worst.cut_short;
  const ExitStatus status = cut_short ? ExitStatus::kStopped : StatusOf(worst.ending);
  if (status == ExitStatus::kStopped) caller.Stopped("--max-moves");

  Report report;
  ReportGraph(SizeOf(file.graph), report);
  ReportSettings(SettingsToShow(protocol, file, constants), report);
  ReportWorstCase(worst, request, *network, report);
  caller.Show(report);

  SaveRun(request.record, protocol, file, constants, worst.run, report);
  return {status, report};
}

}  // namespace stillwood::internal::jobs

#include "absl/strings/str_cat.h"
#include "jobs/src/jobs.h"
#include "jobs/src/sites/site.h"

namespace stillwood::internal::jobs {
namespace {

// A run on threads looks for a legal state only now and then, so it too may have gone past the
// first.
const char* EndingInWords(const TrialRequest& request, const LastState& last) {
  if (last.stopped) return "stopped";
  return request.past_legal || request.trial.daemon == Daemon::kConcurrent ? "ended" : "legal";
}

Report ReportRun(const TrialRequest& request, const LastState& last) {
  Report report;
  ReportGraph(last.size, report);
  ReportSettings(last.settings, report);
  report.Set("legal", last.legal);
  report.Say("state", last.legal ? "legal" : "not legal");
  report.Set("degree", last.degree);
  if (last.degree) report.Say("tree", "degree " + Grouped(*last.degree));
  report.Set("depth", last.depth);
  if (last.depth) report.Say("depth", Grouped(*last.depth));
  if (last.longest_label) {
    report.Set("longest_label", *last.longest_label);
    report.Say("labels", absl::StrCat("up to ", *last.longest_label, " bits of codes"));
  }
  ReportTrial(last.stats, last.seconds, report, EndingInWords(request, last));
  ReportRules(last.rule_names, last.stats.run, report);
  return report;
}

}  // namespace

Result RunJob(const TrialRequest& request, Caller& caller) {
  const AnyProtocol& protocol = *request.protocol;
  if (!request.tree_path.empty() && !protocol.keeps_tree) {
    Refuse(
        protocol.name +
        " has no field named parent that holds a node, and so no tree; try --html or --registers");
  }
  if (!request.to_path.empty()) RaiseIfError(CheckTakesGoal(protocol));
  const std::unique_ptr<Site> site = OpenSite(request, caller);

  LastState last = site->Run();
  if (last.stopped) caller.Stopped("--max-moves");

  Result result = {StatusOf(EndingOf(last.stopped, last.legal)), ReportRun(request, last),
                   std::move(last.tree), last.network};
  site->Finish(result);
  return result;
}

}  // namespace stillwood::internal::jobs

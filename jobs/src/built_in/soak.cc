#include "workbench/src/soak.h"

#include <algorithm>
#include <chrono>
#include <limits>
#include <memory>
#include <mutex>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "catalog/src/soak_run.h"
#include "graph/src/threads.h"
#include "jobs/src/files/outputs.h"
#include "jobs/src/jobs.h"
#include "stillwood/io/whole_file.h"

namespace stillwood::internal::jobs {
namespace {

void ReportFiredRules(const std::vector<std::uint64_t>& moves_by_rule, Report& report) {
  constexpr std::size_t kMostNamed = 5;
  std::vector<std::string> unfired;
  for (std::size_t rule = 0; rule < moves_by_rule.size(); ++rule) {
    const std::string& name = SoakRuleNames()[rule];
    report.Set(name, moves_by_rule[rule], "moves_by_rule");
    if (moves_by_rule[rule] == 0) unfired.push_back(name);
  }
  std::string text =
      absl::StrCat(moves_by_rule.size() - unfired.size(), " of ", moves_by_rule.size(), " fired");
  if (!unfired.empty() && unfired.size() <= kMostNamed) {
    absl::StrAppend(&text, ", all but ", absl::StrJoin(unfired, ", "));
  }
  report.Say("rules", text);
}

Report ReportSoak(const SoakResult& result, const SoakRecord& record, double seconds) {
  Report report;
  report.Say("soak", absl::StrFormat("%s, %s in %.1f s", Counted(result.runs, "run"),
                                     Counted(result.failures.size(), "failure"), seconds));
  report.Say("moves", absl::StrCat(Grouped(result.moves), ", and at most ",
                                   Grouped(result.most_moves), " in one run"));
  report.Set("runs", result.runs);
  report.Set("failures", result.failures.size());
  report.Set("moves", result.moves);
  report.Set("most_moves", result.most_moves);
  report.Set("seconds", seconds);
  ReportFiredRules(record.moves_by_rule, report);
  for (const auto& [seed, cause] : result.failures) {
    report.Say("failed", absl::StrCat("seed ", seed, ": ", cause));
    report.Set(std::to_string(seed), cause, "failed_seeds");
  }
  return report;
}

}  // namespace

Result SoakJob(const SoakRequest& request, Caller& caller) {
  constexpr double kDefaultSeconds = 10;
  CheckOutputs({request.save_path});
  const double budget = request.seconds.value_or(
      request.runs ? std::numeric_limits<double>::infinity() : kDefaultSeconds);
  caller.Start();
  const auto seconds = [start = std::chrono::steady_clock::now()] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  SoakOptions options = {.first_seed = request.seed,
                         .threads = request.threads != 0 ? request.threads : AvailableThreads()};
  if (request.runs) options.runs = *request.runs;
  std::size_t printed = 0;
  options.go_on = [&](const SoakResult& so_far) {
    while (printed < so_far.failures.size()) {
      const auto& [seed, cause] = so_far.failures[printed++];
      caller.Tell("failed", absl::StrCat(cause, "\n  repeat: stillwood soak --runs 1 --seed ", seed,
                                         request.uses_messages ? " --daemon messages" : ""));
    }
    caller.ShowProgress({so_far.runs, "runs", {}, ", " + Counted(printed, "failure")});
    return !caller.MustStop() && seconds() < budget;
  };
  const SoakRunLimits limits = {.threads = std::min(options.threads, 4),
                                .uses_messages = request.uses_messages};
  // Shared, since a stuck run outlives the soak.
  const auto record = std::make_shared<SoakRecord>();
  const SoakResult result =
      Soak(options, [=](std::uint64_t seed) { return SoakRun(seed, limits, record.get()); });

  const std::scoped_lock lock(record->mutex);
  const Report report = ReportSoak(result, *record, seconds());
  caller.Show(report);
  if (!request.save_path.empty() && !record->failed_case.empty()) {
    RaiseIfError(
        WriteWholeFile(request.save_path, [&](std::ostream& out) { out << record->failed_case; }));
  }
  if (!result.failures.empty()) return {ExitStatus::kRejected, report};
  if (!caller.MustStop() && result.runs >= request.runs.value_or(0))
    return {ExitStatus::kDone, report};
  caller.Stopped("--seconds");
  return {ExitStatus::kStopped, report};
}

}  // namespace stillwood::internal::jobs

#include "workbench/src/soak.h"

#include <algorithm>
#include <functional>
#include <iostream>
#include <limits>
#include <memory>
#include <mutex>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "catalog/src/soak_run.h"
#include "cli/src/commands/commands.h"
#include "cli/src/outputs.h"
#include "cli/src/reports/report.h"
#include "cli/src/watch.h"
#include "graph/src/threads.h"
#include "stillwood/io/whole_file.h"

namespace stillwood::cli {
namespace {

// The sum of the runs' records. Thread-safe.
class SoakRecords {
 public:
  void Add(const internal::SoakRecord& record) {
    const std::scoped_lock lock(mutex_);
    std::ranges::transform(sum_.moves_by_rule, record.moves_by_rule, sum_.moves_by_rule.begin(),
                           std::plus());
    // The shortest is the easiest to study.
    const std::string& failed = record.failed_case;
    if (!failed.empty() && (sum_.failed_case.empty() || failed.size() < sum_.failed_case.size())) {
      sum_.failed_case = failed;
    }
  }

  internal::SoakRecord sum() const {
    const std::scoped_lock lock(mutex_);
    return sum_;
  }

 private:
  mutable std::mutex mutex_;
  internal::SoakRecord sum_ = {std::vector<std::uint64_t>(internal::SoakRuleNames().size())};
};

std::string RunsAndFailures(const internal::SoakResult& result) {
  return Counted(result.runs, "run") + ", " + Counted(result.failures.size(), "failure");
}

void PrintSoakFailure(const internal::SoakFailure& failure) {
  ShowProgress("");
  std::cerr << "failed: " << failure.cause << "\n  repeat: stillwood soak --runs 1 --seed "
            << failure.seed << '\n';
}

void ReportFiredRules(const std::vector<std::uint64_t>& moves_by_rule, Report& report) {
  constexpr std::size_t kMostNamed = 5;
  std::vector<std::string> unfired;
  for (std::size_t rule = 0; rule < moves_by_rule.size(); ++rule) {
    const std::string& name = internal::SoakRuleNames()[rule];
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

void PrintSoakResult(const SoakArguments& arguments, const internal::SoakResult& result,
                     const internal::SoakRecord& record, double seconds) {
  Report report;
  report.Say("soak", absl::StrFormat("%s in %.1f s", RunsAndFailures(result), seconds));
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
  Print(report, arguments.json);
}

}  // namespace

ExitStatus SoakCommand(const SoakArguments& arguments) {
  constexpr double kDefaultSeconds = 10;
  CheckOutputs({arguments.save_path});
  const double budget = arguments.seconds.value_or(
      arguments.runs ? std::numeric_limits<double>::infinity() : kDefaultSeconds);
  Watch watch(budget);
  internal::SoakOptions options = {
      .first_seed = arguments.seed,
      .threads = arguments.threads != 0 ? arguments.threads : internal::AvailableThreads()};
  if (arguments.runs) options.runs = *arguments.runs;
  std::size_t printed = 0;
  options.go_on = [&](const internal::SoakResult& so_far) {
    while (printed < so_far.failures.size()) PrintSoakFailure(so_far.failures[printed++]);
    watch.Show([&] { return RunsAndFailures(so_far); });
    return !watch.MustStop();
  };
  const internal::SoakRunLimits limits = {.threads = std::min(options.threads, 4)};
  // Shared, since a stuck run outlives the soak.
  const auto records = std::make_shared<SoakRecords>();
  const internal::SoakResult result = internal::Soak(options, [=](std::uint64_t seed) {
    internal::SoakRecord record;
    absl::StatusOr<std::uint64_t> moves = internal::SoakRun(seed, limits, &record);
    records->Add(record);
    return moves;
  });

  const internal::SoakRecord record = records->sum();
  PrintSoakResult(arguments, result, record, watch.seconds());
  if (!arguments.save_path.empty() && !record.failed_case.empty()) {
    RaiseIfError(
        WriteWholeFile(arguments.save_path, [&](std::ostream& out) { out << record.failed_case; }));
  }
  if (!result.failures.empty()) return ExitStatus::kRejected;
  if (!Interrupted() && result.runs >= arguments.runs.value_or(0)) return ExitStatus::kDone;
  Note(Interrupted() ? "stopped by an interrupt" : "stopped by --seconds");
  return ExitStatus::kStopped;
}

}  // namespace stillwood::cli

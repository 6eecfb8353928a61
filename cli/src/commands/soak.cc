#include "workbench/src/soak.h"

#include <algorithm>
#include <iostream>
#include <limits>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "cli/src/built_in/soak_run.h"
#include "cli/src/commands/commands.h"
#include "cli/src/reports/report.h"
#include "cli/src/watch.h"
#include "graph/src/threads.h"

namespace stillwood::cli {
namespace {

std::string RunsAndFailures(const internal::SoakResult& result) {
  return Counted(result.runs, "run") + ", " + Counted(result.failures.size(), "failure");
}

void PrintSoakFailure(const internal::SoakFailure& failure) {
  ShowProgress("");
  std::cerr << "failed: " << failure.cause << "\n  repeat: stillwood soak --runs 1 --seed "
            << failure.seed << '\n';
}

void PrintSoakResult(const SoakArguments& arguments, const internal::SoakResult& result,
                     double seconds) {
  Report report;
  report.Say("soak", absl::StrFormat("%s in %.1f s", RunsAndFailures(result), seconds));
  report.Say("moves", absl::StrCat(Grouped(result.moves), ", and at most ",
                                   Grouped(result.most_moves), " in one run"));
  report.Set("runs", result.runs);
  report.Set("failures", result.failures.size());
  report.Set("moves", result.moves);
  report.Set("most_moves", result.most_moves);
  report.Set("seconds", seconds);
  for (const auto& [seed, cause] : result.failures) {
    report.Say("failed", absl::StrCat("seed ", seed, ": ", cause));
    report.Set(std::to_string(seed), cause, "failed_seeds");
  }
  Print(report, arguments.json);
}

}  // namespace

ExitStatus SoakCommand(const SoakArguments& arguments) {
  constexpr double kDefaultSeconds = 10;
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
  const internal::SoakResult result = internal::Soak(
      options, [limits](std::uint64_t seed) { return internal::SoakRun(seed, limits); });

  PrintSoakResult(arguments, result, watch.seconds());
  if (!result.failures.empty()) return ExitStatus::kRejected;
  if (!Interrupted() && result.runs >= arguments.runs.value_or(0)) return ExitStatus::kDone;
  Note(Interrupted() ? "stopped by an interrupt" : "stopped by --seconds");
  return ExitStatus::kStopped;
}

}  // namespace stillwood::cli

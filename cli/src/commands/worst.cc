#include "absl/strings/str_cat.h"
#include "cli/src/commands/commands.h"
#include "cli/src/inputs.h"
#include "cli/src/outputs.h"
#include "cli/src/reports/summary.h"
#include "graph/src/forest/forest.h"

namespace stillwood::cli {
namespace {

using internal::Ending;

void ReportWorstCase(const internal::WorstCase& worst, const WorstArguments& arguments,
                     const AnyNetwork& network, Report& report) {
  report.Set("outcome", std::string(NameOf(worst.ending)));
  report.Set("tries", worst.tries);
  report.Set("before_climbing", worst.before_climbing);
  report.Set("moves", worst.stats.moves);
  report.Set("steps", worst.stats.steps);
  report.Set("rounds", worst.stats.rounds);
  report.Say("search",
             absl::StrCat(Counted(worst.tries, "run"), "; those drawn at random took up to ",
                          Grouped(worst.before_climbing), " ",
                          std::string(NameOf(arguments.search.measure))));
  report.Say("worst run", CostOf(worst.stats));
  if (worst.ending == Ending::kIllegal)
    report.Say("violated", "it falls silent in a state that is not legal");
  if (worst.ending == Ending::kStopped) report.Say("unfinished", "it may never end");
  ReportRules(network.rule_names(), worst.stats, report);
}

}  // namespace

ExitStatus WorstCommand(const WorstArguments& arguments) {
  const internal::AnyProtocol& protocol = *arguments.protocol;
  CheckOutputs({arguments.record.trace_path, arguments.record.html_path}, {arguments.graph.path});
  const auto [file, parameters] = LoadGraph(arguments.graph, protocol, arguments.settings);
  const internal::Constants constants =
      ValueOrRaise(ConstantsFor(protocol, file.graph, arguments.search.seed, {}, parameters));
  const std::shared_ptr<AnyNetwork> network = ValueOrRaise(protocol.make(file.graph, constants));

  Watch watch(arguments.timeout);
  internal::WorstCaseOptions search = arguments.search;
  search.should_stop = watch.AsCallback();
  search.progress = [&](std::uint64_t tries, std::uint64_t most) {
    watch.Show([&] { return Counted(tries, "run") + ", the worst at " + Grouped(most); });
  };
  const internal::WorstCase worst = ValueOrRaise(FindWorstCase(protocol, *network, search));
  const bool cut_short = worst.ending == Ending::kLegal && worst.tries < search.tries;
  const ExitStatus status = cut_short ? ExitStatus::kStopped : StatusOf(worst.ending);
  if (status == ExitStatus::kStopped) watch.NoteStop("--max-moves");

  Report report;
  ReportGraph(file.graph, internal::CountComponents(file.graph), report);
  ReportSettings(SettingsToShow(protocol, file, constants), report);
  ReportWorstCase(worst, arguments, *network, report);
  Print(report, arguments.json);

  Recording recording(arguments.record);
  if (internal::RunObserver* observer = recording.Observer(protocol, file, constants)) {
    RaiseIfError(ShowWorstCase(protocol, *network, worst, *observer));
    RaiseIfError(recording.Save(&report));
  }
  return status;
}

}  // namespace stillwood::cli

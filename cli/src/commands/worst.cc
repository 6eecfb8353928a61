#include "absl/strings/str_cat.h"
#include "cli/commands.h"
#include "cli/record.h"
#include "cli/steps.h"
#include "stillwood/internal/forest.h"
#include "stillwood/internal/narrator.h"

namespace stillwood::cli {
namespace {

using internal::Ending;

Report ReportWorstCase(const internal::WorstCase& worst, const WorstArguments& arguments,
                       const Graph& graph, const AnyNetwork& network) {
  Report report;
  ReportGraph(graph, internal::CountComponents(graph), report);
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
  return report;
}

}  // namespace

ExitStatus WorstCommand(const WorstArguments& arguments) {
  const internal::Subject& subject = *arguments.subject;
  const absl::Status usable = CheckOutputs(
      {arguments.record.trace_path, arguments.record.html_path}, {arguments.graph.path});
  if (!usable.ok()) return Fail(usable);
  const absl::StatusOr<GraphFile> file = LoadGraph(arguments.graph);
  if (!file.ok()) return Fail(file.status());
  const absl::StatusOr<internal::Setting> setting =
      SettingFor(subject, file->graph, arguments.search.seed);
  if (!setting.ok()) return Fail(setting.status());
  const absl::StatusOr<std::shared_ptr<AnyNetwork>> network = subject.make(file->graph, *setting);
  if (!network.ok()) return Fail(network.status());

  Watch watch(arguments.timeout);
  internal::WorstCaseOptions search = arguments.search;
  search.should_stop = watch.AsCallback();
  search.progress = [&](std::uint64_t tries, std::uint64_t most) {
    watch.Show([&] { return Counted(tries, "run") + ", the worst at " + Grouped(most); });
  };
  const absl::StatusOr<internal::WorstCase> worst = FindWorstCase(subject, **network, search);
  if (!worst.ok()) return Fail(worst.status());
  ShowProgress("");
  const bool cut_short = worst->ending == Ending::kLegal && worst->tries < search.tries;
  const ExitStatus status = cut_short ? ExitStatus::kStopped : StatusOf(worst->ending);
  if (status == ExitStatus::kStopped) watch.NoteStop("--max-moves");
  const Report report = ReportWorstCase(*worst, arguments, file->graph, **network);
  report.Print(arguments.json);

  return Recorded(arguments.record, [&](internal::Audience& audience) {
    if (audience.empty()) return status;
    internal::Narrator narrator(subject, *file, *setting, audience);
    const absl::Status shown = ShowWorstCase(subject, **network, *worst, narrator);
    if (!shown.ok()) return Fail(shown);
    audience.Close(report.lines());
    return status;
  });
}

}  // namespace stillwood::cli

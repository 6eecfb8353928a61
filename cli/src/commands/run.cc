#include <algorithm>

#include "cli/commands.h"
#include "cli/record.h"
#include "cli/steps.h"
#include "stillwood/internal/forest.h"
#include "stillwood/internal/narrator.h"
#include "stillwood/internal/registers_file.h"
#include "stillwood/io/whole_file.h"

namespace stillwood::cli {
namespace {

using internal::SubjectRun;

// A legal run's tree stays as it is. Any other may have left pieces, which are joined.
Tree TreeLeftBy(const SubjectRun& run) {
  const Graph& graph = run.trial.aftermath.graph();
  if (!run.legal) return internal::CompleteToSpanningForest(graph, run.tree->parent);
  Tree tree = *run.tree;
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (!graph.HasEdge(v, tree.parent[v])) tree.parent[v] = kNoNode;
  }
  return tree;
}

std::optional<int> LongestLabelIn(const AnyNetwork& network, const internal::Subject& subject) {
  if (!subject.label_bits) return std::nullopt;
  int longest = 0;
  for (Node v = 0; v < network.node_count(); ++v) {
    longest = std::max(longest, subject.label_bits(network, v));
  }
  return longest;
}

ExitStatus ConcludeRun(const RunArguments& arguments, const Trial& trial, const SubjectRun& run,
                       internal::Audience& audience) {
  const Graph& graph = trial.final_file().graph;
  Report report;
  ReportGraph(graph, internal::CountComponents(graph), report);
  const Tree tree = run.tree ? TreeLeftBy(run) : Tree();
  ReportState(run.legal, run.tree ? std::optional(internal::DegreeOf(tree)) : std::nullopt,
              LongestLabelIn(*run.network, *arguments.subject), report);
  ReportTrial(run.trial.stats, run.trial.stats.run.seconds, report,
              run.trial.stopped ? "stopped" : "legal");
  ReportRules(run.network->rule_names(), run.trial.stats.run, report);
  audience.Close(report.lines());

  const ExitStatus status = FinishTrial(arguments, trial, tree, report, StatusOf(run.ending()));
  if (arguments.registers_path.empty()) return status;
  const absl::Status written = WriteWholeFile(arguments.registers_path, [&](std::ostream& out) {
    internal::WriteRegistersCsv(out, trial.file.names, *run.network);
  });
  return written.ok() ? status : Fail(written);
}

}  // namespace

ExitStatus RunCommand(const RunArguments& arguments) {
  const internal::Subject& subject = *arguments.subject;
  if (absl::Status usable = CheckRunFlags(arguments); !usable.ok()) return Fail(usable);
  const absl::StatusOr<Trial> trial = PrepareTrial(arguments);
  if (!trial.ok()) return Fail(trial.status());
  const absl::StatusOr<std::optional<Tree>> goal = LoadForest(arguments.to_path, trial->file);
  if (!goal.ok()) return Fail(goal.status());
  const absl::StatusOr<internal::Setting> setting =
      SettingFor(subject, trial->file.graph, trial->options.seed, *goal);
  if (!setting.ok()) return Fail(setting.status());

  return Recorded(arguments.record, [&](internal::Audience& audience) {
    internal::Narrator narrator(subject, trial->file, *setting, audience);
    const absl::StatusOr<SubjectRun> run =
        RunSubject(subject, trial->file.graph, *setting, trial->options,
                   audience.empty() ? nullptr : &narrator);
    return run.ok() ? ConcludeRun(arguments, *trial, *run, audience) : Fail(run.status());
  });
}

}  // namespace stillwood::cli

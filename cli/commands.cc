#include "cli/commands.h"

#include <algorithm>
#include <iostream>

#include "absl/strings/str_cat.h"
#include "cli/steps.h"
#include "stillwood/generate.h"
#include "stillwood/internal/forest.h"
#include "stillwood/internal/layers.h"
#include "stillwood/internal/run_trial.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::cli {
namespace {

void ReportRules(const internal::LayerResult& result, Report& report) {
  const char* label = "rules";
  for (std::size_t rule = 0; rule < result.rule_names.size(); ++rule) {
    const std::uint64_t moves = result.stats.run.moves_by_rule[rule];
    report.Set(result.rule_names[rule], moves, "moves_by_rule");
    if (moves == 0) continue;
    report.Say(std::exchange(label, ""), result.rule_names[rule] + " " + Grouped(moves));
  }
}

}  // namespace

ExitStatus MdstCommand(const MdstArguments& arguments) {
  const absl::StatusOr<Trial> trial = PrepareTrial(arguments);
  if (!trial.ok()) return Fail(trial.status());
  const absl::StatusOr<MdstResult> result =
      MinimumDegreeTree(trial->file.graph, arguments.algorithm, trial->options);
  if (!result.ok()) return Fail(result.status());

  Report report;
  ReportGraph(trial->final_file().graph, result->components, report);
  ReportDegree(result->degree, result->certificate, report);
  ReportTrial(result->protocol, result->seconds, report);
  return FinishTrial(arguments, trial->final_file(), result->tree, report,
                     result->certificate ? ExitStatus::kDone : ExitStatus::kStopped);
}

ExitStatus RunCommand(const RunArguments& arguments) {
  const absl::StatusOr<Trial> trial = PrepareTrial(arguments);
  if (!trial.ok()) return Fail(trial.status());
  const absl::StatusOr<std::optional<Tree>> goal = LoadForest(arguments.to_path, trial->file);
  if (!goal.ok()) return Fail(goal.status());
  const absl::StatusOr<internal::LayerResult> result =
      internal::RunLayer(arguments.protocol, trial->file.graph, trial->options, *goal);
  if (!result.ok()) return Fail(result.status());

  const Graph& graph = trial->final_file().graph;
  // A legal run's tree stays as it is; a stopped one may have left pieces.
  const Tree tree = internal::CompleteToSpanningForest(graph, result->tree.parent);
  const Node degree = internal::DegreeOf(tree);
  Report report;
  ReportGraph(graph, static_cast<Node>(std::ranges::count(tree.parent, kNoNode)), report);
  report.Set("degree", degree);
  report.Set("legal", result->legal);
  report.Say("tree", absl::StrCat("degree ", Grouped(degree), ", which the local verifiers ",
                                  result->legal ? "accept" : "do not accept"));
  if (result->longest_label) {
    report.Set("longest_label", *result->longest_label);
    report.Say("labels", absl::StrCat("up to ", *result->longest_label, " bits of codes"));
  }
  ReportTrial(result->stats, result->stats.run.seconds, report);
  ReportRules(*result, report);
  const ExitStatus at_silence = result->legal ? ExitStatus::kDone : ExitStatus::kRejected;
  return FinishTrial(arguments, trial->final_file(), tree, report,
                     result->stats.run.silent ? at_silence : ExitStatus::kStopped);
}

ExitStatus VerifyCommand(const VerifyArguments& arguments) {
  const absl::StatusOr<GraphFile> file = LoadGraph(arguments.graph);
  if (!file.ok()) return Fail(file.status());
  const absl::StatusOr<Tree> tree = ReadTree(arguments.tree_path, *file);
  if (!tree.ok() && !absl::IsFailedPrecondition(tree.status())) return Fail(tree.status());
  const absl::StatusOr<Certificate> certificate =
      tree.ok() ? Verify(file->graph, *tree, NamerOf(*file)) : tree.status();

  Report report;
  report.Set("accepted", certificate.ok());
  if (certificate.ok()) {
    report.Say("accepted", "an FR-tree of each component");
    ReportGraph(file->graph, certificate->components, report);
    ReportDegree(certificate->degree, *certificate, report);
  } else {
    const std::string reason(certificate.status().message());
    report.Say("rejected", reason);
    report.Set("reason", reason);
  }
  report.Print(arguments.json);
  return certificate.ok() ? ExitStatus::kDone : ExitStatus::kRejected;
}

ExitStatus GenerateCommand(const GenerateArguments& arguments) {
  const absl::StatusOr<Graph> graph = Generate(arguments.family, arguments.nodes, arguments.seed);
  if (!graph.ok()) return Fail(graph.status());
  // An edge list can name a lone node only by a loop.
  if (graph->edge_count() == 0) std::cout << "0 0\n";
  std::string lines;
  for (Node u = 0; u < graph->node_count() && std::cout; ++u) {
    lines.clear();
    for (const Node v : graph->neighbors(u)) {
      if (u < v) absl::StrAppend(&lines, u, " ", v, "\n");
    }
    std::cout << lines;
  }
  return ExitStatus::kDone;
}

}  // namespace stillwood::cli

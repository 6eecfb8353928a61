// `mdst --mpi` and `run --mpi`. They report what mdst_command.cc and run_command.cc do.
#include <algorithm>

#include "absl/strings/str_cat.h"
#include "cli/launch.h"
#include "cli/mpi_job.h"
#include "cli/steps.h"
#include "stillwood/internal/mpi/spread_forest.h"
#include "stillwood/internal/mpi/spread_tree_file.h"
#include "stillwood/internal/mpi/spread_verify.h"
#include "stillwood/internal/rank_commands.h"
#include "stillwood/internal/registers_file.h"
#include "stillwood/io/whole_file.h"

namespace stillwood::cli {
namespace {

namespace mpi = internal::mpi;
using internal::Audience;
using internal::Subject;

ExitStatus ConcludeMdstOnRank(const MpiJob& job, Audience& audience) {
  const mpi::SpreadGraph& graph = job.final_file().graph;
  Tree tree = job.LastTree(/*with_marks=*/!job.trial().stopped);
  std::optional<Certificate> certificate;
  if (job.trial().stopped) {
    tree.parent = CompleteForest(graph, tree.parent);
  } else {
    const absl::StatusOr<Certificate> verdict = VerifySpread(graph, tree);
    if (!verdict.ok()) {
      mpi::Raise(absl::InternalError(absl::StrCat(
          "the verifier rejects our own tree, which is a bug: ", verdict.status().message())));
    }
    certificate = *verdict;
  }
  Report report;
  job.ReportGraphOf(tree.parent, report);
  ReportDegree(job.DegreeOf(tree.parent), certificate, report);
  ReportTrial(job.trial().stats, job.seconds(), report);
  job.Finish(std::move(report), tree, audience);
  return certificate ? ExitStatus::kDone : ExitStatus::kStopped;
}

ExitStatus MdstOnRank(const mpi::World& world, const MdstArguments& arguments,
                      std::span<const Subject> subjects) {
  if (arguments.algorithm == Algorithm::kSequential) {
    mpi::Raise(absl::InvalidArgumentError(
        "--algorithm sequential does not go with --mpi: it is a solver for one thread"));
  }
  MpiJob job(world, arguments);
  const char* const name = arguments.algorithm == Algorithm::kStepwise ? "stepwise" : "batch";
  return job.Run(*std::ranges::find(subjects, name, &Subject::name), {},
                 [&](Audience& audience) { return ConcludeMdstOnRank(job, audience); });
}

std::vector<Node> GoalOf(const RunArguments& arguments, const mpi::SpreadFile& file) {
  if (!arguments.subject->takes_goal) return {};
  return arguments.to_path.empty() ? DrawGoal(file.graph, arguments.trial.seed)
                                   : ReadSpreadForest(arguments.to_path, file);
}

void WriteGatheredRegisters(const std::string& path, const MpiJob& job) {
  const GraphFile file = GatherFile(job.file());
  const AnyNetwork network = job.network().shard().Gather();
  if (!job.file().graph.world().leads()) return;
  mpi::RaiseIfError(WriteWholeFile(
      path, [&](std::ostream& out) { internal::WriteRegistersCsv(out, file.names, network); }));
}

ExitStatus ConcludeRunOnRank(const RunArguments& arguments, const MpiJob& job, Audience& audience) {
  const Subject& subject = *arguments.subject;
  const mpi::SpreadGraph& graph = job.final_file().graph;
  const mpi::SpreadTrial& trial = job.trial();
  const bool legal = job.network().IsLegal();
  // A legal run's tree stays as it is. Any other may have left pieces, which are joined.
  Tree tree = job.LastTree(/*with_marks=*/false);
  const std::vector<Node> forest = CompleteForest(graph, tree.parent);
  if (!legal) tree.parent = forest;
  for (std::size_t i = 0; i < tree.parent.size(); ++i) {
    if (!graph.HasNeighbor(i, tree.parent[i])) tree.parent[i] = kNoNode;
  }

  Report report;
  job.ReportGraphOf(forest, report);
  ReportState(legal, subject.keeps_tree ? std::optional(job.DegreeOf(tree.parent)) : std::nullopt,
              subject.label_bits ? std::optional(job.network().LongestLabel()) : std::nullopt,
              report);
  ReportTrial(trial.stats, job.seconds(), report, trial.stopped ? "stopped" : "legal");
  ReportRules(job.network().shard().network().rule_names(), trial.stats.run, report);
  job.Finish(std::move(report), tree, audience);
  if (!arguments.registers_path.empty()) WriteGatheredRegisters(arguments.registers_path, job);
  return StatusOf(internal::EndingOf(trial.stopped, legal));
}

ExitStatus RunOnRank(const mpi::World& world, const RunArguments& arguments) {
  const Subject& subject = *arguments.subject;
  mpi::RaiseIfError(CheckRunFlags(arguments));
  MpiJob job(world, arguments);
  if (subject.knows == internal::Knowledge::kGraph) {
    job.Note("every rank holds the constants of all nodes of " + subject.name);
  }
  if (subject.whole_is_legal) job.Note("rank 0 gathers the network to tell whether it is legal");
  return job.Run(subject, GoalOf(arguments, job.file()),
                 [&](Audience& audience) { return ConcludeRunOnRank(arguments, job, audience); });
}

}  // namespace
}  // namespace stillwood::cli

const stillwood::internal::RankCommands stillwood::internal::mpi_commands = {
    .mdst =
        [](const cli::MdstArguments& arguments, std::span<const Subject> subjects) {
          return cli::OnAllRanks(
              [&](const mpi::World& world) { return cli::MdstOnRank(world, arguments, subjects); });
        },
    .run =
        [](const cli::RunArguments& arguments) {
          return cli::OnAllRanks(
              [&](const mpi::World& world) { return cli::RunOnRank(world, arguments); });
        }};

// `mdst --mpi` and `run --mpi`. They report what commands/mdst.cc and commands/run.cc do.
#include <algorithm>

#include "absl/strings/str_cat.h"
#include "cli/src/inputs.h"
#include "cli/src/launch.h"
#include "cli/src/mpi/mpi_job.h"
#include "cli/src/outputs.h"
#include "cli/src/reports/summary.h"
#include "cluster/src/files/distributed_tree_file.h"
#include "cluster/src/graph/distributed_forest.h"
#include "cluster/src/graph/distributed_verify.h"
#include "solver/src/verify_bound.h"
#include "stillwood/internal/rank_commands.h"

namespace stillwood::cli {
namespace {

namespace mpi = internal::mpi;
using internal::AnyProtocol;

// The stronger bounds need the whole graph in one place, so only a small one gets them. Rank 0 has
// the answer, and every rank its own marks.
std::pair<BoundReason, std::string> StrengthenBound(const mpi::DistributedFile& file, Tree& tree,
                                                    Certificate& certificate) {
  constexpr std::uint64_t kMostGathered = 1'000'000;
  if (file.graph.node_count() + file.graph.edge_count() > kMostGathered) {
    return {BoundReason::kMarks, "the marks show it; verify also tries the other bounds"};
  }
  const mpi::World& world = file.graph.world();
  const GraphFile whole = GatherFile(file);
  std::vector<std::uint8_t> marks =
      GatherToRoot(world, std::vector<std::uint8_t>(tree.bad.begin(), tree.bad.end()));
  Tree gathered = {GatherToRoot(world, tree.parent), {marks.begin(), marks.end()}};
  BoundProof proof;
  if (world.is_root())
    certificate = ValueOrRaise(internal::TightenAndVerify(whole.graph, gathered, proof));
  marks.assign(gathered.bad.begin(), gathered.bad.end());
  marks = file.graph.distribution().Scatter(marks);
  tree.bad.assign(marks.begin(), marks.end());
  return {proof.reason, DescribeBound(proof, LabelsOf(whole))};
}

ExitStatus MdstOnRank(const mpi::World& world, const MdstArguments& arguments,
                      std::span<const AnyProtocol> protocols) {
  if (arguments.algorithm == Algorithm::kSequential || arguments.algorithm == Algorithm::kExact) {
    Refuse(absl::StrCat("--algorithm ",
                        arguments.algorithm == Algorithm::kExact ? "exact" : "sequential",
                        " does not go with --mpi: it is a solver for one thread"));
  }
  MpiJob job(world, arguments);

  job.Run(*std::ranges::find(protocols, arguments.protocol_name(), &AnyProtocol::name));
  const mpi::DistributedGraph& graph = job.final_file().graph;
  Tree tree = job.LastTree(/*with_marks=*/!job.trial().stopped);
  std::optional<Certificate> certificate;
  std::pair<BoundReason, std::string> reason;
  if (job.trial().stopped) {
    tree.parent = CompleteForest(graph, tree.parent);
  } else {
    const absl::StatusOr<Certificate> verdict = VerifyDistributed(graph, tree);
    if (!verdict.ok()) {
      Raise(absl::InternalError(absl::StrCat("the verifier rejects our own tree, which is a bug: ",
                                             verdict.status().message())));
    }
    reason = StrengthenBound(job.final_file(), tree, certificate.emplace(*verdict));
  }

  Report report;
  job.ReportGraphOf(tree.parent, report);
  ReportDegree(job.DegreeOf(tree.parent), certificate, reason.first, reason.second, report);
  ReportOpenQuestion(certificate, report);
  ReportTrial(job.trial().stats, job.seconds(), report);
  job.Finish(std::move(report), tree);
  return certificate ? ExitStatus::kDone : ExitStatus::kStopped;
}

std::vector<Node> GoalOf(const RunArguments& arguments, const mpi::DistributedFile& file) {
  if (!arguments.protocol->takes_goal) return {};
  return arguments.to_path.empty() ? DrawGoal(file.graph, arguments.trial.seed)
                                   : ReadDistributedForest(arguments.to_path, file);
}

void WriteGatheredRegisters(const std::string& path, const MpiJob& job) {
  const GraphFile file = GatherFile(job.file());
  const AnyNetwork network = job.network().shard().Gather();
  if (job.file().graph.world().is_root()) RaiseIfError(SaveRegisters(path, file, network));
}

ExitStatus RunOnRank(const mpi::World& world, const RunArguments& arguments) {
  const AnyProtocol& protocol = *arguments.protocol;
  CheckRunFlags(arguments);
  if (world.is_root()) CheckOutputs(arguments, arguments.to_path);
  MpiJob job(world, arguments);
  if (protocol.knows == internal::Knowledge::kGraph) {
    job.Note("every rank holds the constants of all nodes of " + protocol.name);
  }
  if (protocol.whole_is_legal) job.Note("rank 0 gathers the network to tell whether it is legal");

  job.Run(protocol, GoalOf(arguments, job.file()));
  const mpi::DistributedGraph& graph = job.final_file().graph;
  const mpi::DistributedTrial& trial = job.trial();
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
  job.ReportSettingsOf(protocol, report);
  ReportState(legal, protocol.keeps_tree ? std::optional(job.DegreeOf(tree.parent)) : std::nullopt,
              protocol.label_bits ? std::optional(job.network().LongestLabel()) : std::nullopt,
              report);
  ReportTrial(trial.stats, job.seconds(), report, trial.stopped ? "stopped" : "legal");
  ReportRules(job.network().shard().network().rule_names(), trial.stats.run, report);
  job.Finish(std::move(report), tree);
  if (!arguments.registers_path.empty()) WriteGatheredRegisters(arguments.registers_path, job);
  return StatusOf(internal::EndingOf(trial.stopped, legal));
}

}  // namespace
}  // namespace stillwood::cli

const stillwood::internal::RankCommands stillwood::internal::mpi_commands = {
    .mdst =
        [](const cli::MdstArguments& arguments, std::span<const AnyProtocol> protocols) {
          return cli::OnAllRanks(arguments, [&](const mpi::World& world) {
            return cli::MdstOnRank(world, arguments, protocols);
          });
        },
    .run =
        [](const cli::RunArguments& arguments) {
          return cli::OnAllRanks(
              arguments, [&](const mpi::World& world) { return cli::RunOnRank(world, arguments); });
        }};

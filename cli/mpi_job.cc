#include "cli/mpi_job.h"

#include <algorithm>
#include <iostream>

#include "absl/strings/str_cat.h"
#include "cli/record.h"
#include "cli/steps.h"
#include "stillwood/internal/mpi/spread_forest.h"
#include "stillwood/internal/mpi/spread_tree_file.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::cli {
namespace {

namespace mpi = internal::mpi;

mpi::SpreadFile CheckFlagsAndRead(const mpi::World& world, const TrialArguments& arguments) {
  if (arguments.trial.daemon != Daemon::kConcurrent) {
    RefuseWithMpi("--daemon", "the ranks make their own schedule");
  }
  if (!arguments.events_path.empty()) {
    RefuseWithMpi("--events", "a partitioned graph cannot change, though --faults works");
  }
  if (!arguments.record.trace_path.empty() || !arguments.record.html_path.empty()) {
    RefuseWithMpi(arguments.record.trace_path.empty() ? "--html" : "--trace",
                  "a run is recorded on one machine");
  }
  if (arguments.trial.random_start && !arguments.from_path.empty()) {
    mpi::Raise(absl::InvalidArgumentError("a start is either random or a given tree, not both"));
  }
  if (world.leads() && !arguments.tree_path.empty()) {
    mpi::RaiseIfError(CheckTreePath(arguments.tree_path));
    mpi::RaiseIfError(
        CheckOutputs({arguments.tree_path}, {arguments.graph.path, arguments.parts_path}));
  }
  return ReadSpreadGraph(world, arguments.graph.path, arguments.graph.read);
}

}  // namespace

ExitStatus OnAllRanks(absl::FunctionRef<ExitStatus(const mpi::World&)> command) {
  const mpi::World world;
  ExitStatus status = ExitStatus::kDone;
  const absl::Status error = world.Together([&] { status = command(world); });
  if (!error.ok() && world.leads()) status = Fail(error);
  // Once any rank has left with a status, mpirun may end the others.
  std::cout.flush();
  return static_cast<ExitStatus>(world.Max(world.leads() ? static_cast<std::uint8_t>(status) : 0));
}

void RefuseWithMpi(const std::string& flag, const std::string& why) {
  mpi::Raise(absl::InvalidArgumentError(flag + " does not go with --mpi: " + why));
}

MpiJob::MpiJob(const mpi::World& world, const TrialArguments& arguments)
    : world_(world),
      arguments_(arguments),
      file_(CheckFlagsAndRead(world, arguments)),
      options_(arguments.trial) {
  // From the first note on, Ctrl-C on any rank still leads to a tree.
  DeferInterrupts();
  world.RollCall();
  for (const std::string& note : file_.notes) Note(note);
  if (!arguments.tree_path.empty() && !IsStreamed(arguments.tree_path, file_)) {
    if (!file_.whole)
      Note("rank 0 gathers the graph to write the tree; a .csv file needs no such room");
    const Graph whole = file_.graph.Gather();
    if (world.leads()) mpi::RaiseIfError(CheckTreePath(arguments.tree_path, whole));
  }
  if (!arguments.parts_path.empty()) owners_ = ReadParts(homes(), arguments.parts_path);
  if (!arguments.from_path.empty()) options_.from = {ReadSpreadForest(arguments.from_path, file_)};
}

void MpiJob::Note(const std::string& text) const {
  if (world_.leads()) cli::Note(text);
}

void MpiJob::Run(const internal::Subject& subject, const std::vector<Node>& goal) {
  world_.RollCall();
  const Watch watch(arguments_.timeout);
  options_.should_stop = watch.AsCallback();
  if (arguments_.parts_path.empty()) owners_ = Partition(file_.graph);
  network_.emplace(subject, file_.graph, owners_, goal);
  seconds_ = watch.seconds();
  trial_ = network_->Run(options_);
  seconds_ += trial_.stats.run.seconds;
  if (!trial_.stopped) return;
  // Any one rank may have had the signal, or seen the time run out.
  const char* const limit = world_.Any(watch.MustStop()) ? "--timeout" : "--max-moves";
  Note(absl::StrCat("stopped by ", world_.Any(Interrupted()) ? "an interrupt" : limit));
}

void MpiJob::ReportGraphOf(const std::vector<Node>& forest, Report& report) const {
  const auto roots = static_cast<std::uint64_t>(std::ranges::count(forest, kNoNode));
  ReportGraph(file_.graph.node_count(), file_.graph.edge_count(),
              static_cast<Node>(world_.Sum(roots)), report);
}

Node MpiJob::DegreeOf(const std::vector<Node>& parents) const {
  const std::vector<Node> degrees = TreeDegrees(homes(), parents);
  return static_cast<Node>(world_.Max(degrees.empty() ? 0 : std::ranges::max(degrees)));
}

void MpiJob::Finish(Report report, const Tree& tree) const {
  const std::uint64_t cut = network_->shard().cut();
  report.Set("ranks", world_.size());
  report.Set("cut", cut);
  report.Set("exchanges", trial_.traffic.exchanges);
  report.Set("bytes", trial_.traffic.bytes);
  report.Say("ranks", absl::StrCat(Grouped(world_.size()), ", with ", Counted(cut, "edge"),
                                   " cut; ", Counted(trial_.traffic.exchanges, "exchange"), " of ",
                                   Counted(trial_.traffic.bytes, "byte"), " in all"));
  // The figures of a long run are worth having even if the disk is full.
  if (world_.leads()) report.Print(arguments_.json);
  std::cout.flush();
  if (!arguments_.tree_path.empty()) WriteSpreadTree(arguments_.tree_path, file_, tree);
}

}  // namespace stillwood::cli

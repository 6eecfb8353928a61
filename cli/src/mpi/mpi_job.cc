#include "cli/src/mpi/mpi_job.h"

#include <algorithm>
#include <iostream>
#include <utility>

#include "absl/strings/str_cat.h"
#include "cli/src/inputs.h"
#include "cli/src/launch.h"
#include "cli/src/outputs.h"
#include "cli/src/reports/summary.h"
#include "cluster/src/engine/lockstep.h"
#include "cluster/src/files/distributed_tree_file.h"
#include "cluster/src/graph/distributed_forest.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::cli {
namespace {

namespace mpi = internal::mpi;

void CheckWorld(const mpi::World& world) {
  const std::optional<Launcher> launcher = FindLauncher();
  if (launcher && !std::cmp_equal(launcher->ranks, world.size())) {
    Refuse(absl::StrCat("the launcher started ", launcher->ranks, " ranks (", launcher->variable,
                        "), but MPI joined ", world.size(),
                        "; use the launcher of the MPI that this program was built with"));
  }
  if (!world.allows_threads())
    Refuse("this MPI library allows no threads; it must provide MPI_THREAD_FUNNELED");
  if (!world.watches_links() && world.is_root())
    Note("this MPI library lacks MPI_THREAD_MULTIPLE, so a lost link will go unnoticed");
}

internal::ParameterValues Broadcast(const mpi::World& world, const internal::AnyProtocol& protocol,
                                    internal::ParameterValues values) {
  const auto share = [&](auto& by_name, const std::string& name) {
    if (world.Any(by_name.contains(name)))
      by_name[name] = world.Broadcast(std::move(by_name[name]));
  };
  for (const internal::Parameter& parameter : protocol.parameters) {
    share(values.settings, parameter.name);
    share(values.of_edges, parameter.name);
    share(values.of_nodes, parameter.name);
  }
  return values;
}

}  // namespace

ExitStatus OnAllRanks(const TrialArguments& arguments,
                      absl::FunctionRef<ExitStatus(const mpi::World&)> command) {
  const mpi::World world(arguments.link_timeout);
  ExitStatus status = ExitStatus::kDone;
  const absl::Status error = world.Together([&] {
    CheckWorld(world);
    status = command(world);
  });
  if (!error.ok() && world.is_root()) status = Fail(error);
  // Once any rank has left with a status, mpirun may end the others.
  std::cout.flush();
  return static_cast<ExitStatus>(
      world.Max(world.is_root() ? static_cast<std::uint8_t>(status) : 0));
}

MpiJob::MpiJob(const mpi::World& world, const TrialArguments& arguments)
    : world_(world), arguments_(arguments), file_(CheckFlagsAndRead()), options_(arguments.trial) {
  // From the first note on, Ctrl-C on any rank still leads to a tree.
  DeferInterrupts();
  world.AgreeOnErrors();
  for (const std::string& note : file_.notes) Note(note);
  if (!arguments.events_path.empty()) {
    if (!file_.whole) Note("rank 0 gathers the graph to follow the events");
    events_ = ReadDistributedEvents(arguments.events_path, file_);
    CheckEventsSuitOutputs(arguments, events_->bursts);
    for (const std::string& note : events_->after.notes) Note(note);
    options_.events = events_->bursts;
  }
  CheckTreeFits();
  if (!arguments.parts_path.empty())
    owners_ = ReadParts(file_.graph.distribution(), arguments.parts_path);
  if (!arguments.from_path.empty())
    options_.from = {ReadDistributedForest(arguments.from_path, file_)};
}

mpi::DistributedFile MpiJob::CheckFlagsAndRead() {
  mpi::CheckDaemonOnRanks(arguments_.trial.daemon);
  if (world_.is_root()) CheckOutputs(arguments_);
  const auto& [path, options] = arguments_.graph;
  const internal::AnyProtocol* const protocol = arguments_.protocol;
  if (protocol == nullptr || (protocol->parameters.empty() && arguments_.settings.empty())) {
    return ReadDistributedGraph(world_, path, options);
  }
  internal::ProtocolInput input;
  if (world_.is_root()) {
    input = ValueOrRaise(ReadProtocolInput(path, options, *protocol, arguments_.settings));
  }
  std::vector<std::string> notes = std::move(input.file.notes);
  notes.emplace_back("rank 0 reads the graph alone, for the protocol's parameters");
  parameters_ = Broadcast(world_, *protocol, std::move(input.parameters));
  mpi::DistributedFile file = ScatterFile(world_, std::move(input.file));
  file.notes = std::move(notes);
  return file;
}

internal::Registers MpiJob::ReadStart(const internal::AnyProtocol& protocol,
                                      const internal::Constants& constants) const {
  if (arguments_.start_path.empty()) return {};
  Note("every rank holds all registers of the start");
  const GraphFile whole = GatherFile(file_);
  return world_.Broadcast(world_.is_root()
                              ? LoadRegisters(arguments_.start_path, whole, protocol, constants)
                              : internal::Registers());
}

void MpiJob::CheckTreeFits() const {
  const std::string& path = arguments_.tree_path;
  if (path.empty() || IsStreamed(path, final_file())) return;
  if (!final_file().whole) {
    Note("rank 0 gathers the graph to write the tree; a .csv file needs no such room");
  }
  const Graph whole = final_file().graph.Gather();
  if (world_.is_root()) RaiseIfError(CheckTreePath(path, whole));
}

void MpiJob::Note(const std::string& text) const {
  if (world_.is_root()) cli::Note(text);
}

internal::RunObserver* MpiJob::StartRecording(const internal::AnyProtocol& protocol,
                                              const internal::Constants& constants) {
  if (arguments_.record.trace_path.empty() && arguments_.record.html_path.empty()) return nullptr;
  Note("rank 0 holds the whole network, and repeats each move to record it");
  whole_ = GatherFile(file_);
  if (!world_.is_root()) return nullptr;
  recording_.emplace(arguments_.record);
  if (!events_) return recording_->Observer(protocol, whole_, constants);
  return recording_->Observer(protocol, whole_, constants, events_->bursts, events_->new_names);
}

void MpiJob::Run(const internal::AnyProtocol& protocol, const std::vector<Node>& goal) {
  const internal::Constants constants = {
      file_.graph.node_count(), {GatherToRoot(world_, goal)}, parameters_};
  const internal::RunPlan plan = {ReadStart(protocol, constants), arguments_.past_legal};
  internal::RunObserver* const observer = StartRecording(protocol, constants);
  RaiseIfError(CheckRunPlan(plan, options_));
  RaiseIfError(CheckTakesEvents(protocol, options_.events));
  RaiseIfError(internal::CheckTrial(
      file_.graph.node_count(),
      {.takes_tree = protocol.takes_tree, .observer = observer, .start = plan.start}, options_));
  world_.AgreeOnErrors();
  const Watch watch(arguments_.timeout);
  options_.should_stop = watch.AsCallback();
  if (arguments_.parts_path.empty()) owners_ = Partition(file_.graph);
  network_.emplace(protocol, file_.graph, owners_, goal, parameters_);
  seconds_ = watch.seconds();
  trial_ = network_->Run(options_, observer, plan);
  seconds_ += trial_.stats.run.seconds;
  if (!trial_.stopped) return;
  // Any one rank may have had the signal, or seen the time run out.
  const char* const limit = world_.Any(watch.MustStop()) ? "--timeout" : "--max-moves";
  Note(absl::StrCat("stopped by ", world_.Any(Interrupted()) ? "an interrupt" : limit));
}

Tree MpiJob::LastTree(bool with_marks) const {
  Tree tree = {ParentsByHome(network_->shard())};
  if (with_marks) tree.bad = network_->BadMarks();
  return events_ ? events_->Renumber(tree) : tree;
}

void MpiJob::ReportSettingsOf(const internal::AnyProtocol& protocol, Report& report) const {
  if (!world_.is_root() || !file_.whole) return;
  ReportSettings(
      SettingsToShow(protocol, *file_.whole, {file_.graph.node_count(), {}, parameters_}), report);
}

void MpiJob::ReportGraphOf(const std::vector<Node>& forest, Report& report) const {
  const auto roots = static_cast<std::uint64_t>(std::ranges::count(forest, kNoNode));
  const mpi::DistributedGraph& graph = final_file().graph;
  ReportGraph(graph.node_count(), graph.edge_count(), static_cast<Node>(world_.Sum(roots)), report);
}

Node MpiJob::DegreeOf(const std::vector<Node>& parents) const {
  const std::vector<Node> degrees = TreeDegrees(final_file().graph.distribution(), parents);
  return static_cast<Node>(world_.Max(degrees.empty() ? 0 : std::ranges::max(degrees)));
}

void MpiJob::Finish(Report report, const Tree& tree) {
  const std::uint64_t cut = network_->shard().cut();
  report.Set("ranks", world_.size());
  report.Set("cut", cut);
  report.Set("exchanges", trial_.traffic.exchanges);
  report.Set("bytes", trial_.traffic.bytes);
  report.Say("ranks", absl::StrCat(Grouped(world_.size()), ", with ", Counted(cut, "edge"),
                                   " cut; ", Counted(trial_.traffic.exchanges, "exchange"), " of ",
                                   Counted(trial_.traffic.bytes, "byte"), " in all"));
  if (world_.is_root()) Print(report, arguments_.json);
  std::cout.flush();
  if (!arguments_.tree_path.empty()) WriteDistributedTree(arguments_.tree_path, final_file(), tree);
  // No trace is left if any rank has failed.
  world_.AgreeOnErrors();
  if (recording_) RaiseIfError(recording_->Save(&report));
}

}  // namespace stillwood::cli

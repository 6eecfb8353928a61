#include "jobs/src/mpi/rank_site.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "absl/strings/str_cat.h"
#include "cluster/src/engine/distributed_network.h"
#include "cluster/src/engine/lockstep.h"
#include "cluster/src/files/distributed_events.h"
#include "cluster/src/files/distributed_tree_file.h"
#include "cluster/src/graph/distributed_forest.h"
#include "cluster/src/graph/distributed_verify.h"
#include "cluster/src/graph/pointer_jumping.h"
#include "graph/src/forest/unrooted_forest.h"
#include "jobs/src/files/inputs.h"
#include "jobs/src/files/outputs.h"
#include "runtime/src/run_options.h"
#include "solver/src/problem.h"
#include "solver/src/verify_bound.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::internal::jobs {
namespace {

ParameterValues Broadcast(const mpi::World& world, const AnyProtocol& protocol,
                          ParameterValues values) {
  const auto share = [&](auto& by_name, const std::string& name) {
    if (world.Any(by_name.contains(name)))
      by_name[name] = world.Broadcast(std::move(by_name[name]));
  };
  for (const Parameter& parameter : protocol.parameters) {
    share(values.settings, parameter.name);
    share(values.of_edges, parameter.name);
    share(values.of_nodes, parameter.name);
  }
  return values;
}

TreeOptions Broadcast(const mpi::World& world, TreeOptions wanted) {
  // Each cap after its node. kNoNode stands for all nodes.
  std::vector<Node> caps;
  if (wanted.max_degree) caps = {kNoNode, *wanted.max_degree};
  for (const auto& [v, cap] : wanted.caps) caps.insert(caps.end(), {v, cap});
  caps = world.Broadcast(std::move(caps));
  wanted.root = world.Broadcast(std::move(wanted.root));
  for (std::size_t i = 0; i < caps.size(); i += 2) {
    (caps[i] == kNoNode ? wanted.max_degree.emplace() : wanted.caps[caps[i]]) = caps[i + 1];
  }
  return wanted;
}

// The stronger bounds need the whole graph in one place, so only a small one gets them. Rank 0 has
// the answer, and every rank its own marks. Returns why the bound holds.
Explanation StrengthenBound(const mpi::DistributedFile& file, MdstResult& result) {
  constexpr std::uint64_t kMostGathered = 1'000'000;
  if (file.graph.node_count() + file.graph.edge_count() > kMostGathered) {
    result.proof.reason = BoundReason::kMarks;
    return {"the marks show it; verify also tries the other bounds"};
  }
  const mpi::World& world = file.graph.world();
  const GraphFile whole = GatherFile(file);
  Tree gathered = GatherTree(world, result.tree);
  if (world.is_root())
    result.certificate = ValueOrRaise(TightenAndVerify(whole.graph, gathered, result.proof));
  result.tree.bad = file.graph.distribution().Scatter(gathered.bad);
  return Explain(result.proof, whole);
}

class RankSite : public Site {
 public:
  RankSite(const mpi::World& world, const TrialRequest& request, Caller& caller)
      : world_(world),
        request_(request),
        caller_(caller),
        file_(CheckRequestAndRead()),
        options_(request.trial) {
    // From the first note on, Ctrl-C on any rank still leads to a tree.
    caller.Start();
    world.AgreeOnErrors();
    for (const std::string& note : file_.notes) caller.Note(note);
    if (!request.events_path.empty()) {
      if (!file_.whole) caller.Note("rank 0 gathers the graph to follow the events");
      events_ = ReadDistributedEvents(request.events_path, file_);
      CheckEventsSuitOutputs(request, events_->bursts);
      for (const std::string& note : events_->after.notes) caller.Note(note);
      options_.events = events_->bursts;
    }
    CheckTreeFits();
    if (!request.parts_path.empty())
      owners_ = ReadParts(file_.graph.distribution(), request.parts_path);
    if (!request.from_path.empty())
      options_.from = {ReadDistributedForest(request.from_path, file_)};
  }

  LastState Run() override {
    const AnyProtocol& protocol = *request_.protocol;
    if (protocol.knows >= Knowledge::kGraph) {
      caller_.Note("every rank holds the constants of all nodes of " + protocol.name);
    }
    if (protocol.whole_is_legal)
      caller_.Note("rank 0 gathers the network to tell whether it is legal");
    RunOnRanks(protocol);

    const mpi::DistributedGraph& graph = final_file().graph;
    const bool legal = network_->IsLegal();
    Tree tree = LastTree(/*with_marks=*/false);
    const std::vector<Node> forest = CompleteForest(graph, tree.parent);
    if (!legal) tree.parent = forest;
    for (std::size_t i = 0; i < tree.parent.size(); ++i) {
      if (!graph.HasNeighbor(i, tree.parent[i])) tree.parent[i] = kNoNode;
    }
    LastState last = {.size = SizeGiven(forest),
                      .stats = trial_.stats,
                      .seconds = seconds_,
                      .stopped = trial_.stopped,
                      .legal = legal,
                      .rule_names = network_->shard().network().rule_names()};
    if (world_.is_root() && file_.whole) {
      last.settings =
          SettingsToShow(protocol, *file_.whole, {file_.graph.node_count(), {}, parameters_});
    }
    if (protocol.keeps_tree) {
      last.degree = DegreeOnRanks(tree);
      last.depth = DepthOnRanks(tree);
      last.tree = std::move(tree);
    }
    if (protocol.label_bits) last.longest_label = network_->LongestLabel();
    return last;
  }

  FoundTree FindTree(const AnyProtocol& protocol, Solver solver) override {
    ShareRootAndCaps(protocol);
    RunOnRanks(protocol);
    MdstResult result = {.tree = LastTree(/*with_marks=*/!trial_.stopped),
                         .protocol = trial_.stats,
                         .seconds = seconds_,
                         .stopped = trial_.stopped};
    if (!request_.wanted.empty()) return ConcludeOnRankZero(std::move(result), solver);
    Explanation why;
    if (trial_.stopped) {
      result.tree.parent = CompleteForest(final_file().graph, result.tree.parent);
    } else {
      const absl::StatusOr<Certificate> verdict =
          VerifyDistributed(final_file().graph, result.tree);
      RaiseIfError(OfOurOwnTree(verdict.status()));
      result.certificate = *verdict;
      why = StrengthenBound(final_file(), result);
    }
    result.degree = DegreeOnRanks(result.tree);
    result.depth = DepthOnRanks(result.tree);
    const GraphSize size = SizeGiven(result.tree.parent);
    return {size, std::move(result), std::move(why)};
  }

  void Finish(Result& result) override {
    Report& report = result.report;
    const std::uint64_t cut = network_->shard().cut();
    report.Set("ranks", world_.size());
    report.Set("cut", cut);
    report.Set("exchanges", trial_.traffic.exchanges);
    report.Set("bytes", trial_.traffic.bytes);
    report.Say("ranks", absl::StrCat(Grouped(world_.size()), ", with ", Counted(cut, "edge"),
                                     " cut; ", Counted(trial_.traffic.exchanges, "exchange"),
                                     " of ", Counted(trial_.traffic.bytes, "byte"), " in all"));
    caller_.Show(report);
    if (!request_.tree_path.empty()) {
      WriteDistributedTree(request_.tree_path, final_file(), *result.tree,
                           {request_.layout, result.proof_nodes});
    }
    // No trace is left if any rank has failed.
    world_.AgreeOnErrors();
    if (recording_) RaiseIfError(recording_->Save(&report));
    if (request_.registers_path.empty()) return;
    const GraphFile whole = GatherFile(file_);
    const AnyNetwork network = network_->shard().Gather();
    if (world_.is_root()) RaiseIfError(SaveRegisters(request_.registers_path, whole, network));
  }

 private:
  const mpi::DistributedFile& final_file() const { return events_ ? events_->after : file_; }

  mpi::DistributedFile CheckRequestAndRead() {
    if (request_.algorithm == Algorithm::kSequential || request_.algorithm == Algorithm::kExact) {
      Refuse(absl::StrCat("--algorithm ",
                          request_.algorithm == Algorithm::kExact ? "exact" : "sequential",
                          " does not go with --mpi: it is a solver for one thread"));
    }
    mpi::CheckDaemonOnRanks(request_.trial.daemon);
    MessageOptions links = request_.trial.messages;
    // Any loss is refused, also one that the file would give.
    if (!request_.delivery.empty()) links.loss = 1;
    RaiseIfError(CheckRunOptions({.messages = links}));
    if (world_.is_root()) CheckOutputs(request_);
    const GraphSource& source = request_.graph;
    const AnyProtocol* const protocol = request_.protocol;
    if (protocol == nullptr || (protocol->parameters.empty() && request_.settings.empty())) {
      return ReadDistributedGraph(world_, source.path, source.read);
    }
    ProtocolInput input;
    if (world_.is_root()) {
      input =
          ValueOrRaise(ReadProtocolInput(source.path, source.read, *protocol, request_.settings));
    }
    input.file.notes.emplace_back("rank 0 reads the graph alone, for the protocol's parameters");
    parameters_ = Broadcast(world_, *protocol, std::move(input.parameters));
    return ScatterFile(world_, std::move(input.file));
  }

  void ShareRootAndCaps(const AnyProtocol& protocol) {
    if (request_.wanted.empty()) return;
    if (!file_.whole) caller_.Note("rank 0 gathers the graph, for the root and the caps");
    const GraphFile whole = GatherFile(file_);
    if (world_.is_root()) parameters_.wanted = RootAndCapsFor(protocol, request_.wanted, whole);
    parameters_.wanted = Broadcast(world_, std::move(parameters_.wanted));
    if (!options_.from || parameters_.wanted.root.empty()) return;
    Tree start = GatherTree(world_, *options_.from);
    if (world_.is_root()) Evert(start.parent, parameters_.wanted.root.front());
    options_.from = ScatterTree(file_.graph.distribution(), start);
  }

  // The other ranks learn only their parts of the tree, and what decides their exit status.
  FoundTree ConcludeOnRankZero(MdstResult result, Solver solver) const {
    const GraphFile whole = GatherFile(final_file());
    result.tree = GatherTree(world_, result.tree);
    Explanation why;
    if (world_.is_root()) {
      const TreeOptions wanted = Renumbered(parameters_.wanted, [&](Node v) {
        return events_ && events_->after_events ? events_->after_events->NumberOf(v) : v;
      });
      result = ValueOrRaise(solver.conclude(whole.graph, wanted, std::move(result), {}));
      why = Explain(result.proof, whole);
    }
    const auto excess = static_cast<Node>(world_.Max(result.excess.value_or(0)));
    if (parameters_.wanted.has_caps()) result.excess = excess;
    result.tree = ScatterTree(final_file().graph.distribution(), result.tree);
    const GraphSize size = SizeGiven(result.tree.parent);
    return {size, std::move(result), std::move(why)};
  }

  void CheckTreeFits() const {
    const std::string& path = request_.tree_path;
    if (path.empty() || IsStreamed(path, final_file())) return;
    if (!final_file().whole) {
      caller_.Note("rank 0 gathers the graph to write the tree; a .csv file needs no such room");
    }
    const Graph whole = final_file().graph.Gather();
    if (world_.is_root()) RaiseIfError(CheckTreePath(path, whole));
  }

  Registers ReadStart(const Constants& constants) const {
    if (request_.start_path.empty()) return {};
    caller_.Note("every rank holds all registers of the start");
    const GraphFile whole = GatherFile(file_);
    return world_.Broadcast(
        world_.is_root() ? LoadRegisters(request_, request_.start_path, whole, constants, caller_)
                         : Registers());
  }

  RunObserver* Record(const AnyProtocol& protocol, const Constants& constants) {
    if (request_.record.empty()) return nullptr;
    caller_.Note("rank 0 holds the whole network, and repeats each move to record it");
    whole_ = GatherFile(file_);
    if (!world_.is_root()) return nullptr;
    recording_.emplace(request_.record);
    if (!events_) return recording_->Observer(protocol, whole_, constants);
    return recording_->Observer(protocol, whole_, constants, events_->bursts, events_->new_names);
  }

  // Starts the clock, partitions the graph, and runs the trial.
  void RunOnRanks(const AnyProtocol& protocol) {
    std::vector<Node> goal;
    if (protocol.takes_goal()) {
      goal = request_.to_path.empty() ? DrawGoal(file_.graph, options_.seed)
                                      : ReadDistributedForest(request_.to_path, file_);
    }
    const Constants constants = {
        file_.graph.node_count(), {world_.Broadcast(GatherToRoot(world_, goal))}, parameters_};
    const RunPlan plan = {ReadStart(constants), request_.past_legal};
    RunObserver* const observer = Record(protocol, constants);
    RaiseIfError(CheckRunPlan(protocol, plan, options_));
    RaiseIfError(CheckTrial(
        file_.graph.node_count(),
        {.takes_tree = protocol.takes_tree, .observer = observer, .start = plan.start}, options_));
    world_.AgreeOnErrors();
    caller_.Start();
    options_.should_stop = caller_.should_stop();
    const auto start = std::chrono::steady_clock::now();
    if (request_.parts_path.empty()) owners_ = Partition(file_.graph);
    network_.emplace(protocol, file_.graph, owners_, constants);
    const std::chrono::duration<double> setting_up = std::chrono::steady_clock::now() - start;
    trial_ = network_->Run(options_, observer, plan);
    seconds_ = setting_up.count() + trial_.stats.run.seconds;
  }

  // The parents as they stand, which need be no tree.
  Tree LastTree(bool with_marks) const {
    Tree tree = {ParentsByHome(network_->shard())};
    if (with_marks) tree.bad = network_->BadMarks();
    return events_ ? events_->Renumber(tree) : tree;
  }

  GraphSize SizeGiven(const std::vector<Node>& spanning_forest) const {
    const auto roots = static_cast<std::uint64_t>(std::ranges::count(spanning_forest, kNoNode));
    const mpi::DistributedGraph& graph = final_file().graph;
    return {graph.node_count(), graph.edge_count(), static_cast<Node>(world_.Sum(roots))};
  }

  Node DegreeOnRanks(const Tree& tree) const {
    const std::vector<Node> degrees = TreeDegrees(final_file().graph.distribution(), tree.parent);
    return static_cast<Node>(world_.Max(degrees.empty() ? 0 : std::ranges::max(degrees)));
  }

  Node DepthOnRanks(const Tree& tree) const {
    Node depth = 0;
    for (const mpi::Ascent& ascent : Climb(final_file().graph.distribution(), tree.parent)) {
      if (ascent.ends) depth = std::max(depth, ascent.length);
    }
    return static_cast<Node>(world_.Max(depth));
  }

  const mpi::World& world_;
  const TrialRequest& request_;
  Caller& caller_;
  // The same on all ranks. Reading the file sets them.
  ParameterValues parameters_;
  mpi::DistributedFile file_;
  std::optional<mpi::DistributedEvents> events_;
  TrialOptions options_;
  mpi::Owners owners_;
  std::optional<mpi::DistributedNetwork> network_;
  mpi::DistributedTrial trial_;
  // From the start of partitioning to the end of the run, without any recovery.
  double seconds_ = 0;
  // On rank 0, if the run is recorded.
  GraphFile whole_;
  std::optional<Recording> recording_;
};

}  // namespace

std::unique_ptr<Site> OpenRankSite(const mpi::World& world, const TrialRequest& request,
                                   Caller& caller) {
  return std::make_unique<RankSite>(world, request, caller);
}

}  // namespace stillwood::internal::jobs

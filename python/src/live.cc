// A live network of a protocol that keeps a tree. No Python code runs while the network is locked,
// so a signal handler or `progress` may call any method.
#include <algorithm>
#include <mutex>

#include "graph/src/forest/forest.h"
#include "graph/src/graph_after_events.h"
#include "graph/src/topology.h"
#include "io/src/events_script.h"
#include "jobs/src/files/inputs.h"
#include "python/src/bindings.h"
#include "python/src/interpreter.h"
#include "python/src/task.h"
#include "runtime/src/trial/run_trial.h"
#include "solver/src/problem.h"
#include "stillwood/io/tree_file.h"
#include "stillwood/live_network.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::python {
namespace {

// Thrown to end a wait, a few times a second.
struct NotSilentYet {
  std::uint64_t moves;
};

Tree RootedTree(const GraphFile& file, const GivenTree& given) {
  const Tree tree =
      ValueOrRaise(given.index() == 0
                       ? ReadTree(std::get<0>(given), file)
                       : jobs::ForestOfEdges(file.graph.node_count(), EdgesOf(std::get<1>(given))));
  return ValueOrRaise(internal::RootAtLeastNodes(file.graph, tree, jobs::NamerOf(file)));
}

class Live {
 public:
  // Keeps a reference to the input.
  Live(Task& task, const std::string& name, const ProtocolInput& input, TrialOptions trial,
       const std::optional<GivenTree>& tree, const jobs::TreeFlags& flags)
      : file_(input.file), topology_(input.file.graph) {
    const internal::AnyProtocol& protocol = ProtocolNamed(name);
    RaiseIfError(CheckHealsTree(protocol));
    wanted_ = jobs::RootAndCapsFor(protocol, flags, file_);
    task.Run([&] {
      const Graph& graph = file_.graph;
      if (tree) trial.from = RootedTree(file_, *tree);
      RaiseIfError(
          internal::CheckTrial(graph.node_count(), {.takes_tree = protocol.takes_tree}, trial));
      network_ = ValueOrRaise(protocol.make(graph, {graph.node_count(), {}, {.wanted = wanted_}}));
      Random random(trial.seed);
      RaiseIfError(internal::SetStart(graph, *network_, trial, wanted_.root, random));
      parents_ = internal::ParentsOf(*network_).parent;
      live_ = std::make_unique<LiveNetwork>(
          *network_, LiveOptions{{.daemon = trial.daemon,
                                  .threads = task.threads(),
                                  .seed = trial.seed,
                                  .progress = [](auto moves) { throw NotSilentYet{moves}; }}});
    });
    stop_at_exit_.emplace([this] { live_->Stop().IgnoreError(); });
  }

  // In a forked child it would wait for a thread that is not there, so it is left to leak.
  ~Live() {
    if (stop_at_exit_->is_inherited()) std::ignore = live_.release();
  }

  // The names are for messages.
  void Apply(const std::vector<std::tuple<std::string, Node, Node>>& events,
             const std::map<Node, std::string>& names) {
    Burst burst;
    for (const auto& [verb, u, v] : events) {
      burst.push_back(
          {std::ranges::find(internal::kEventVerbs, verb, &internal::EventVerb::word)->kind, u, v});
    }
    const std::scoped_lock lock(mutex_);
    const absl::Status applied = live_->Apply(burst);
    if (absl::IsInvalidArgument(applied)) RaiseWithNames(burst, names);
    RaiseIfError(applied);
    since_wait_.insert(since_wait_.end(), burst.begin(), burst.end());
  }

  // With the removed nodes, and those added since the last wait.
  Node NodeCount() {
    const std::scoped_lock lock(mutex_);
    return network_->node_count();
  }

  // The moves so far, and the changes of parent if silence came within a moment.
  std::pair<std::uint64_t, std::optional<std::vector<std::tuple<Node, Node, Node>>>> Wait() try {
    RaiseIfError(live_->WaitForSilence().status());
    const std::scoped_lock lock(mutex_);
    // Again, since another thread may have got an event in.
    const std::uint64_t moves = ValueOrRaise(live_->WaitForSilence()).moves;
    RaiseIfError(topology_.ApplyAll(std::exchange(since_wait_, {})));
    parents_.resize(topology_.node_count(), kNoNode);
    std::vector<std::tuple<Node, Node, Node>> changes;
    for (const auto& [node, before, after] : live_->TakeParentChanges()) {
      changes.emplace_back(node, before, after);
      parents_[node] = after;
    }
    return {moves, std::move(changes)};
  } catch (const NotSilentYet& report) {
    return {report.moves, std::nullopt};
  }

  // As of the last wait: the nodes that were up, and their graph, tree, root and caps.
  std::tuple<std::vector<Node>, ProtocolInput, Tree, jobs::TreeFlags> Snapshot(
      const std::vector<std::string>& names) {
    const std::scoped_lock lock(mutex_);
    const std::vector<Node> up = topology_.Survivors();
    ProtocolInput input = {{topology_.SurvivingGraph(), {}}};
    std::vector<std::string> kept;
    for (const Node v : up) {
      kept.push_back(names.at(v));
      if (up.back() < file_.positions.size()) input.file.positions.push_back(file_.positions[v]);
    }
    Tree tree = internal::WithoutUnlinkedParents(input.file.graph,
                                                 internal::RenumberSurvivors({parents_}, up));
    input.file.names = NodeNames(std::move(kept));
    const auto number_of = [&](Node v) {
      const auto place = std::ranges::lower_bound(up, v);
      return place != up.end() && *place == v ? static_cast<Node>(place - up.begin()) : kNoNode;
    };
    return {up, std::move(input), std::move(tree),
            jobs::TreeFlags{internal::Renumbered(wanted_, number_of)}};
  }

  void Stop() { RaiseIfError(live_->Stop().status()); }

 private:
  // The network calls nodes by number, so the events are tried again on a scratch topology.
  void RaiseWithNames(const Burst& burst, const std::map<Node, std::string>& names) const {
    internal::Topology scratch({topology_.node_count(),
                                [&](Node v) { return topology_.Neighbors(v); },
                                [&](Node u, Node v) { return topology_.AreLinked(u, v); },
                                [&](Node v) { return !topology_.IsPresent(v); }});
    RaiseIfError(scratch.ApplyAll(since_wait_));
    for (const Event& event : burst) {
      RaiseIfError(scratch.Apply(event, [&](Node v) { return names.at(v); }));
    }
  }

  const GraphFile& file_;
  TreeOptions wanted_;
  // Keeps events out, and guards the next three. The first two are as of the last wait.
  std::mutex mutex_;
  internal::Topology topology_;
  std::vector<Node> parents_;
  Burst since_wait_;

  std::shared_ptr<AnyNetwork> network_;
  std::unique_ptr<LiveNetwork> live_;
  std::optional<StopAtExit> stop_at_exit_;
};

}  // namespace

void BindLiveNetwork(py::module_& module) {
  const py::call_guard<WithoutGil> without_gil;
  py::class_<Live>(module, "Live")
      .def(py::init<Task&, const std::string&, const ProtocolInput&, TrialOptions,
                    const std::optional<GivenTree>&, const jobs::TreeFlags&>(),
           py::keep_alive<1, 4>())
      .def("apply", &Live::Apply, without_gil)
      .def("node_count", &Live::NodeCount, without_gil)
      .def("wait", &Live::Wait, without_gil)
      .def("snapshot", &Live::Snapshot, without_gil)
      .def("stop", &Live::Stop, without_gil);
}

}  // namespace stillwood::python

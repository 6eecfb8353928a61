// A live network. The caller's thread runs no Python code while the network is locked, so a signal
// handler or `progress` may call any method.
#include <algorithm>
#include <future>
#include <mutex>

#include "graph/src/forest/forest.h"
#include "graph/src/graph_after_events.h"
#include "graph/src/topology.h"
#include "io/src/events_script.h"
#include "jobs/src/files/inputs.h"
#include "python/src/own/own_protocol.h"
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
  // Keeps references to the protocol and the input.
  Live(Task& task, const ChosenProtocol& chosen, const ProtocolInput& input, TrialOptions trial,
       const std::optional<GivenTree>& tree, const jobs::TreeFlags& flags)
      : file_(input.file), gate_(chosen.gate()), topology_(input.file.graph) {
    const internal::AnyProtocol& protocol = chosen.any();
    if (!protocol.falls_silent) jobs::Refuse("a live network needs a protocol that falls silent");
    // Each protocol in Python is told n, and keeps the one that it starts with.
    if (gate_ == nullptr || protocol.knows != internal::Knowledge::kNodeCount) {
      RaiseIfError(CheckGraphMayChange(protocol));
    }
    wanted_ = jobs::RootAndCapsFor(protocol, flags, file_);
    task.Run([&] {
      const Graph& graph = file_.graph;
      if (tree) trial.from = RootedTree(file_, *tree);
      RaiseIfError(
          internal::CheckTrial(graph.node_count(), {.takes_tree = protocol.takes_tree}, trial));
      network_ = ValueOrRaise(protocol.make(
          graph,
          {graph.node_count(), {}, {.settings = input.parameters.settings, .wanted = wanted_}}));
      Random random(trial.seed);
      RaiseIfError(internal::SetStart(graph, *network_, trial, wanted_.root, random));
      parents_ = internal::ParentsOf(*network_).parent;
      parents_.resize(graph.node_count(), kNoNode);
      live_ = std::make_unique<LiveNetwork>(
          *network_, LiveOptions{{.daemon = trial.daemon,
                                  .threads = task.threads(),
                                  .seed = trial.seed,
                                  .progress = [](auto moves) { throw NotSilentYet{moves}; },
                                  .messages = trial.messages}});
    });
    stop_at_exit_.emplace([this] { Stop().IgnoreError(); });
  }

  // It is left to leak where it would wait for ever: in a forked child, for a thread that is not
  // there, and at exit, for one that cannot get the GIL.
  ~Live() {
    if (stop_at_exit_->is_inherited() || (gate_ != nullptr && Py_IsInitialized() == 0)) {
      std::ignore = live_.release();
    }
    stop_at_exit_.reset();
    const WithoutGil released;
    live_.reset();
  }

  // The method, to be called without the GIL. One that may wait for a rule in Python is a task, so
  // that Ctrl-C can end it.
  template <class Result, class... Arguments>
  static auto Unlocked(Result (Live::*method)(Arguments...)) {
    return [method](Live& live, Arguments... arguments) {
      if (live.gate_ == nullptr) {
        const WithoutGil released;
        return (live.*method)(arguments...);
      }
      std::packaged_task<Result()> work([&] { return (live.*method)(arguments...); });
      Task({}, {}, py::none(), live.gate_).Run(std::ref(work));
      return work.get_future().get();
    };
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
    const auto number_of = [&](Node v) { return internal::PlaceAmong(up, v); };
    return {up, std::move(input), std::move(tree),
            jobs::TreeFlags{internal::Renumbered(wanted_, number_of)}};
  }

  // As they are now.
  std::vector<py::dict> Registers() {
    std::vector<py::dict> registers;
    live_->Snapshot([&](const Graph& /*graph*/) {
      const WithGil held;
      registers = FieldsOf(*network_);
    });
    return registers;
  }

  absl::Status Stop() try { return live_->Stop().status(); } catch (...) {
    // What a rule threw is for a wait to raise.
    return absl::OkStatus();
  }
  void Close() { RaiseIfError(Stop()); }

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
  Gate* gate_;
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
  py::class_<Live>(module, "Live")
      .def(py::init<Task&, const ChosenProtocol&, const ProtocolInput&, TrialOptions,
                    const std::optional<GivenTree>&, const jobs::TreeFlags&>(),
           py::keep_alive<1, 3>(), py::keep_alive<1, 4>())
      .def("apply", Live::Unlocked(&Live::Apply))
      .def("node_count", Live::Unlocked(&Live::NodeCount))
      .def("wait", Live::Unlocked(&Live::Wait))
      .def("snapshot", Live::Unlocked(&Live::Snapshot))
      .def("registers", Live::Unlocked(&Live::Registers))
      .def("stop", Live::Unlocked(&Live::Close));
}

}  // namespace stillwood::python

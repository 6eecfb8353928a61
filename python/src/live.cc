// A live network of a protocol that keeps a tree. No method holds the GIL while it waits for the
// run.
#include <algorithm>
#include <mutex>

#include "graph/src/forest/forest.h"
#include "graph/src/graph_after_events.h"
#include "graph/src/topology.h"
#include "io/src/events_script.h"
#include "python/src/bindings.h"
#include "stillwood/corrupt.h"
#include "stillwood/live_network.h"
#include "stillwood/trial.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::python {
namespace {

// Of the wait that this thread is in.
thread_local const py::function* on_progress = nullptr;

void ReportToWaiter(std::uint64_t moves) {
  const py::gil_scoped_acquire acquired;
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  (*on_progress)(moves);
}

std::shared_ptr<AnyNetwork> StartOf(const internal::AnyProtocol& protocol,
                                    const ProtocolInput& input, const TrialOptions& trial) {
  RaiseIfError(CheckHealsTree(protocol));
  const Graph& graph = input.file.graph;
  std::shared_ptr<AnyNetwork> network = ValueOrRaise(protocol.make(graph, {graph.node_count()}));
  Random random(trial.seed);
  if (trial.random_start) ScrambleAll(*network, random);
  return network;
}

class Live {
 public:
  // Keeps a reference to the input.
  Live(const internal::AnyProtocol& protocol, const ProtocolInput& input, const TrialOptions& trial,
       int threads)
      : file_(input.file),
        topology_(input.file.graph),
        network_(StartOf(protocol, input, trial)),
        parents_(internal::ParentsOf(*network_).parent),
        live_(*network_, {{.daemon = trial.daemon,
                           .threads = threads,
                           .seed = trial.seed,
                           .progress = ReportToWaiter}}) {
    std::ranges::replace_if(parents_, [&](Node v) { return v >= parents_.size(); }, kNoNode);
  }

  // The names are for messages.
  void Apply(const std::string& verb, Node u, Node v, const std::map<Node, std::string>& names) {
    const Event event = {
        std::ranges::find(internal::kEventVerbs, verb, &internal::EventVerb::word)->kind, u, v};
    const std::scoped_lock lock(mutex_);
    if (stopped_) throw py::value_error("the run has ended");
    RaiseIfError(topology_.Apply(event, [&](Node node) { return names.at(node); }));
    RaiseIfError(live_.Apply({event}));
  }

  std::uint64_t Wait(const py::function& progress) {
    on_progress = &progress;
    return ValueOrRaise(live_.WaitForSilence()).moves;
  }

  std::vector<std::tuple<Node, Node, Node>> TakeChanges() {
    const std::scoped_lock lock(mutex_);
    parents_.resize(topology_.node_count(), kNoNode);
    std::vector<std::tuple<Node, Node, Node>> changes;
    for (const auto& [node, before, after] : live_.TakeParentChanges()) {
      changes.emplace_back(node, before, after);
      parents_[node] = after;
    }
    return changes;
  }

  // The nodes that are up, and their graph and tree as of the last changes that were taken.
  std::tuple<std::vector<Node>, ProtocolInput, Tree> Snapshot(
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
    return {up, std::move(input), std::move(tree)};
  }

  void Stop() {
    const std::scoped_lock lock(mutex_);
    stopped_ = true;
    RaiseIfError(live_.Stop().status());
  }

 private:
  const GraphFile& file_;
  std::mutex mutex_;
  // These two and the parents are guarded by the mutex.
  bool stopped_ = false;
  internal::Topology topology_;
  std::shared_ptr<AnyNetwork> network_;
  std::vector<Node> parents_;
  LiveNetwork live_;
};

}  // namespace

void BindLiveNetwork(py::module_& module) {
  const py::call_guard<py::gil_scoped_release> without_gil;
  py::class_<Live>(module, "Live")
      .def(py::init([](const std::string& name, const ProtocolInput& input,
                       const TrialOptions& trial, int threads) {
             const internal::AnyProtocol& protocol = ProtocolNamed(name);
             const py::gil_scoped_release released;
             return std::make_unique<Live>(protocol, input, trial, threads);
           }),
           py::keep_alive<1, 3>())
      .def("apply", &Live::Apply, without_gil)
      .def("wait", &Live::Wait, without_gil)
      .def("take_changes", &Live::TakeChanges, without_gil)
      .def("snapshot", &Live::Snapshot, without_gil)
      .def("stop", &Live::Stop, without_gil);
}

}  // namespace stillwood::python

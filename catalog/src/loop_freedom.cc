// Switch and permute: from each labelled spanning tree and each request, the parents are a spanning
// tree and every verifier accepts after every step, and the labels grow back.
#include <algorithm>
#include <numeric>
#include <vector>

#include "catalog/src/checks.h"
#include "graph/src/forest/spanning_trees.h"
#include "runtime/src/trial/load_tree.h"
#include "runtime/src/trial/run_trial.h"
#include "stillwood/switching.h"

namespace stillwood::internal::check {
namespace {

using Switches = Network<Switching>;

// A refused request leaves its target behind, which means nothing to an idle node.
bool IsAtRest(const Switches& network) {
  const std::vector<Switching::Register> due = Switching::Labelled(ParentsOf(network));
  return network.Everywhere([&](Switching::View v) {
    const Switching::Register& labels = due[NodeOf(v.id())];
    return v->distance == labels.distance && v->size == labels.size && v->demand == kNoId &&
           v->request.state == SwitchState::kIdle;
  });
}

Checker<Switching> LoopFreedomChecker(const Graph& graph) {
  Checker<Switching> checker(graph);
  checker.Always("the parents are a spanning tree", [&graph](const Switches& network) {
    return IsSpanningTree(graph, ParentsOf(network));
  });
  checker.Always("every verifier accepts",
                 [](const Switches& network) { return network.Everywhere(Switching::Accepts); });
  checker.SilentOn(IsAtRest);
  return checker;
}

Switches WithTree(const Graph& graph, const Tree& tree) {
  Switches network(graph);
  LoadTree(network, tree);
  return network;
}

// Any node as the target, be it v, its parent, a descendant or no neighbour; and any number of
// switches up to one more than there are edges above v.
std::vector<Switching::Request> RequestsOf(Node v, const Switches& network) {
  std::vector<Switching::Request> requests;
  for (Node target = 0; target < network.node_count(); ++target) {
    for (Count switches = 1; switches <= network[v].distance + 1; ++switches) {
      requests.push_back(Switching::Ask(IdOf(v), IdOf(target), switches));
    }
  }
  return requests;
}

// Each way in which up to `count` nodes, from `first` on, can ask.
void StartFromRequests(Node first, Node count, Switches& network, Checker<Switching>& checker) {
  for (Node v = first; v < network.node_count() && count != 0; ++v) {
    for (const Switching::Request& request : RequestsOf(v, network)) {
      network[v].request = request;
      checker.StartFrom(network);
      StartFromRequests(v + 1, count - 1, network, checker);
    }
    network[v].request = {};
  }
}

bool CheckEveryRequest(const Job& job, const Tree& tree) {
  Checker<Switching> checker = LoopFreedomChecker(job.graph);
  Switches start = WithTree(job.graph, tree);
  StartFromRequests(0, job.options.requests.value_or(1), start, checker);
  if (job.graph.edge_count() >= job.graph.node_count()) {
    checker.Sometimes("another tree",
                      [&](const Switches& network) { return ParentsOf(network) != tree; });
  }
  return job.sweep.Check(checker);
}

// Only neighbours are drawn as targets, or few samples would have two switches that meet.
bool CheckDrawnRequests(const Job& job, const Tree& tree) {
  Switches start = WithTree(job.graph, tree);
  std::vector<Node> askers(job.graph.node_count() - 1);
  std::iota(askers.begin(), askers.end(), Node{1});
  job.random.Shuffle(std::span(askers));
  askers.resize(std::min<std::size_t>(askers.size(), job.options.requests.value_or(1)));
  for (const Node v : askers) {
    const Node target = job.graph.neighbors(v)[job.random.Below(job.graph.degree(v))];
    const Count switches = 1 + job.random.Below(start[v].distance);
    start[v].request = Switching::Ask(IdOf(v), IdOf(target), switches);
  }
  Checker<Switching> checker = LoopFreedomChecker(job.graph);
  checker.StartFrom(start);
  return job.sweep.Check(checker);
}

}  // namespace

void CheckSwitch(const Job& job) {
  const std::vector<Tree> trees = AllSpanningTrees(job.graph);
  if (!job.options.samples) {
    for (const Tree& tree : trees) {
      if (!CheckEveryRequest(job, tree)) return;
    }
    return;
  }
  for (std::uint32_t sample = 0; sample < *job.options.samples; ++sample) {
    const Tree& tree = trees[job.random.Below(static_cast<std::uint32_t>(trees.size()))];
    if (!CheckDrawnRequests(job, tree)) return;
  }
}

}  // namespace stillwood::internal::check

// Every single fault on every silent network of a graph. Only the corrupt values are sampled.
#include <algorithm>
#include <set>
#include <vector>

#include "catalog/src/checks.h"
#include "catalog/src/repair_watch.h"
#include "graph/src/forest/forest.h"
#include "graph/src/forest/spanning_trees.h"
#include "runtime/src/live/changing_run.h"
#include "runtime/src/trial/load_tree.h"
#include "stillwood/corrupt.h"
#include "stillwood/verify.h"

namespace stillwood::internal::check {
namespace {

// A new node comes with each set of links, if the sweep has room for it.
std::vector<Burst> SingleFaults(const Graph& graph, const SweepOptions& options) {
  using enum Event::Kind;
  const Node n = graph.node_count();
  std::vector<Burst> faults;
  for (Node v = 0; v < n; ++v) {
    faults.insert(faults.end(), options.samples.value_or(kDefaultSamples), {{kCorrupt, v}});
    faults.push_back({{kRemoveNode, v}});
    for (Node u = 0; u < v; ++u)
      faults.push_back({{graph.HasEdge(u, v) ? kRemoveLink : kAddLink, u, v}});
  }
  for (std::uint32_t links = 1; (options.graph || n < options.nodes) && links < 1U << n; ++links) {
    Burst& join = faults.emplace_back(Burst{{kAddNode, n}});
    for (Node v = 0; v < n; ++v) {
      if ((links >> v & 1) != 0) join.push_back({kAddLink, n, v});
    }
  }
  return faults;
}

// Returns whether the sweep goes on.
bool CheckFrom(const Job& job, const MinDegree& protocol, const Graph& graph,
               const Registers& registers, const RepairWatch& watch) {
  Network<MinDegree> start(graph, protocol);
  SetRegisters(registers, start);
  Checker<MinDegree> checker(graph, protocol);
  checker.StartFrom(start);
  checker.Always("no loop, and no node cut off",
                 [&](const Network<MinDegree>& network) { return watch.Check(network).ok(); });
  checker.SilentOn([&](const Network<MinDegree>& network) {
    return network.Everywhere(MinDegree::Accepts) && Verify(graph, TreeOf(network)).ok();
  });
  return job.sweep.Check(checker, graph);
}

// Components cannot affect each other, so each is searched with the others at their end.
bool CheckFault(const Job& job, const MinDegree& protocol, const Registers& silent,
                const Burst& fault) {
  Network<MinDegree> network(job.graph, protocol);
  SetRegisters(silent, network);
  const Tree before = TreeOf(network);
  ChangingRun run(
      network, {{.daemon = Daemon::kSynchronous, .seed = job.random.Next(), .max_moves = 100'000}});
  // Half of the corrupt registers are nearly right. All of the events are possible.
  if (fault.front().kind == Event::Kind::kCorrupt && job.random.OneIn(2)) {
    Nudge(network, fault.front().u, job.random);
  } else {
    run.Apply(fault).IgnoreError();
  }
  const Graph& graph = run.graph();
  const RepairWatch watch(before, fault, network);
  const Registers struck = RegistersOf(network);
  run.Finish().IgnoreError();
  const std::vector<Node> roots = TopsOf(RandomSpanningForest(graph, job.random).parent);
  const std::size_t size = struck.size() / graph.node_count();
  return std::ranges::all_of(std::set(roots.begin(), roots.end()), [&](Node root) {
    Registers start = RegistersOf(network);
    for (Node v = 0; v < graph.node_count(); ++v) {
      if (roots[v] == root) std::copy_n(&struck[v * size], size, &start[v * size]);
    }
    return CheckFrom(job, protocol, graph, start, watch);
  });
}

}  // namespace

void CheckSingleFaults(const Job& job, const MinDegree& protocol) {
  std::set<std::vector<Node>> seen;
  for (const Tree& tree : AllSpanningTrees(job.graph)) {
    Network<MinDegree> network(job.graph, protocol);
    LoadTree(network, tree);
    // Nothing in these options can fail.
    Run(network, {.daemon = Daemon::kSynchronous}).IgnoreError();
    if (!seen.insert(TreeOf(network).parent).second) continue;
    for (const Burst& fault : SingleFaults(job.graph, job.options)) {
      if (!CheckFault(job, protocol, RegistersOf(network), fault)) return;
    }
  }
}

}  // namespace stillwood::internal::check

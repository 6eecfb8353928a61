// The protocols that must recover from any start. What they fall silent on is judged both by their
// own verifiers and by code that shares nothing with them.
#include <bit>
#include <type_traits>
#include <vector>

#include "catalog/src/checks.h"
#include "graph/src/forest/spanning_trees.h"
#include "runtime/src/trial/load_tree.h"
#include "runtime/src/trial/run_trial.h"
#include "stillwood/corrupt.h"
#include "stillwood/examples/tree_and_lead_as_printed.h"
#include "stillwood/min_degree.h"
#include "stillwood/nca.h"
#include "stillwood/run.h"
#include "stillwood/tree_and_lead.h"
#include "stillwood/verify.h"

namespace stillwood::internal::check {
namespace {

// Takes the network to a random point of a run from where it is, or to the run's end.
void RunAWhile(AnyNetwork& network, bool to_the_end, Random& random) {
  // A run that is still going by then is a start like any other, and the search will say why.
  constexpr std::uint32_t kLongRun = 100'000;
  const Registers start = RegistersOf(network);
  RunOptions options = {
      .daemon = Daemon::kDistributed, .seed = random.Next(), .max_moves = kLongRun};
  // Nothing in these options can fail.
  const auto moves = static_cast<std::uint32_t>(Run(network, options)->moves);
  if (to_the_end) return;
  SetRegisters(start, network);
  options.max_moves = random.Below(moves + 1);
  Run(network, options).IgnoreError();
}

// By turns: noise everywhere, a fault in the middle of a run, and a fault after its end. A run from
// noise alone seldom has a tree to improve, so the last two get a random one.
void Corrupt(std::uint32_t sample, const Job& job, AnyNetwork& network) {
  Random& random = job.random;
  if (sample % 3 == 0) return ScrambleAll(network, random);
  const std::vector<Tree> trees = AllSpanningTrees(job.graph);
  LoadTree(network, trees[random.Below(static_cast<std::uint32_t>(trees.size()))]);
  RunAWhile(network, /*to_the_end=*/sample % 3 == 2, random);
  do {
    const auto fault = random.OneIn(4) ? Scramble : Nudge;
    fault(network, random.Below(network.node_count()), random);
  } while (random.OneIn(2));
}

// A search for each sample: they share few states, and so the limit bounds one start's.
template <class P>
void CheckSamples(const Job& job, const P& protocol, auto specify) {
  for (std::uint32_t sample = 0; sample < job.options.samples.value_or(kDefaultSamples); ++sample) {
    Network<P> start(job.graph, protocol);
    Corrupt(sample, job, start);
    Checker<P> checker(job.graph, protocol);
    checker.StartFrom(start);
    specify(checker);
    if (!job.sweep.Check(checker)) return;
  }
}

template <class P>
void CheckElection(const Job& job, const P& protocol) {
  const auto specify = [&](Checker<P>& checker) {
    checker.ConvergesTo(
        [](const Network<P>& network) { return network.Everywhere(TreeAndLead::Accepts); });
    checker.SilentOn(
        [&](const Network<P>& network) { return IsSpanningTree(job.graph, ParentsOf(network)); });
  };
  if (job.options.samples) return CheckSamples(job, protocol, specify);
  Checker<P> checker(job.graph, protocol);
  checker.StartFromAll(job.graph.node_count(), [&](Node v, const TreeAndLead::Register& reg) {
    // The printed rules never read `sealed`, and ours only in a frozen node.
    if (reg.sealed && !(reg.frozen && std::is_same_v<P, TreeAndLead>)) return false;
    if (reg.root == kNoId || reg.distance == kNoCount) return false;
    // v stands for every parent that is no neighbour. One distance there halves the space.
    if (reg.parent == IdOf(v)) return reg.distance == 0;
    return reg.parent == kNoId || job.graph.HasEdge(v, NodeOf(reg.parent));
  });
  specify(checker);
  job.sweep.Check(checker);
}

Node CommonAncestor(const Tree& tree, Node u, Node v) {
  for (Node above_u = u; above_u != kNoNode; above_u = tree.parent[above_u]) {
    for (Node above_v = v; above_v != kNoNode; above_v = tree.parent[above_v]) {
      if (above_u == above_v) return above_u;
    }
  }
  return kNoNode;
}

bool LabelsNameAncestors(const Graph& graph, const Network<Nca>& network) {
  const Tree tree = ParentsOf(network);
  if (!IsSpanningTree(graph, tree)) return false;
  for (Node u = 0; u < graph.node_count(); ++u) {
    for (Node v = 0; v < u; ++v) {
      const NcaLabel& due = network[CommonAncestor(tree, u, v)].label();
      if (network[u].label() == network[v].label() ||
          NearestCommonAncestor(network[u].label(), network[v].label()) != due) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

void CheckTreeAndLead(const Job& job) { CheckElection(job, TreeAndLead{}); }

TreeAndLeadAsPrinted CheckedAsPrinted(const Graph& graph) {
  return {std::bit_ceil(graph.node_count() + 1)};
}

void CheckTreeAndLeadAsPrinted(const Job& job) { CheckElection(job, CheckedAsPrinted(job.graph)); }

void CheckNca(const Job& job) {
  CheckSamples(job, Nca{}, [&](Checker<Nca>& checker) {
    checker.ConvergesTo(
        [](const Network<Nca>& network) { return network.Everywhere(Nca::Accepts); });
    checker.SilentOn(
        [&](const Network<Nca>& network) { return LabelsNameAncestors(job.graph, network); });
  });
}

// No closure is asked: a wave that a fault left behind may still rewrite the marks of an FR-tree.
void CheckMinDegree(const Job& job, const MinDegree& protocol) {
  if (job.options.single_faults) return CheckSingleFaults(job, protocol);
  CheckSamples(job, protocol, [&](Checker<MinDegree>& checker) {
    checker.SilentOn([&](const Network<MinDegree>& network) {
      return network.Everywhere(MinDegree::Accepts) &&
             IsSpanningTree(job.graph, ParentsOf(network)) &&
             Verify(job.graph, TreeOf(network)).ok();
    });
  });
}

}  // namespace stillwood::internal::check

// What one fault costs a silent network on a geometric graph, against what its cold start cost.
// Each repetition is one seed; read the medians.
#include <benchmark/benchmark.h>

#include <cstdint>
#include <vector>

#include "graph/src/forest/forest.h"
#include "runtime/src/trial/run_trial.h"
#include "stillwood/generate.h"
#include "stillwood/live_network.h"
#include "stillwood/min_degree.h"
#include "stillwood/random.h"
#include "stillwood/verify.h"

namespace stillwood {
namespace {

constexpr Node kNodes = 100'000;
constexpr int kSeeds = 20;

// One cold start serves every fault, each of which strikes a copy.
struct ColdStart {
  ColdStart() : moves(Run(network).value().moves), tree(TreeOf(network)) {}

  Graph graph = Generate("geometric", kNodes, 1).value();
  Network<MinDegree> network{graph};
  std::uint64_t moves;
  Tree tree;
};

Event CorruptRegister(const ColdStart& cold, Random& random) {
  return {Event::Kind::kCorrupt, random.Below(cold.graph.node_count())};
}

Event LoseLink(const ColdStart& cold, Random& random) {
  const std::vector<Edge> edges = cold.graph.Edges();
  const auto [u, v] = edges[random.Next() % edges.size()];
  return {Event::Kind::kRemoveLink, u, v};
}

// The graph is connected, so every node but the first has a parent.
Event LoseTreeLink(const ColdStart& cold, Random& random) {
  const Node v = 1 + random.Below(cold.graph.node_count() - 1);
  return {Event::Kind::kRemoveLink, v, cold.tree.parent[v]};
}

const ColdStart& TheColdStart() {
  static const ColdStart cold_start;
  return cold_start;
}

template <Event (*kFault)(const ColdStart&, Random&)>
void Recover(benchmark::State& state) {
  static std::uint64_t seed = 0;
  Random random(++seed);
  const ColdStart& cold = TheColdStart();
  Network<MinDegree> network(cold.graph);
  for (Node v = 0; v < network.node_count(); ++v) network[v] = cold.network[v];
  LiveNetwork live(network, {.run = {.seed = seed}});
  const Event fault = kFault(cold, random);

  absl::Status status = live.WaitForSilence().status();
  std::uint64_t moves = 0;
  for ([[maybe_unused]] auto iteration : state) {
    status.Update(live.Apply({fault}));
    moves = live.WaitForSilence().value().moves;
  }
  live.Snapshot([&](const Graph& graph) {
    const Tree tree = TreeOf(network);
    status.Update(Verify(graph, tree).status());
    state.counters["edges_changed"] = static_cast<double>(internal::CountNewEdges(cold.tree, tree));
  });
  state.counters["moves"] = static_cast<double>(moves);
  state.counters["of_cold_start"] = static_cast<double>(moves) / static_cast<double>(cold.moves);
  if (!status.ok()) state.SkipWithError(status.ToString().c_str());
}

void OnceForEachSeed(benchmark::internal::Benchmark* benchmark) {
  benchmark->Iterations(1)->Repetitions(kSeeds)->UseRealTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK(Recover<CorruptRegister>)->Apply(OnceForEachSeed);
BENCHMARK(Recover<LoseLink>)->Apply(OnceForEachSeed);
BENCHMARK(Recover<LoseTreeLink>)->Apply(OnceForEachSeed);

}  // namespace
}  // namespace stillwood

// The main job by each algorithm and thread count, and one plain BFS for scale.
#include "bench/baselines.h"
#include "bench/workload.h"
#include "stillwood/mdst.h"

namespace stillwood::bench {
namespace {

Body Solving(Algorithm algorithm, int threads) {
  return [=](benchmark::State& state, const Graph& graph) {
    const CorePin pin(threads);
    while (state.KeepRunning()) {
      const auto result = MinimumDegreeTree(graph, algorithm, {.threads = threads});
      if (!result.ok()) return state.SkipWithError(result.status().ToString().c_str());
      state.SetIterationTime(result->seconds);
      state.counters["degree"] = result->degree;
      if (result->protocol)
        state.counters["moves"] = static_cast<double>(result->protocol->run.moves);
    }
  };
}

void Searching(benchmark::State& state, const Graph& graph) {
  const CorePin pin(1);
  while (state.KeepRunning()) state.SetIterationTime(PlainBfs(graph));
}

std::vector<Variant> MdstVariants() {
  std::vector<Variant> variants = {{"bfs", Searching},
                                   {"sequential", Solving(Algorithm::kSequential, 1)}};
  for (const int threads : ThreadCounts()) {
    variants.push_back({"batch/" + std::to_string(threads), Solving(Algorithm::kBatch, threads)});
    variants.push_back(
        {"stepwise/" + std::to_string(threads), Solving(Algorithm::kStepwise, threads)});
  }
  return variants;
}

}  // namespace
}  // namespace stillwood::bench

int main(int argc, char** argv) {
  return stillwood::bench::RunBenchmarks(argc, argv, stillwood::bench::MdstVariants());
}

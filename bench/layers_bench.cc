// Each layer alone on the engine, and tree&lead against a plain loop over the same rules.
#include "bench/baselines.h"
#include "bench/workload.h"
#include "catalog/src/protocols.h"
#include "stillwood/corrupt.h"
#include "stillwood/tree_and_lead.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::bench {
namespace {

Body OnEngine(std::string_view layer, bool random_start, int threads) {
  return [=](benchmark::State& state, const Graph& graph) {
    const CorePin pin(threads);
    const internal::AnyProtocol& protocol = internal::BuiltInProtocol(layer);
    const TrialOptions options = {.threads = threads, .random_start = random_start};
    const internal::Constants constants = ConstantsFor(protocol, graph, options.seed).value();
    while (state.KeepRunning()) {
      const auto result = RunProtocol(protocol, graph, constants, options);
      if (!result.ok() || !result->legal) return state.SkipWithError("the run ended wrong");
      state.SetIterationTime(result->trial.stats.run.seconds);
      state.counters["moves"] = static_cast<double>(result->trial.stats.run.moves);
    }
  };
}

Body InPlainLoop(bool random_start) {
  return [=](benchmark::State& state, const Graph& graph) {
    const CorePin pin(1);
    while (state.KeepRunning()) {
      Network<TreeAndLead> network(graph);
      Random random(TrialOptions().seed);
      if (random_start) ScrambleAll(network, random);
      std::uint64_t moves = 0;
      state.SetIterationTime(PlainLoop(network, moves));
      state.counters["moves"] = static_cast<double>(moves);
      if (!network.Everywhere(TreeAndLead::Accepts)) return state.SkipWithError("not legal");
    }
  };
}

std::vector<Variant> LayerVariants() {
  std::vector<Variant> variants;
  for (const bool random_start : {false, true}) {
    const std::string start = random_start ? "/random" : "/clean";
    variants.push_back({"tree-and-lead" + start + "/plain", InPlainLoop(random_start)});
    for (const char* layer : {"tree-and-lead", "nca", "switch"}) {
      for (const int threads : ThreadCounts()) {
        variants.push_back({layer + start + "/" + std::to_string(threads),
                            OnEngine(layer, random_start, threads)});
      }
    }
  }
  return variants;
}

}  // namespace
}  // namespace stillwood::bench

int main(int argc, char** argv) {
  return stillwood::bench::RunBenchmarks(argc, argv, stillwood::bench::LayerVariants());
}

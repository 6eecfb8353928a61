// What the benchmarks run on. Besides Google Benchmark's flags, each binary takes `--nodes=N`, the
// size of the generated families, or the paths of graph files to use in their place.
#pragma once

#include <benchmark/benchmark.h>
#include <sched.h>

#include <functional>
#include <string>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::bench {

using Body = std::function<void(benchmark::State&, const Graph&)>;

struct Variant {
  std::string name;
  Body body;
};

// 1, then doubling up to the number of cores.
std::vector<int> ThreadCounts();

// While it lives, holds the calling thread to one core if `threads` is 1.
class CorePin {
 public:
  explicit CorePin(int threads);
  CorePin(const CorePin&) = delete;
  ~CorePin();

 private:
  cpu_set_t allowed_{};
};

// Runs each variant on each graph, as "GRAPH/VARIANT". Bodies set their iteration time themselves.
int RunBenchmarks(int argc, char** argv, const std::vector<Variant>& variants);

}  // namespace stillwood::bench

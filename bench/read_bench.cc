// How long `ReadGraph` takes on edge lists of 10^6 to 10^7 random edges, five to a node.
#include <benchmark/benchmark.h>
#include <unistd.h>

#include <filesystem>
#include <ostream>
#include <string>

#include "stillwood/io/graph_file.h"
#include "stillwood/io/whole_file.h"
#include "stillwood/random.h"

namespace stillwood {
namespace {

// Each name is `prefix` and then a number.
void ReadEdgeList(benchmark::State& state, const std::string& prefix) {
  const auto edges = static_cast<Node>(state.range(0));
  const std::string path = std::filesystem::temp_directory_path() /
                           ("stillwood-read-bench-" + std::to_string(getpid()) + ".txt");
  absl::Status status = WriteWholeFile(path, [&](std::ostream& out) {
    Random random(1);
    for (Node i = 0; i < edges; ++i) {
      out << prefix << random.Below(edges / 5) << ' ' << prefix << random.Below(edges / 5) << '\n';
    }
  });
  while (state.KeepRunning()) status.Update(ReadGraph(path).status());
  std::filesystem::remove(path);
  if (!status.ok()) state.SkipWithError(status.ToString().c_str());
  state.SetItemsProcessed(state.iterations() * edges);
  state.SetComplexityN(edges);
}

void Sizes(benchmark::internal::Benchmark* benchmark) {
  benchmark->Arg(1'000'000)->Arg(3'000'000)->Arg(10'000'000);
  benchmark->Unit(benchmark::kMillisecond)->MeasureProcessCPUTime()->Complexity(benchmark::oN);
}

BENCHMARK_CAPTURE(ReadEdgeList, numbers, "")->Apply(Sizes);
BENCHMARK_CAPTURE(ReadEdgeList, names, "n")->Apply(Sizes);

}  // namespace
}  // namespace stillwood

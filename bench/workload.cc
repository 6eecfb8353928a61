#include "bench/workload.h"

#include <filesystem>
#include <iostream>
#include <thread>

#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "stillwood/generate.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::bench {
namespace {

// Keeps only the latest graph, since the variants of one graph run in a row.
class GraphSource {
 public:
  Node nodes = 100'000;
  std::vector<std::string> files;

  std::vector<std::string> Names() const {
    const std::vector<std::string_view> families = GraphFamilies();
    return files.empty() ? std::vector<std::string>(families.begin(), families.end()) : files;
  }

  const absl::StatusOr<Graph>& Get(const std::string& name) {
    if (std::exchange(name_, name) != name) graph_ = Load(name);
    return graph_;
  }

 private:
  absl::StatusOr<Graph> Load(const std::string& name) const {
    if (files.empty()) return Generate(name, nodes, 1);
    absl::StatusOr<GraphFile> file = ReadGraph(name);
    if (!file.ok()) return file.status();
    return std::move(file->graph);
  }

  std::string name_;
  absl::StatusOr<Graph> graph_;
};

}  // namespace

std::vector<int> ThreadCounts() {
  std::vector<int> counts = {1};
  while (2 * counts.back() <= static_cast<int>(std::thread::hardware_concurrency())) {
    counts.push_back(2 * counts.back());
  }
  return counts;
}

CorePin::CorePin(int threads) {
  sched_getaffinity(0, sizeof allowed_, &allowed_);
  if (threads != 1) return;
  cpu_set_t one{};
  CPU_SET(static_cast<std::size_t>(sched_getcpu()), &one);
  sched_setaffinity(0, sizeof one, &one);
}

CorePin::~CorePin() { sched_setaffinity(0, sizeof allowed_, &allowed_); }

int RunBenchmarks(int argc, char** argv, const std::vector<Variant>& variants) {
  benchmark::Initialize(&argc, argv);
  GraphSource source;
  for (absl::string_view argument : std::span(argv + 1, argv + argc)) {
    if (!absl::StartsWith(argument, "--")) {
      source.files.emplace_back(argument);
    } else if (!absl::ConsumePrefix(&argument, "--nodes=") ||
               !absl::SimpleAtoi(argument, &source.nodes)) {
      std::cerr << "usage: " << argv[0] << " [--benchmark_...] [--nodes=N | FILE...]\n";
      return 2;
    }
  }
  for (const std::string& name : source.Names()) {
    for (const Variant& variant : variants) {
      const auto run = [&source, &variant, name](benchmark::State& state) {
        const absl::StatusOr<Graph>& graph = source.Get(name);
        if (!graph.ok()) return state.SkipWithError(graph.status().ToString().c_str());
        variant.body(state, *graph);
        state.counters["nodes"] = graph->node_count();
      };
      const std::string title =
          std::filesystem::path(name).filename().string() + "/" + variant.name;
      benchmark::RegisterBenchmark(title.c_str(), run)
          ->UseManualTime()
          ->Unit(benchmark::kMillisecond);
    }
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}

}  // namespace stillwood::bench

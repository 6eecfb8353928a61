// Where the engine could take time for the square of a hub's degree: the seeded daemons, and events
// at one node. It prints a line of JSON for each run.
#include <string>
#include <string_view>

#include "bench/shape_row.h"
#include "stillwood/generate.h"
#include "stillwood/mdst.h"
#include "workbench/src/daemon_names.h"

namespace stillwood::bench {
namespace {

// The figures are those of the recovery, if there is one.
void Measure(const std::string& name, Node size, const Graph& graph, TrialOptions options) {
  options.threads = 2;
  const TrialStats stats = *MinimumDegreeTree(graph, Algorithm::kBatch, options).value().protocol;
  const Recovery cost = stats.recovery.value_or(Recovery{stats.run.moves, stats.run.seconds});
  PrintShapeRow(name, size, size, cost.moves, cost.seconds, stats.run.silent);
}

// New nodes join node 0 of a single edge, until there are `size`.
Burst Joins(Node size) {
  Burst joins;
  for (Node v = 2; v < size; ++v) {
    joins.push_back({Event::Kind::kAddNode, v});
    joins.push_back({Event::Kind::kAddLink, 0, v});
  }
  return joins;
}

void MeasureAll(std::string_view daemon_name, Daemon daemon, Node size) {
  const std::string under = ", " + std::string(daemon_name);
  const Graph star = Generate("star", size, 1).value();
  Measure("star" + under, size, star, {.daemon = daemon});
  Measure("faults in a star" + under, size, star, {.daemon = daemon, .faults = size / 2});
  Measure("joins" + under, size, Generate("path", 2, 1).value(),
          {.daemon = daemon, .events = {Joins(size)}});
}

}  // namespace
}  // namespace stillwood::bench

int main() {
  for (const auto& [name, daemon] : stillwood::internal::kDaemonNames) {
    for (const stillwood::Node size : {10'000U, 100'000U}) {
      stillwood::bench::MeasureAll(name, daemon, size);
    }
  }
}

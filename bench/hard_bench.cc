// `batch` on the hard shapes, as a line of JSON for each run.
#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "bench/shape_row.h"
#include "graph/src/generate/hard_shapes.h"
#include "stillwood/mdst.h"

namespace stillwood::bench {
namespace {

// A shape on which the protocol is quadratic would take hours.
constexpr std::uint64_t kMostMoves = 500'000'000;

void Measure(std::string_view shape, std::string_view setting, TrialOptions options) {
  options.threads = 2;
  options.max_moves = kMostMoves;
  for (const Node size : {10'000U, 100'000U}) {
    const Graph graph = internal::BuildHardShape(shape, size, 1);
    const MdstResult result = MinimumDegreeTree(graph, Algorithm::kBatch, options).value();
    const RunStats run = result.protocol.value_or(TrialStats()).run;
    PrintShapeRow(std::string(shape).append(setting), size, graph.node_count(), run.moves,
                  result.seconds, run.silent);
  }
}

}  // namespace
}  // namespace stillwood::bench

int main() {
  using stillwood::bench::Measure;
  // Where nodes that move at once get in each other's way.
  constexpr std::array kAlsoSynchronous = {"path", "mesh", "sink", "fan", "leafspine"};
  for (const auto& [shape, build] : stillwood::internal::HardShapes()) {
    Measure(shape, "", {});
    if (shape == "path" || shape == "caterpillar") {
      Measure(shape, ", random start", {.random_start = true});
    }
    if (std::ranges::count(kAlsoSynchronous, shape) != 0) {
      Measure(shape, ", synchronous", {.daemon = stillwood::Daemon::kSynchronous});
    }
  }
}

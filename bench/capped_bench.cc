// What caps, depth and weights add to the sequential solver on a sensor field: `capped_bench N`
// prints one JSON object for each case. The times include all bounds and checks.
#include <chrono>
#include <cmath>
#include <iostream>
#include <stdexcept>
#include <string>

#include "bench/baselines.h"
#include "graph/src/generate/points.h"
#include "stillwood/generate.h"
#include "stillwood/mdst.h"

namespace stillwood::bench {
namespace {

void Measure(const char* name, const Graph& graph, const TreeOptions& wanted) {
  const auto start = std::chrono::steady_clock::now();
  const MdstResult result = MinimumDegreeTree(graph, wanted, Algorithm::kSequential).value();
  const double seconds = SecondsSince(start);
  if (result.excess > 0U) throw std::runtime_error(std::string(name) + ": the caps are not met");
  std::cout << std::fixed << R"({"case": ")" << name << R"(", "seconds": )" << seconds
            << R"(, "depth": )" << result.depth;
  if (result.depth_bound) std::cout << R"(, "depth_bound": )" << *result.depth_bound;
  if (result.weight_bound)
    std::cout << R"(, "weight": )" << *result.weight << R"(, "weight_bound": )"
              << *result.weight_bound;
  std::cout << "}\n" << std::flush;
}

void MeasureAll(Node nodes) {
  const Graph graph = Generate("geometric", nodes, 1).value();
  Measure("plain", graph, {});
  Measure("cap 4", graph, {.max_degree = 4});
  Measure("cap 3", graph, {.max_degree = 3});

  const std::vector<internal::PlanePoint> at = internal::GeometricPoints(nodes, 1);
  TreeOptions light = {.max_degree = 3, .minimize = Minimize::kWeight};
  for (const auto [u, v] : graph.Edges())
    light.weight.push_back(std::hypot(at[u].x - at[v].x, at[u].y - at[v].y));
  Measure("cap 3, least weight", graph, light);
}

}  // namespace
}  // namespace stillwood::bench

int main(int argc, char** argv) {
  try {
    if (argc != 2) throw std::invalid_argument("usage: capped_bench N");
    stillwood::bench::MeasureAll(static_cast<stillwood::Node>(std::stoul(argv[1])));
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

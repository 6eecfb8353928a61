// `composed_bench FIRST LAST`: how the moves of `batch` grow on the composed families with those
// seeds, as a line of JSON for each.
#include <cstdint>
#include <exception>
#include <iostream>
#include <stdexcept>
#include <string>

#include "bench/composed.h"
#include "stillwood/mdst.h"

namespace stillwood::bench {
namespace {

double MovesANode(const Graph& graph) {
  const MdstResult result = MinimumDegreeTree(graph, Algorithm::kBatch, {.threads = 2}).value();
  return static_cast<double>(result.protocol.value().run.moves) / graph.node_count();
}

void Measure(std::uint64_t seed) {
  const ComposedFamily family = Compose(seed);
  std::cout << R"({"seed": )" << seed << R"(, "recipe": ")" << family.recipe << R"(", "small": )"
            << MovesANode(family.build(1000)) << R"(, "large": )"
            << MovesANode(family.build(30'000)) << "}\n"
            << std::flush;
}

}  // namespace
}  // namespace stillwood::bench

int main(int argc, char** argv) {
  try {
    if (argc != 3) throw std::invalid_argument("usage: composed_bench FIRST LAST");
    for (std::uint64_t seed = std::stoull(argv[1]); seed <= std::stoull(argv[2]); ++seed) {
      stillwood::bench::Measure(seed);
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

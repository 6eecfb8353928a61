// What the stronger bounds add to the sequential solver: `bounds_bench FAMILY N` prints one JSON
// object, with the least of three times for each step.
#include <algorithm>
#include <chrono>
#include <iostream>
#include <limits>
#include <stdexcept>
#include <string>

#include "bench/baselines.h"
#include "solver/src/sequential/sequential.h"
#include "solver/src/verify_bound.h"
#include "stillwood/generate.h"

namespace stillwood::bench {
namespace {

double LeastSeconds(const auto& work) {
  double least = std::numeric_limits<double>::infinity();
  for (int repeat = 0; repeat < 3; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    work();
    least = std::min(least, SecondsSince(start));
  }
  return least;
}

void Measure(const Graph& graph) {
  Tree tree;
  BoundProof proof;
  const double solve = LeastSeconds([&] { tree = internal::SolveSequentially(graph).value(); });
  const double marks = LeastSeconds([&] { internal::VerifyMarks(graph, tree).value(); });
  const double all = LeastSeconds([&] { VerifyWithProof(graph, tree, proof).value(); });
  std::cout << R"({"solve":)" << solve << R"(,"bounds":)" << all - marks << R"(,"reason":")"
            << NameOf(proof.reason) << "\"}\n";
}

}  // namespace
}  // namespace stillwood::bench

int main(int argc, char** argv) {
  try {
    if (argc != 3) throw std::invalid_argument("usage: bounds_bench FAMILY N");
    const auto nodes = static_cast<stillwood::Node>(std::stoul(argv[2]));
    stillwood::bench::Measure(stillwood::Generate(argv[1], nodes, 1).value());
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

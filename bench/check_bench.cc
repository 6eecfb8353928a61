// Checks the K-state token ring of 8 nodes under the central daemon, from all 8^8 states. It uses
// only released names, so that it builds against the last release too, which has no command for one
// graph.
#include <chrono>
#include <iostream>

#include "stillwood/check.h"
#include "stillwood/examples/token_ring.h"

namespace stillwood {
namespace {

int CheckRingOfEight() {
  constexpr Node kNodes = 8;
  std::vector<Edge> edges(kNodes);
  for (Node v = 0; v < kNodes; ++v) edges[v] = {v, (v + 1) % kNodes};
  const Graph ring = *Graph::FromEdges(kNodes, edges);
  Checker<TokenRing> checker(ring, *TokenRing::For(ring));
  checker.StartFromAll(kNodes, [](Node, const TokenRing::Register& r) { return r.state < kNodes; });
  checker.ConvergesTo([](const auto& network) { return network.protocol().Legal(network); });

  const auto start = std::chrono::steady_clock::now();
  const absl::StatusOr<CheckResult> result =
      checker.Check({.daemon = Daemon::kCentral, .max_states = 20'000'000});
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  if (!result.ok() || result->outcome != CheckResult::Outcome::kHolds) return 1;
  std::cout << R"({"states":)" << result->states << R"(,"worst_steps":)"
            << result->worst_steps.value_or(0) << R"(,"seconds":)" << elapsed.count() << "}\n";
  return 0;
}

}  // namespace
}  // namespace stillwood

int main() { return stillwood::CheckRingOfEight(); }

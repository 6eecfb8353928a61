#include "graph/src/diameter.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "stillwood/generate.h"
#include "tests/support/graphs.h"

namespace stillwood::internal {
namespace {

// By Floyd and Warshall's method.
Node PlainDiameter(const Graph& graph) {
  const Node n = graph.node_count();
  std::vector<Node> hops(std::size_t{n} * n, n);
  for (Node v = 0; v < n; ++v) hops[v * n + v] = 0;
  for (const auto [u, v] : graph.Edges()) hops[u * n + v] = hops[v * n + u] = 1;
  for (Node via = 0; via < n; ++via) {
    for (Node pair = 0; pair < n * n; ++pair) {
      hops[pair] = std::min(hops[pair], hops[pair / n * n + via] + hops[via * n + pair % n]);
    }
  }
  std::erase(hops, n);
  return std::ranges::max(hops);
}

TEST(Diameter, IsThatOfTheWidestComponent) {
  for (const std::string_view family : GraphFamilies()) {
    for (Node n = 1; n < 40; n += 3) {
      const Graph graph =
          test::DisjointUnion(*Generate("ring", 1 + n / 4, 1), *Generate(family, n, n));
      EXPECT_EQ(DiameterOf(graph), PlainDiameter(graph)) << family << " " << n;
    }
  }
}

TEST(Diameter, OfALargeRingOrGridIsFound) {
  EXPECT_EQ(DiameterOf(*Generate("ring", 50'001, 1)), 25'000);
  EXPECT_EQ(DiameterOf(*Generate("grid", 40'000, 1)), 398);
}

}  // namespace
}  // namespace stillwood::internal

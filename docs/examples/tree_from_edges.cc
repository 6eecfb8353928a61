// A low-degree tree from a program's own edge list.
#include <iostream>
#include <vector>

#include "stillwood/mdst.h"

int main() {
  const std::vector<stillwood::Edge> edges = {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {1, 2}, {3, 4}};
  const auto graph = stillwood::Graph::FromEdges(5, edges);
  const auto result = graph.ok() ? stillwood::MinimumDegreeTree(*graph) : graph.status();
  if (!result.ok()) {
    std::cerr << result.status() << '\n';
    return 1;
  }
  std::cout << "degree " << result->degree << '\n';
  for (stillwood::Node v = 1; v < graph->node_count(); ++v) {
    std::cout << v << " hangs from " << result->tree.parent[v] << '\n';
  }
}

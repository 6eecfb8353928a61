#include "catalog/src/soak_moments.h"

#include "graph/src/forest/forest.h"
#include "runtime/src/trial/load_tree.h"
#include "stillwood/run.h"

namespace stillwood::internal {
namespace {

Graph WithAFewOtherLinks(const Graph& graph, Random& random) {
  const Node n = graph.node_count();
  std::vector<Edge> edges = graph.Edges();
  random.Shuffle(std::span(edges));
  for (std::uint32_t left = random.Below(3); left > 0 && !edges.empty(); --left) edges.pop_back();
  // All the links of a node, as before it joined.
  const Node absent = random.OneIn(4) ? random.Below(n) : kNoNode;
  std::erase_if(edges, [&](Edge edge) { return edge.u == absent || edge.v == absent; });
  for (std::uint32_t left = random.Below(3); left > 0; --left) {
    edges.push_back({random.Below(n), random.Below(n)});
  }
  return Graph::FromEdges(n, edges).value();
}

}  // namespace

std::uint32_t SoakMoment(Node node_count, Random& random) {
  return random.Below(node_count << random.Below(10));
}

std::vector<Registers> RealMoments(const Graph& graph, const MinDegree& protocol,
                                   std::uint32_t count, Random& random) {
  std::vector<Registers> moments;
  bool silent = false;
  while (moments.size() < count) {
    // A silent run goes on only if the graph changes, and then it is in a repair.
    const Graph then = silent || random.OneIn(4) ? WithAFewOtherLinks(graph, random) : graph;
    Network<MinDegree> network(then, protocol);
    std::uint32_t moves = SoakMoment(graph.node_count(), random);
    if (!moments.empty() && !random.OneIn(4)) {
      SetRegisters(moments.back(), network);
      if (random.OneIn(2)) moves /= 16;
    } else {
      if (random.OneIn(2)) LoadTree(network, RandomSpanningForest(then, random));
      if (random.OneIn(4)) moves = graph.node_count() << 9;
    }
    const RunOptions options = {
        .daemon = Daemon::kDistributed, .seed = random.Next(), .max_moves = moves};
    // Nothing in these options can fail.
    silent = Run(network, options).value().silent;
    moments.push_back(RegistersOf(network));
  }
  return moments;
}

}  // namespace stillwood::internal

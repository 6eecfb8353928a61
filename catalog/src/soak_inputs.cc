#include "catalog/src/soak_inputs.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "graph/src/generate/hard_shapes.h"
#include "stillwood/generate.h"

namespace stillwood::internal {
namespace {

// A tree with hubs, and a few more edges: the shape that needs long chains of swaps.
std::vector<Edge> SparseEdges(Node n, Random& random) {
  std::vector<Edge> edges;
  for (Node v = 1; v < n; ++v) edges.push_back({random.Below(1 + random.Below(v)), v});
  for (Node extra = random.Below(n); extra > 0; --extra) {
    edges.push_back({random.Below(n), random.Below(n)});
  }
  return edges;
}

Graph MemberOfAFamily(Node n, Random& random) {
  if (random.OneIn(3)) return PickOne(HardShapes(), random).build(n, random);
  // SparseEdges and thinning draw the trees.
  std::vector<std::string_view> families = GraphFamilies();
  std::erase(families, "tree");
  const std::string_view family = PickOne(families, random);
  return Generate(family, n, random.Next()).value();
}

// After each move, a seeded daemon and a history check read the neighbours of the node's
// neighbours. On a complete graph of thousands of nodes one wave would take them minutes.
bool IsTooDense(const Graph& graph) {
  constexpr std::uint64_t kMostReadsInAWave = 2'000'000;
  std::uint64_t reads = 0;
  for (Node v = 0; v < graph.node_count(); ++v)
    reads += std::uint64_t{graph.degree(v)} * graph.degree(v);
  return reads > kMostReadsInAWave;
}

}  // namespace

Graph SoakGraph(Node most_nodes, Random& random) {
  Node n = 1 + random.Below(most_nodes);
  std::vector<Edge> edges;
  if (random.OneIn(2)) {
    edges = SparseEdges(n, random);
  } else {
    Graph member = MemberOfAFamily(n, random);
    while (IsTooDense(member)) member = MemberOfAFamily(n /= 2, random);
    n = std::min(member.node_count(), most_nodes);
    edges = member.Edges();
  }
  // Lost edges break a family's symmetry, and often split the graph.
  const bool thinned = random.OneIn(4);
  std::erase_if(edges, [&](Edge e) { return e.v >= n || (thinned && random.OneIn(4)); });
  std::vector<Node> ids(n);
  std::iota(ids.begin(), ids.end(), Node{0});
  if (!random.OneIn(8)) random.Shuffle(std::span(ids));
  for (Edge& edge : edges) edge = {ids[edge.u], ids[edge.v]};
  return Graph::FromEdges(n, edges).value();
}

Burst SoakEvents(Topology topology, Random& random) {
  using enum Event::Kind;
  constexpr std::array kKinds = {kCorrupt,    kAddLink, kRemoveLink,
                                 kRemoveLink, kAddNode, kRemoveNode};
  Burst events;
  const auto add_if_possible = [&](Event event) {
    if (topology.Apply(event).ok()) events.push_back(event);
  };
  for (std::uint32_t tries = 1 + random.Below(random.OneIn(8) ? 40 : 4); tries > 0; --tries) {
    const Node count = topology.node_count();
    // The least node is the root.
    Event event = {PickOne(kKinds, random), random.OneIn(8) ? 0 : random.Below(count)};
    const std::vector<Node> neighbors = topology.Neighbors(event.u);
    if (event.kind == kAddLink) event.v = random.Below(count);
    if (event.kind == kRemoveLink && !neighbors.empty()) event.v = PickOne(neighbors, random);
    if (event.kind == kAddNode) {
      // One that left returns, if there is any.
      for (event.u = 0; topology.IsPresent(event.u);) ++event.u;
    }
    add_if_possible(event);
    for (auto links = event.kind == kAddNode ? random.Below(4) : 0; links > 0; --links) {
      add_if_possible({kAddLink, event.u, random.Below(count)});
    }
  }
  return events;
}

Burst SoakFault(const Topology& topology, const Tree& tree, Random& random) {
  while (true) {
    Burst events = SoakEvents(topology, random);
    if (events.empty()) continue;
    Event& first = events.front();
    if (first.kind == Event::Kind::kRemoveLink && tree.parent[first.u] != kNoNode &&
        random.OneIn(2)) {
      first.v = tree.parent[first.u];
    }
    const auto is_later = [&](const Event& event) {
      return first.kind != Event::Kind::kAddNode || event.kind != Event::Kind::kAddLink ||
             event.u != first.u;
    };
    events.erase(std::find_if(events.begin() + 1, events.end(), is_later), events.end());
    return events;
  }
}

}  // namespace stillwood::internal

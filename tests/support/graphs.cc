#include "tests/support/graphs.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <numeric>
#include <stdexcept>
#include <string>
#include <string_view>

namespace stillwood::test {
namespace {

// graph6: the node count, then the upper triangle by columns, six bits to a letter.
Graph FromGraph6(std::string_view line) {
  const auto six_bits = [&](std::size_t i) { return static_cast<Node>(line[i] - '?'); };
  const Node n = six_bits(0);
  std::vector<Edge> edges;
  std::size_t bit = 0;
  for (Node v = 1; v < n; ++v) {
    for (Node u = 0; u < v; ++u, ++bit) {
      if ((six_bits(1 + bit / 6) >> (5 - bit % 6) & 1) != 0) edges.push_back({u, v});
    }
  }
  return MakeGraph(n, edges);
}

// Tries each edge in and out of a forest whose degree stays within a cap.
class ForestSearch {
 public:
  ForestSearch(const Graph& graph, Node cap)
      : edges_(graph.Edges()),
        cap_(cap),
        degree_(graph.node_count()),
        up_(graph.node_count(), kNoNode) {}

  bool CanAdd(std::size_t wanted, std::size_t next = 0) {
    if (wanted == 0) return true;
    if (edges_.size() - next < wanted) return false;
    const auto [u, v] = edges_[next];
    const Node top = Top(u);
    if (top != Top(v) && degree_[u] < cap_ && degree_[v] < cap_) {
      up_[top] = Top(v);
      ++degree_[u];
      ++degree_[v];
      if (CanAdd(wanted - 1, next + 1)) return true;
      --degree_[u];
      --degree_[v];
      up_[top] = kNoNode;
    }
    return CanAdd(wanted, next + 1);
  }

 private:
  Node Top(Node v) const {
    while (up_[v] != kNoNode) v = up_[v];
    return v;
  }

  std::vector<Edge> edges_;
  Node cap_;
  std::vector<Node> degree_;
  std::vector<Node> up_;
};

}  // namespace

Graph MakeGraph(Node n, const std::vector<Edge>& edges) {
  return Graph::FromEdges(n, edges).value();
}

std::vector<Graph> AllConnectedGraphs(Node n) {
  const std::string command = "'" STILLWOOD_GENG "' -cq " + std::to_string(n);
  std::FILE* const pipe = popen(command.c_str(), "r");  // NOLINT(bugprone-command-processor)
  if (pipe == nullptr) throw std::runtime_error("cannot start " + command);
  std::vector<Graph> graphs;
  std::array<char, 128> line;
  while (std::fgets(line.data(), line.size(), pipe) != nullptr) {
    graphs.push_back(FromGraph6(line.data()));
  }
  if (pclose(pipe) != 0) throw std::runtime_error(command + " failed; is nauty installed?");
  return graphs;
}

Graph ShuffleIds(const Graph& graph, Random& random) {
  std::vector<Node> id(graph.node_count());
  std::iota(id.begin(), id.end(), Node{0});
  random.Shuffle(std::span(id));
  std::vector<Edge> edges = graph.Edges();
  for (Edge& edge : edges) edge = {id[edge.u], id[edge.v]};
  return MakeGraph(graph.node_count(), edges);
}

Graph DisjointUnion(const Graph& first, const Graph& second) {
  const Node shift = first.node_count();
  std::vector<Edge> edges = first.Edges();
  for (const auto [u, v] : second.Edges()) edges.push_back({u + shift, v + shift});
  return MakeGraph(shift + second.node_count(), edges);
}

Graph RandomConnectedGraph(Node n, Random& random) {
  // The least of several draws favours the first nodes, which become hubs.
  const std::uint32_t draws = 1 + random.Below(4);
  const auto skewed_below = [&](Node bound) {
    Node least = bound;
    for (std::uint32_t i = 0; i < draws; ++i) least = std::min(least, random.Below(bound));
    return least;
  };
  std::vector<Edge> edges;
  for (Node v = 1; v < n; ++v) edges.push_back({skewed_below(v), v});
  // Mostly sparse, since a dense graph nearly always has a spanning path.
  const std::uint32_t extra = random.Below(1 + (n << random.Below(5)) / 2);
  for (std::uint32_t i = 0; i < extra; ++i) edges.push_back({skewed_below(n), random.Below(n)});
  return ShuffleIds(MakeGraph(n, edges), random);
}

Tree RandomSpanningTree(const Graph& graph, Random& random) {
  enum class Order : std::uint8_t { kAnyEdge, kNewestEdge, kWholeStars };
  const auto order = static_cast<Order>(random.Below(3));
  Tree tree{std::vector<Node>(graph.node_count(), kNoNode)};
  std::vector<bool> reached(graph.node_count());
  for (Node root = 0; root < graph.node_count(); ++root) {
    std::vector<Edge> frontier = {{kNoNode, root}};
    while (!frontier.empty()) {
      if (order != Order::kNewestEdge || random.OneIn(8)) {
        std::swap(frontier[random.Below(static_cast<Node>(frontier.size()))], frontier.back());
      }
      const auto [parent, v] = frontier.back();
      frontier.pop_back();
      if (reached[v]) continue;
      reached[v] = true;
      if (tree.parent[v] == kNoNode) tree.parent[v] = parent;
      for (const Node next : graph.neighbors(v)) {
        if (reached[next]) continue;
        if (order == Order::kWholeStars && tree.parent[next] == kNoNode) tree.parent[next] = v;
        frontier.push_back({v, next});
      }
    }
  }
  return tree;
}

std::vector<Edge> TreeEdges(const Tree& tree) {
  std::vector<Edge> edges;
  for (Node v = 0; v < tree.parent.size(); ++v) {
    const Node parent = tree.parent[v];
    if (parent != kNoNode) edges.push_back({std::min(v, parent), std::max(v, parent)});
  }
  std::ranges::sort(edges);
  return edges;
}

std::vector<Node> TreeDegrees(const Tree& tree) {
  std::vector<Node> degree(tree.parent.size());
  for (Node v = 0; v < tree.parent.size(); ++v) {
    if (tree.parent[v] == kNoNode) continue;
    ++degree[v];
    ++degree.at(tree.parent[v]);
  }
  return degree;
}

Node MaxDegree(const Tree& tree) {
  return tree.parent.empty() ? 0 : std::ranges::max(TreeDegrees(tree));
}

Node OptimumDegree(const Graph& graph) {
  Random random(0);
  const std::size_t forest_edges = TreeEdges(RandomSpanningTree(graph, random)).size();
  Node cap = 0;
  while (!ForestSearch(graph, cap).CanAdd(forest_edges)) ++cap;
  return cap;
}

}  // namespace stillwood::test

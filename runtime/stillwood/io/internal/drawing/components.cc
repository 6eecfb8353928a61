#include "stillwood/io/internal/drawing/components.h"

#include <functional>

#include "stillwood/io/internal/drawing/spread.h"
#include "stillwood/io/internal/drawing/stress_layout.h"

namespace stillwood::internal {
namespace {

struct LaidOutComponent {
  std::vector<Node> nodes;
  std::vector<Point> points = {};
  Box box = {};
};

// `index` gets each member's place in `nodes`, and is `kNoNode` for the nodes not yet reached.
LaidOutComponent LayOutComponentOf(const Graph& graph, Node start, std::vector<Node>& index) {
  LaidOutComponent component = {{start}};
  auto& [nodes, points, box] = component;
  std::vector<Edge> edges;
  index[start] = 0;
  for (Node next = 0; next < nodes.size(); ++next) {
    for (const Node w : graph.neighbors(nodes[next])) {
      if (index[w] == kNoNode) {
        index[w] = static_cast<Node>(nodes.size());
        nodes.push_back(w);
      }
      if (next < index[w]) edges.push_back({next, index[w]});
    }
  }
  const auto count = static_cast<Node>(nodes.size());
  const Node max_pivots = std::clamp<Node>(2'000'000 / graph.node_count(), 40, 400);
  points = LayOutByStress(*Graph::FromEdges(count, edges), max_pivots);
  const double room = Box::Around(points).Grown(0.5).extent() / std::sqrt(count);
  Spread(points, std::vector(count, true), std::min(0.5, 0.55 * room));
  box = Box::Around(points).Grown(0.5);
  return component;
}

}  // namespace

std::vector<Point> LayOutComponents(const Graph& graph, const std::vector<bool>& wanted,
                                    double row_width) {
  std::vector<LaidOutComponent> components;
  std::vector<Node> index(graph.node_count(), kNoNode);
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (wanted[v] && index[v] == kNoNode) components.push_back(LayOutComponentOf(graph, v, index));
  }
  std::ranges::stable_sort(components, std::greater(), [](const LaidOutComponent& component) {
    return component.nodes.size();
  });
  // Distances in hops make a large, dense component hardly bigger than a small one, so each is
  // shrunk until its nodes have no more than a few times the room of those in the largest.
  const auto room = [](const LaidOutComponent& component) {
    return component.box.extent() / std::sqrt(component.nodes.size());
  };
  const auto scale = [&](const LaidOutComponent& component) {
    return std::min(1.0, 1.5 * room(components[0]) / room(component));
  };
  double area = 0;
  for (const auto& component : components) {
    const double width = component.box.width() * scale(component);
    area += width * component.box.height() * scale(component);
    row_width = std::max({row_width, width, std::sqrt(area)});
  }

  std::vector<Point> points(graph.node_count());
  Point corner;
  double bottom = 0;
  for (const auto& component : components) {
    const auto& [nodes, local, box] = component;
    const Point size = (box.high - box.low) * scale(component);
    // A row may run a little over, rather than leave a wide gap.
    if (corner.x + size.x > 1.05 * row_width) corner = {0, bottom};
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      points[nodes[i]] = corner + (local[i] - box.low) * scale(component);
    }
    corner.x += size.x;
    bottom = std::max(bottom, corner.y + size.y);
  }
  return points;
}

}  // namespace stillwood::internal

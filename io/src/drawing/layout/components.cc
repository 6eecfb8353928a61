#include "io/src/drawing/layout/components.h"

#include <numbers>
#include <utility>

#include "io/src/drawing/layout/spread.h"
#include "io/src/drawing/layout/springs.h"
#include "io/src/drawing/layout/stress_layout.h"

namespace stillwood::internal {
namespace {

struct LaidOutComponent {
  std::vector<Node> nodes;
  std::vector<Point> points;
  Box box;
};

// Turns the points to fit the least box, with its long side level.
void TurnLevel(std::span<Point> points) {
  const auto turned = [](Point p, Point by) {
    return Point{p.x * by.x - p.y * by.y, p.x * by.y + p.y * by.x};
  };
  Point best = {1, 0};
  double least_area = Box::kFar;
  for (int degrees = 0; degrees < 180; ++degrees) {
    const Point heading = Heading(degrees * std::numbers::pi / 180);
    Box box;
    for (const Point point : points) box.Include(turned(point, heading));
    if (box.height() > box.width() || box.width() * box.height() >= least_area) continue;
    least_area = box.width() * box.height();
    best = heading;
  }
  for (Point& point : points) point = turned(point, best);
}

// Stress finds the overall shape, and springs the detail. The larger the whole graph, the less
// effort each node gets.
std::vector<Point> LayOutConnected(Node count, std::span<const Spring> springs, Node whole_count) {
  if (count == 1) return {{0, 0}};
  if (count == 2) return {{0, 0}, {1, 0}};
  std::vector<Edge> edges;
  edges.reserve(springs.size());
  for (const Spring& spring : springs) edges.push_back({spring.from, spring.to});
  const Node pivots = std::clamp<Node>(1'000'000 / whole_count, 40, 400);
  std::vector<Point> points = LayOutByStress(*Graph::FromEdges(count, edges), pivots);
  RelaxSprings(points, springs, std::clamp<Node>(1'000'000 / whole_count, 20, 300));
  TurnLevel(points);
  const double room = Box::Around(points).Grown(0.5).extent() / std::sqrt(count);
  const double gap = std::min(0.5, 0.45 * room);
  Spread(points, std::vector(count, true), gap);
  constexpr Node kMostToClear = 500;
  for (int round = 0; round < 10 && whole_count <= kMostToClear; ++round) {
    ClearOfSprings(points, springs, 0.4 * gap);
  }
  return points;
}

// `index` gets each member's place in `nodes`, and is `kNoNode` for the nodes not yet reached.
LaidOutComponent LayOutComponentOf(Node start, const Graph& graph, std::span<const Node> parents,
                                   std::vector<Node>& index) {
  std::vector<Node> nodes = {start};
  std::vector<Spring> springs;
  index[start] = 0;
  for (Node next = 0; next < nodes.size(); ++next) {
    const Node v = nodes[next];
    for (const Node w : graph.neighbors(v)) {
      if (index[w] == kNoNode) {
        index[w] = static_cast<Node>(nodes.size());
        nodes.push_back(w);
      }
      const bool is_in_tree = parents[v] == w || parents[w] == v;
      if (next < index[w]) springs.push_back({next, index[w], is_in_tree ? 1.0 : 0.0});
    }
  }
  // The other edges are slack, unless they are too few to hold a shape that way.
  const auto others = static_cast<double>(std::ranges::count(springs, 0, &Spring::stiffness));
  for (Spring& spring : springs) {
    if (spring.stiffness == 0) spring.stiffness = std::max(0.05, 1 / others);
  }
  auto points = LayOutConnected(static_cast<Node>(nodes.size()), springs, graph.node_count());
  const Box box = Box::Around(points).Grown(0.5);
  return {std::move(nodes), std::move(points), box};
}

// Distances in hops make a large, dense component hardly bigger than a small one, so each is shrunk
// until its nodes have about the room of those in the first. The tiniest get a margin.
void MatchScales(std::span<LaidOutComponent> components) {
  const double extent = components[0].box.extent();
  const double room = 1.5 * extent / std::sqrt(components[0].nodes.size());
  const double margin = extent * std::min(0.01, 0.05 / std::sqrt(components.size()));
  for (auto& [nodes, points, box] : components) {
    const double scale = std::min(1.0, room * std::sqrt(nodes.size()) / box.extent());
    for (Point& point : points) point = point * scale;
    box = Box{box.low * scale, box.high * scale}.Grown(margin);
  }
}

}  // namespace

std::vector<Point> LayOutComponents(const Graph& graph, std::span<const Node> parents,
                                    const std::vector<bool>& wanted, double row_width) {
  std::vector<LaidOutComponent> components;
  std::vector<Node> index(graph.node_count(), kNoNode);
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (wanted[v] && index[v] == kNoNode)
      components.push_back(LayOutComponentOf(v, graph, parents, index));
  }
  std::ranges::sort(components, {}, [](const LaidOutComponent& component) {
    return std::pair(-std::ssize(component.nodes), component.nodes[0]);
  });
  std::vector<Point> points(graph.node_count());
  if (components.empty()) return points;
  MatchScales(components);
  double area_of_rest = 0;
  for (const auto& [nodes, local, box] : components) {
    if (&box != &components[0].box) area_of_rest += box.width() * box.height();
    row_width = std::max({row_width, box.width(), 1.4 * std::sqrt(area_of_rest)});
  }
  Point corner;
  double bottom = 0;
  for (const auto& [nodes, local, box] : components) {
    if (corner.x + box.width() > row_width) corner = {0, bottom};
    for (std::size_t i = 0; i < nodes.size(); ++i) points[nodes[i]] = corner + local[i] - box.low;
    corner.x += box.width();
    bottom = std::max(bottom, corner.y + box.height());
  }
  return points;
}

}  // namespace stillwood::internal

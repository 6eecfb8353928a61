#include "io/src/drawing/layout/placement.h"

#include <optional>

#include "io/src/drawing/layout/components.h"
#include "io/src/drawing/layout/spread.h"
#include "io/src/text/coordinates.h"

namespace stillwood::internal {
namespace {

using KnownPoints = std::vector<std::optional<Point>>;

// Space is seen along an axis in which the nodes hardly differ, or else obliquely from above.
Point Flatten(const Position& position, const Position& size) {
  const auto [x, y, z] = position;
  const double flat = 0.15 * std::ranges::max(size);
  if (size[2] <= flat) return {x, -y};
  if (size[1] <= flat) return {x, -z};
  if (size[0] <= flat) return {y, -z};
  return {0.906 * x + 0.423 * y, 0.211 * x - 0.453 * y - 0.866 * z};
}

// Scaled to an extent of 1. Empty if the positions are of no use.
KnownPoints PointsFromFile(const GraphFile& file) {
  std::vector<Position> given;
  std::ranges::copy_if(file.positions, std::back_inserter(given), IsSomewhere);
  if (given.empty() || 4 * given.size() < file.graph.node_count()) return {};
  Position size;
  for (std::size_t axis = 0; axis < size.size(); ++axis) {
    const auto [low, high] = std::ranges::minmax(given, {}, [axis](auto& p) { return p[axis]; });
    size[axis] = high[axis] - low[axis];
  }
  Box box;
  for (const Position& position : given) box.Include(Flatten(position, size));
  if (box.extent() == 0) return {};
  KnownPoints known(file.graph.node_count());
  for (Node v = 0; v < std::min(known.size(), file.positions.size()); ++v) {
    if (!IsSomewhere(file.positions[v])) continue;
    known[v] = (Flatten(file.positions[v], size) - box.low) / box.extent();
  }
  return known;
}

// Puts each node that a path joins to a known point at the centre of its neighbours.
void SettleAmongNeighbors(const Graph& graph, KnownPoints& known) {
  constexpr int kRounds = 100;
  std::vector<Node> queue;
  for (Node v = 0; v < known.size(); ++v) {
    if (known[v]) queue.push_back(v);
  }
  const std::size_t fixed = queue.size();
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Node w : graph.neighbors(queue[next])) {
      if (known[w]) continue;
      known[w] = known[queue[next]];
      queue.push_back(w);
    }
  }
  for (int round = 0; round < kRounds; ++round) {
    for (const Node v : std::span(queue).subspan(fixed)) {
      Point sum;
      for (const Node w : graph.neighbors(v)) sum += *known[w];
      known[v] = sum / graph.degree(v);
    }
  }
}

// The median distance from a node to its nearest neighbour, or less if the picture is crowded.
double TypicalSpacing(const Graph& graph, std::span<const Point> points) {
  std::vector<double> nearest;
  for (Node v = 0; v < points.size(); ++v) {
    double least = 1 / std::sqrt(points.size());
    for (const Node w : graph.neighbors(v)) least = std::min(least, Length(points[v] - points[w]));
    nearest.push_back(least);
  }
  const auto median = nearest.begin() + std::ssize(nearest) / 2;
  std::ranges::nth_element(nearest, median);
  return *median;
}

// Components with no position at all go in rows underneath.
std::vector<Point> CompletePoints(const Graph& graph, const Tree& tree, KnownPoints known) {
  std::vector<bool> loose(known.size());
  for (Node v = 0; v < known.size(); ++v) loose[v] = !known[v];
  SettleAmongNeighbors(graph, known);
  Box box;
  std::vector<bool> adrift(known.size());
  for (Node v = 0; v < known.size(); ++v) {
    adrift[v] = !known[v];
    if (known[v]) box.Include(*known[v]);
  }
  const double hop = std::min(0.5 / std::sqrt(known.size()), 0.06);
  std::vector<Point> points = LayOutComponents(graph, tree.parent, adrift, box.width() / hop);
  for (Node v = 0; v < known.size(); ++v) {
    points[v] = known[v].value_or(points[v] * hop + Point{0, box.high.y + 2 * hop});
  }
  Spread(points, std::move(loose), 0.5 * hop);
  return points;
}

}  // namespace

Placement PlaceNodes(const GraphFile& file, const Tree& tree) {
  const Graph& graph = file.graph;
  Placement placement;
  if (graph.node_count() == 0) return placement;
  if (KnownPoints known = PointsFromFile(file); known.empty()) {
    placement.points = LayOutComponents(graph, tree.parent, std::vector(graph.node_count(), true));
  } else {
    placement.guessed =
        static_cast<Node>(std::ranges::count(known, false, &std::optional<Point>::has_value));
    placement.points = CompletePoints(graph, tree, std::move(known));
  }
  const Box box = Box::Around(placement.points);
  for (Point& point : placement.points) {
    point = box.extent() > 0 ? (point - box.low) / box.extent() : Point();
  }
  placement.spacing = TypicalSpacing(graph, placement.points);
  return placement;
}

}  // namespace stillwood::internal

#include "io/src/drawing/svg/tree_geometry.h"

#include "io/src/drawing/layout/layers.h"
#include "io/src/drawing/layout/placement.h"
#include "io/src/drawing/layout/spread.h"

namespace stillwood::internal {
namespace {

constexpr double kFigureWidth = 900;

double RadiusFor(double spacing) { return std::clamp(0.26 * spacing, 0.3, 4.5); }

TreeGeometry InLayers(const Tree& tree) {
  std::vector<Point> points = PlaceInLayers(tree.parent);
  const Box box = Box::Around(points);
  const Point unit = {std::min(kFigureWidth / (box.width() + 1), 70.0),
                      std::min(kFigureSide / (box.height() + 1), 48.0)};
  for (Point& point : points) point = {point.x * unit.x, point.y * unit.y};
  // Most neighbours in a layer are farther apart than leaves are.
  return {std::move(points), RadiusFor(std::min(1.5 * unit.x, unit.y)), unit.y};
}

// On a map, most nodes may crowd into a few cities. They are pushed apart as far as there is room.
TreeGeometry OverNetwork(const GraphFile& file, const Tree& tree) {
  auto [points, spacing, guessed] = PlaceNodes(file, tree);
  const Box box = Box::Around(points);
  const auto count = static_cast<double>(points.size());
  const double side =
      std::min(130 * std::sqrt(count), 2 * box.height() < box.width() ? kFigureWidth : kFigureSide);
  for (Point& point : points) point = point * side;
  // A narrow picture has room to grow wider.
  const double area = std::max(box.width() * box.height(), 0.25) * side * side;
  const double gap = std::min(0.4 * std::sqrt(area / count), 18.0);
  // Below this no single edge can be made out anyway.
  constexpr double kLeastGap = 3;
  if (gap >= kLeastGap) Spread(points, std::vector(points.size(), true), gap);
  return {std::move(points), RadiusFor(std::max(spacing * side, gap)), 0, guessed};
}

}  // namespace

TreeGeometry GeometryOf(const GraphFile& file, const Tree& tree, TreeLayout layout) {
  if (tree.parent.empty()) return {};
  return layout == TreeLayout::kLayered ? InLayers(tree) : OverNetwork(file, tree);
}

}  // namespace stillwood::internal

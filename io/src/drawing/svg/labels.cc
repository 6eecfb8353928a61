#include "io/src/drawing/svg/labels.h"

#include <array>
#include <numbers>

#include "io/src/drawing/svg/svg.h"

namespace stillwood::internal {
namespace {

bool IsCrossed(const Box& box, Point from, Point to) {
  if (!box.Meets(Box::Around(std::array{from, to}))) return false;
  const Point along = to - from;
  const Point centre = (box.low + box.high) / 2 - from;
  return 2 * std::abs(along.x * centre.y - along.y * centre.x) <=
         std::abs(along.x) * box.height() + std::abs(along.y) * box.width();
}

// A box of this size that touches the circle, in the given direction from its centre.
Box BoxBeside(Point centre, double radius, Point heading, Point size) {
  const Point lean = {std::clamp(1.5 * heading.x, -1.0, 1.0),
                      std::clamp(1.5 * heading.y, -1.0, 1.0)};
  const Point middle = centre + heading * radius + Point{lean.x * size.x, lean.y * size.y} / 2;
  return {middle - size / 2, middle + size / 2};
}

// What a label might cover.
struct Surroundings {
  std::vector<Box> nodes;
  std::vector<std::array<Point, 2>> edges;

  int Clutter(const Box& box, double font_size) const {
    int sum = 0;
    for (const Box& node : nodes) {
      if (box.Meets(node)) sum += 6;
      // A label this close to another node could be taken for that one's.
      if (box.Grown(font_size / 2).Meets(node)) sum += 1;
    }
    for (const auto& [from, to] : edges) sum += IsCrossed(box.Grown(1), from, to) ? 2 : 0;
    return sum;
  }
};

// Each place for the label, with the price of its distance and of the nodes and edges under it.
std::vector<std::pair<NodeLabel, int>> ChoicesFor(const NodeLabel& label, double font_size,
                                                  std::span<const Point> points,
                                                  std::span<const double> radii,
                                                  std::span<const Edge> edges) {
  constexpr int kDirections = 16;
  constexpr int kFarthest = 3;
  const Point centre = points[label.node];
  const Point size = {svg::TextWidth(label.text, font_size), 0.8 * font_size};
  const double stride = 1.5 * font_size;
  const Box reach = Box{centre - size, centre + size}.Grown((kFarthest + 2) * stride);
  Surroundings near;
  for (Node w = 0; w < points.size(); ++w) {
    const Box node = Box{points[w], points[w]}.Grown(radii[w]);
    if (w != label.node && reach.Meets(node)) near.nodes.push_back(node);
  }
  for (const auto [u, v] : edges) {
    if (IsCrossed(reach, points[u], points[v])) near.edges.push_back({points[u], points[v]});
  }
  std::vector<std::pair<NodeLabel, int>> choices;
  for (int far = 0; far <= kFarthest; ++far) {
    for (int i = 0; i < kDirections; ++i) {
      const double turns = static_cast<double>(i) / kDirections + 0.125;
      const Box box = BoxBeside(centre, radii[label.node] + 1.5 + far * stride,
                                Heading(-2 * std::numbers::pi * turns), size);
      choices.push_back({{label.node, label.text, box, far > 0},
                         near.Clutter(box, font_size) + (far > 0 ? 3 + 2 * far : 0)});
    }
  }
  return choices;
}

}  // namespace

void PlaceLabels(std::span<NodeLabel> labels, double font_size, std::span<const Point> points,
                 std::span<const double> radii, std::span<const Edge> edges) {
  constexpr int kPasses = 4;
  std::vector<std::vector<std::pair<NodeLabel, int>>> choices;
  for (NodeLabel& label : labels) {
    label.text = svg::Shorten(label.text, font_size, 11 * font_size);
    choices.push_back(ChoicesFor(label, font_size, points, radii, edges));
  }
  const auto price = [&](const std::pair<NodeLabel, int>& choice) {
    // However crowded the picture, nothing is as bad as two labels in one place.
    return std::pair(std::ranges::count_if(labels,
                                           [&](const NodeLabel& other) {
                                             return other.node != choice.first.node &&
                                                    choice.first.box.Grown(2).Meets(other.box);
                                           }),
                     choice.second);
  };
  for (int pass = 0; pass < kPasses; ++pass) {
    for (std::size_t i = 0; i < labels.size(); ++i)
      labels[i] = std::ranges::min_element(choices[i], {}, price)->first;
  }
}

}  // namespace stillwood::internal

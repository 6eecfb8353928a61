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

}  // namespace

std::vector<NodeLabel> PlaceLabels(std::span<const std::string> texts, double font_size,
                                   std::span<const Point> points, std::span<const double> radii,
                                   std::span<const Edge> edges) {
  constexpr int kDirections = 16;
  constexpr int kPasses = 4;
  std::vector<NodeLabel> labels;
  for (const std::string& text : texts) {
    labels.push_back({svg::Shorten(text, font_size, 11 * font_size)});
  }
  const auto clutter = [&](Node v, const Box& box) {
    int sum = 0;
    for (Node w = 0; w < labels.size(); ++w) {
      if (w == v) continue;
      const Box node = Box{points[w], points[w]}.Grown(radii[w]);
      if (box.Grown(2).Meets(labels[w].box)) sum += 8;
      if (box.Meets(node)) sum += 6;
      // A label this close to another node could be taken for that one's.
      if (box.Grown(font_size / 2).Meets(node)) sum += 1;
    }
    for (const auto [a, b] : edges) sum += IsCrossed(box.Grown(1), points[a], points[b]) ? 2 : 0;
    return sum;
  };
  for (int pass = 0; pass < kPasses; ++pass) {
    for (Node v = 0; v < labels.size(); ++v) {
      const Point size = {svg::TextWidth(labels[v].text, font_size), 0.8 * font_size};
      std::array<Box, kDirections> choices;
      for (std::size_t i = 0; i < choices.size(); ++i) {
        const double turns = static_cast<double>(i) / kDirections + 0.125;
        choices[i] =
            BoxBeside(points[v], radii[v] + 1.5, Heading(-2 * std::numbers::pi * turns), size);
      }
      labels[v].box =
          std::ranges::min(choices, {}, [&](const Box& box) { return clutter(v, box); });
    }
  }
  return labels;
}

}  // namespace stillwood::internal

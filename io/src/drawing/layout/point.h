// Geometry in the plane of a picture, where y counts downwards.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace stillwood::internal {

struct Point {
  double x = 0;
  double y = 0;

  friend auto operator<=>(const Point&, const Point&) = default;
  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
  friend Point operator/(Point a, double divisor) { return {a.x / divisor, a.y / divisor}; }
  void operator+=(Point other) { *this = *this + other; }
};

inline double Length(Point p) { return std::sqrt(p.x * p.x + p.y * p.y); }
inline Point Heading(double angle) { return {std::cos(angle), std::sin(angle)}; }

// Holds nothing at first.
struct Box {
  static constexpr double kFar = std::numeric_limits<double>::infinity();
  Point low = {kFar, kFar};
  Point high = {-kFar, -kFar};

  static Box Around(std::span<const Point> points) {
    Box box;
    for (const Point point : points) box.Include(point);
    return box;
  }

  void Include(Point p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }

  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
  double extent() const { return std::max(width(), height()); }

  Box Grown(double margin) const {
    return {low - Point{margin, margin}, high + Point{margin, margin}};
  }

  bool Meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
};

}  // namespace stillwood::internal

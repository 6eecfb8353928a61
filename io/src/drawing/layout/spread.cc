#include "io/src/drawing/layout/spread.h"

#include <numbers>
#include <numeric>
#include <tuple>
#include <utility>

#include "stillwood/random.h"

namespace stillwood::internal {
namespace {

// Arranges each pile of points like the seeds of a sunflower, and makes them loose.
void UnstackPiles(std::span<Point> points, std::vector<bool>& loose, double gap) {
  constexpr double kGoldenAngle = 2 * std::numbers::pi * (2 - std::numbers::phi);
  std::vector<std::tuple<Point, bool, std::uint32_t>> sorted;
  sorted.reserve(points.size());
  for (std::uint32_t v = 0; v < points.size(); ++v) sorted.emplace_back(points[v], loose[v], v);
  std::ranges::sort(sorted);
  double height = 0;
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    const auto& [point, was_loose, v] = sorted[i];
    height = point == std::get<Point>(sorted[i - 1]) ? height + 1 : 0;
    if (height == 0) continue;
    points[v] += Heading(height * kGoldenAngle) * (0.6 * gap * std::sqrt(height));
    loose[v] = true;
  }
}

// Finds the points near a place, by hashing the squares of a grid.
class PointGrid {
 public:
  PointGrid(std::span<const Point> points, std::span<const std::uint32_t> order, double side)
      : side_(side), first_(2 * points.size(), kEnd), next_(points.size()) {
    for (const std::uint32_t v : order) next_[v] = std::exchange(first_[SlotOf(points[v])], v);
  }

  // A crowded square shows only some of its points, which keeps the work linear.
  template <class Visit>
  void ForSomeNear(Point place, Visit visit) const {
    constexpr int kMostInSquare = 8;
    for (const double dx : {-side_, 0.0, side_}) {
      for (const double dy : {-side_, 0.0, side_}) {
        std::uint32_t v = first_[SlotOf(place + Point{dx, dy})];
        for (int seen = 0; v != kEnd && seen < kMostInSquare; ++seen, v = next_[v]) visit(v);
      }
    }
  }

 private:
  static constexpr std::uint32_t kEnd = ~std::uint32_t{0};

  std::size_t SlotOf(Point p) const {
    const auto index = [this](double at) {
      return static_cast<std::uint64_t>(std::llround(at / side_));
    };
    return Random::Mix((index(p.x) << 32) + index(p.y)) % first_.size();
  }

  double side_;
  std::vector<std::uint32_t> first_;
  std::vector<std::uint32_t> next_;
};

}  // namespace

void Spread(std::span<Point> points, std::vector<bool> loose, double gap) {
  constexpr int kRounds = 20;
  UnstackPiles(points, loose, gap);
  if (std::ranges::find(loose, true) == loose.end()) return;
  std::vector<std::uint32_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  Random random(1);
  for (int round = 0; round < kRounds; ++round) {
    random.Shuffle(std::span(order));
    const PointGrid grid(points, order, gap);
    for (std::uint32_t v = 0; v < points.size(); ++v) {
      if (!loose[v]) continue;
      grid.ForSomeNear(points[v], [&](std::uint32_t other) {
        const Point away = points[v] - points[other];
        const double length = Length(away);
        if (length > 0 && length < gap) points[v] += away * ((gap / length - 1) / 2);
      });
    }
  }
}

}  // namespace stillwood::internal

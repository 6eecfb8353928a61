// The spring-electrical model. Repulsion falls with the square of the distance, so that it opens up
// crowded places without bending the whole, and is summed over far-off clusters at once.
#include "io/src/drawing/layout/springs.h"

#include <vector>

namespace stillwood::internal {
namespace {

double Dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }

// The points, halved again and again.
class ChargeTree {
 public:
  explicit ChargeTree(std::vector<Point> points) {
    clusters_.reserve(2 * points.size());
    Add(points);
  }

  Point centre() const { return clusters_[0].centre; }

  Point PushOn(Point point) const {
    Point push;
    for (std::size_t index = 0; index < clusters_.size();) {
      const Cluster& cluster = clusters_[index];
      const Point away = point - cluster.centre;
      const double square = Dot(away, away);
      if (square < cluster.near_square) {
        ++index;
        continue;
      }
      if (square > 1e-12)
        push += away * (static_cast<double>(cluster.count) / (square * std::sqrt(square)));
      index += 2 * cluster.count - 1;
    }
    return push;
  }

 private:
  // Followed in `clusters_` by its parts, of which there are 2 × `count` − 2.
  struct Cluster {
    Point centre;
    // Within the root of this, its parts must be told apart.
    double near_square;
    std::size_t count;
  };

  void Add(std::span<Point> points) {
    const Box box = Box::Around(points);
    Point sum;
    for (const Point point : points) sum += point;
    const Point diagonal = box.high - box.low;
    clusters_.push_back(
        {sum / static_cast<double>(points.size()), Dot(diagonal, diagonal), points.size()});
    if (points.size() == 1) return;
    const auto middle = points.begin() + std::ssize(points) / 2;
    std::ranges::nth_element(points, middle, {},
                             box.width() > box.height() ? &Point::x : &Point::y);
    Add({points.begin(), middle});
    Add({middle, points.end()});
  }

  std::vector<Cluster> clusters_;
};

void ScaleToUnitSprings(std::span<Point> points, std::span<const Spring> springs) {
  double sum = 0;
  for (const Spring& spring : springs) sum += Length(points[spring.to] - points[spring.from]);
  if (sum == 0) return;
  for (Point& point : points) point = point * (static_cast<double>(springs.size()) / sum);
}

}  // namespace

void RelaxSprings(std::span<Point> points, std::span<const Spring> springs, unsigned rounds) {
  std::vector<Point> pushes(points.size());
  std::vector<Point> pulls;
  std::vector<Point> velocities(points.size());
  for (unsigned round = 0; round < rounds; ++round) {
    double inward = 0;
    pulls.assign(points.size(), {});
    for (const auto& [from, to, stiffness] : springs) {
      const Point along = points[to] - points[from];
      const Point pull = along * (stiffness * Length(along));
      pulls[from] += pull;
      pulls[to] += pull * -1;
      inward += Dot(pull, along);
    }
    double outward = 0;
    const ChargeTree charges({points.begin(), points.end()});
    const Point centre = charges.centre();
    for (std::size_t v = 0; v < points.size(); ++v) {
      pushes[v] = charges.PushOn(points[v]);
      outward += Dot(pushes[v], points[v] - centre);
    }
    if (outward <= 0) break;
    // This charge balances the springs at the present size, so no rounds go into mere growing.
    const double charge = inward / outward;
    const double step = 0.25 * std::pow(0.02, static_cast<double>(round) / rounds);
    for (std::size_t v = 0; v < points.size(); ++v) {
      const Point force = pulls[v] + pushes[v] * charge;
      velocities[v] = velocities[v] * 0.7 + force * (step / (Length(force) + 1e-9));
      points[v] += velocities[v];
    }
  }
  ScaleToUnitSprings(points, springs);
}

void ClearOfSprings(std::span<Point> points, std::span<const Spring> springs, double gap) {
  for (const auto& [from, to, stiffness] : springs) {
    if (stiffness < 1) continue;
    const Point along = points[to] - points[from];
    for (Node v = 0; v < points.size(); ++v) {
      if (v == from || v == to) continue;
      const double share = Dot(points[v] - points[from], along) / Dot(along, along);
      const Point away = points[v] - (points[from] + along * share);
      const double length = Length(away);
      if (share > 0 && share < 1 && length > 0 && length < gap)
        points[v] += away * ((gap / length - 1) / 2);
    }
  }
}

}  // namespace stillwood::internal

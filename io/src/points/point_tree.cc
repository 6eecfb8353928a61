#include "io/src/points/point_tree.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "graph/src/forest/disjoint_sets.h"

namespace stillwood::internal {
namespace {

constexpr Node kLeafPoints = 16;
constexpr std::size_t kAxes = 3;

template <class Difference>
double SumOfSquares(Difference along) {
  double sum = 0;
  for (std::size_t axis = 0; axis < kAxes; ++axis) sum += along(axis) * along(axis);
  return sum;
}

double SquaredDistance(const Position& a, const Position& b) {
  return SumOfSquares([&](std::size_t axis) { return a[axis] - b[axis]; });
}

double SquaredDistanceToNearest(const Position& p, const Position& low, const Position& high) {
  return SumOfSquares(
      [&](std::size_t axis) { return p[axis] - std::clamp(p[axis], low[axis], high[axis]); });
}

double SquaredDistanceToFarthest(const Position& p, const Position& low, const Position& high) {
  return SumOfSquares(
      [&](std::size_t axis) { return std::max(p[axis] - low[axis], high[axis] - p[axis]); });
}

// Summed in extended precision, so that points exactly a radius apart are linked.
double Distance(const Position& a, const Position& b) {
  long double sum = 0;
  for (std::size_t axis = 0; axis < kAxes; ++axis) {
    const long double difference = a[axis] - b[axis];
    sum += difference * difference;
  }
  return static_cast<double>(std::sqrt(sum));
}

}  // namespace

// Squares decide quickly, except in a thin shell where their rounding could matter.
struct PointTree::Ball {
  static constexpr double kShell = 1e-12;

  bool Contains(const Position& center, const Position& point) const {
    const double squared = SquaredDistance(center, point);
    return squared < inner || (squared <= outer && Distance(center, point) <= radius);
  }

  double radius;
  double inner = radius * radius * (1 - kShell) - std::numeric_limits<double>::min();
  double outer = radius * radius * (1 + kShell) + std::numeric_limits<double>::min();
};

PointTree::PointTree(std::span<const Position> positions) {
  points_.reserve(positions.size());
  for (Node v = 0; v < positions.size(); ++v) points_.push_back({positions[v], v});
  if (!points_.empty()) Build(0, static_cast<Node>(points_.size()));
}

void PointTree::Build(Node begin, Node end) {
  Box box{points_[begin].at, points_[begin].at, begin, end};
  std::size_t widest = 0;
  for (std::size_t axis = 0; axis < kAxes; ++axis) {
    for (Node i = begin; i < end; ++i) {
      box.low[axis] = std::min(box.low[axis], points_[i].at[axis]);
      box.high[axis] = std::max(box.high[axis], points_[i].at[axis]);
    }
    if (box.high[axis] - box.low[axis] > box.high[widest] - box.low[widest]) widest = axis;
  }
  const std::size_t index = boxes_.size();
  boxes_.push_back(box);
  if (end - begin <= kLeafPoints) return;
  const Node middle = std::midpoint(begin, end);
  std::nth_element(
      points_.begin() + begin, points_.begin() + middle, points_.begin() + end,
      [widest](const Point& a, const Point& b) { return a.at[widest] < b.at[widest]; });
  Build(begin, middle);
  boxes_[index].second = static_cast<Node>(boxes_.size());
  Build(middle, end);
}

template <class Visit>
void PointTree::VisitLater(Node box_index, Node center, const Ball& ball, Visit& visit) const {
  const Box& box = boxes_[box_index];
  const Position& at = points_[center].at;
  const Node begin = std::max(box.begin, center + 1);
  if (begin >= box.end || SquaredDistanceToNearest(at, box.low, box.high) > ball.outer) return;
  if (SquaredDistanceToFarthest(at, box.low, box.high) < ball.inner) {
    visit(begin, box.end);
  } else if (box.second != 0) {
    VisitLater(box_index + 1, center, ball, visit);
    VisitLater(box.second, center, ball, visit);
  } else {
    for (Node i = begin; i < box.end; ++i) {
      if (ball.Contains(at, points_[i].at)) visit(i, i + 1);
    }
  }
}

std::optional<std::vector<Edge>> PointTree::PairsWithin(double radius, std::uint64_t limit) const {
  const Ball ball{radius};
  // Counting takes whole boxes at a time, so a radius that is far too large is refused at once.
  std::uint64_t pairs = 0;
  auto count = [&pairs](Node begin, Node end) { pairs += end - begin; };
  for (Node center = 0; center < points_.size(); ++center) {
    VisitLater(0, center, ball, count);
    if (pairs > limit) return std::nullopt;
  }
  std::vector<Edge> edges;
  edges.reserve(pairs);
  for (Node center = 0; center < points_.size(); ++center) {
    auto link = [&](Node begin, Node end) {
      for (Node i = begin; i < end; ++i) edges.push_back({points_[center].node, points_[i].node});
    };
    VisitLater(0, center, ball, link);
  }
  return edges;
}

// In each round every component joins its nearest neighbour. No such link is longer than the radius
// that connects all, and together they connect all, so the longest is that radius.
class PointTree::Boruvka {
 public:
  explicit Boruvka(const PointTree& tree)
      : points_(tree.points_),
        boxes_(tree.boxes_),
        components_(static_cast<Node>(points_.size())),
        leader_(points_.size()),
        sole_leader_(boxes_.size()) {}

  double LongestLink() && {
    double longest = 0;
    for (std::size_t components = points_.size(); components > 1;) {
      for (const Link& link : NearestLinks()) {
        if (link.from == kNoNode || !components_.Unite(link.from, link.to)) continue;
        longest = std::max(longest, Distance(points_[link.from].at, points_[link.to].at));
        enough_ = std::max(enough_, link.squared);
        --components;
      }
    }
    return longest;
  }

 private:
  struct Link {
    double squared = std::numeric_limits<double>::infinity();
    Node from = kNoNode;
    Node to = kNoNode;
  };

  // Indexed by leader.
  std::vector<Link> NearestLinks() {
    for (Node point = 0; point < points_.size(); ++point) leader_[point] = components_.Find(point);
    for (std::size_t index = 0; index < boxes_.size(); ++index) {
      const Box& box = boxes_[index];
      const bool is_mixed = std::any_of(leader_.begin() + box.begin, leader_.begin() + box.end,
                                        [&](Node leader) { return leader != leader_[box.begin]; });
      sole_leader_[index] = is_mixed ? kNoNode : leader_[box.begin];
    }
    std::vector<Link> links(points_.size());
    for (Node point = 0; point < points_.size(); ++point) Search(0, point, links[leader_[point]]);
    return links;
  }

  double SquaredGap(Node box, Node point) const {
    return SquaredDistanceToNearest(points_[point].at, boxes_[box].low, boxes_[box].high);
  }

  void Search(Node index, Node point, Link& best) const {
    if (best.squared <= enough_ || sole_leader_[index] == leader_[point] ||
        SquaredGap(index, point) >= best.squared)
      return;
    const Box& box = boxes_[index];
    if (box.second != 0) {
      const bool first_is_nearer = SquaredGap(index + 1, point) <= SquaredGap(box.second, point);
      Search(first_is_nearer ? index + 1 : box.second, point, best);
      Search(first_is_nearer ? box.second : index + 1, point, best);
      return;
    }
    for (Node other = box.begin; other < box.end; ++other) {
      const double squared = SquaredDistance(points_[point].at, points_[other].at);
      if (squared < best.squared && leader_[other] != leader_[point])
        best = {squared, point, other};
    }
  }

  const std::vector<Point>& points_;
  const std::vector<Box>& boxes_;
  DisjointSets components_;
  // As of the start of the round.
  std::vector<Node> leader_;
  // For each box, the component that holds all its points, if one does.
  std::vector<Node> sole_leader_;
  // The longest link so far, squared. A link no longer than that need not be the nearest.
  double enough_ = 0;
};

double PointTree::LeastConnectingRadius() const { return Boruvka(*this).LongestLink(); }

}  // namespace stillwood::internal

// A k-d tree over positions. Its cost depends on how many points there are, never on their spread.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

class PointTree {
 public:
  explicit PointTree(std::span<const Position> positions);

  // The pairs at most `radius` apart, or nothing if there are more than `limit`.
  std::optional<std::vector<Edge>> PairsWithin(double radius, std::uint64_t limit) const;

  // The longest edge of a Euclidean minimum spanning tree, by Borůvka's method.
  double LeastConnectingRadius() const;

 private:
  struct Point {
    Position at;
    Node node;
  };

  // Holds the points from `begin` to `end`. Its first half is the next box; a leaf has no `second`.
  struct Box {
    Position low;
    Position high;
    Node begin;
    Node end;
    Node second = 0;
  };

  struct Ball;
  class Boruvka;

  void Build(Node begin, Node end);

  // Calls `visit(begin, end)` on runs of the points after `center` that lie within the ball.
  template <class Visit>
  void VisitLater(Node box_index, Node center, const Ball& ball, Visit& visit) const;

  std::vector<Point> points_;
  std::vector<Box> boxes_;
};

}  // namespace stillwood::internal

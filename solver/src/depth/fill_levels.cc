// A breadth-first search that starts from a tree within the caps, and never leaves them. Each node
// of a level keeps the children that it still has, and fills its room with neighbours from deeper
// down, which bring their subtrees along. Their old parents gain room before their own turn comes.
#include <algorithm>
#include <cstdint>
#include <functional>
#include <tuple>
#include <utility>

#include "solver/src/depth/depth.h"

namespace stillwood::internal {
namespace {

class LevelSweep {
 public:
  LevelSweep(const Component& graph, const std::vector<Node>& distance, std::vector<Node>& parent)
      : graph_(graph), parent_(parent), room_(graph.node_count()), farthest_(distance) {
    for (Node v = 0; v < graph.node_count(); ++v) room_[v] = graph.caps()[v];
    for (Node v = graph.node_count(); v-- > 1;) {
      --room_[v], --room_[parent[v]];
      for (const Node u : graph.neighbors(v)) {
        if (distance[u] > distance[v]) farthest_[v] = std::max(farthest_[v], farthest_[u]);
      }
    }
  }

  // Returns the depth.
  Node Run() {
    is_placed_.assign(graph_.node_count(), 0);
    order_.clear();
    Place(0);
    for (std::size_t depth = 0, first = 0;; ++depth) {
      const std::size_t end = order_.size();
      if (end == graph_.node_count()) return static_cast<Node>(depth);
      for (std::size_t i = first; i < end; ++i) KeepChildren(order_[i]);
      for (std::size_t i = first; i < end; ++i) FillRoom(order_[i]);
      first = end;
    }
  }

 private:
  void Place(Node v) {
    is_placed_[v] = 1;
    order_.push_back(v);
  }

  void KeepChildren(Node u) {
    for (const Node v : graph_.neighbors(u)) {
      if (is_placed_[v] == 0 && parent_[v] == u) Place(v);
    }
  }

  void FillRoom(Node u) {
    if (room_[u] == 0) return;
    candidates_.clear();
    for (const Node v : graph_.neighbors(u)) {
      if (is_placed_[v] == 0) candidates_.push_back(v);
    }
    if (candidates_.size() > room_[u]) {
      std::ranges::nth_element(
          candidates_, candidates_.begin() + room_[u], std::greater(),
          [&](Node v) { return std::tuple(graph_.caps()[v], farthest_[v], v); });
      candidates_.resize(room_[u]);
    }
    for (const Node v : candidates_) {
      ++room_[std::exchange(parent_[v], u)], --room_[u];
      Place(v);
    }
  }

  const Component& graph_;
  std::vector<Node>& parent_;
  std::vector<Node> room_;
  // The greatest distance of a node to which a shortest path leads through this one.
  std::vector<Node> farthest_;
  std::vector<std::uint8_t> is_placed_;
  std::vector<Node> order_;
  std::vector<Node> candidates_;
};

}  // namespace

Node FillLevels(const Component& graph, const std::vector<Node>& distance, Node bound,
                std::vector<Node>& parent, const WorkLimit& limit) {
  constexpr int kMostSweeps = 8;
  LevelSweep sweep(graph, distance, parent);
  Node depth = sweep.Run();
  for (int done = 1; done < kMostSweeps && depth > bound && !limit.IsStopped(); ++done) {
    if (const Node before = std::exchange(depth, sweep.Run()); depth == before) break;
  }
  return depth;
}

}  // namespace stillwood::internal

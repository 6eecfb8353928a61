#include "io/src/drawing/layout/layers.h"

#include <ranges>

namespace stillwood::internal {

std::vector<Point> PlaceInLayers(std::span<const Node> parent) {
  // The last entry has the roots.
  std::vector<std::vector<Node>> children(parent.size() + 1);
  for (Node v = 0; v < parent.size(); ++v)
    children[std::min<std::size_t>(parent[v], parent.size())].push_back(v);
  std::vector<Point> points(parent.size());
  std::vector<Node> preorder;
  std::vector<Node> stack(children.back().rbegin(), children.back().rend());
  for (double leaves = 0; !stack.empty();) {
    const Node v = preorder.emplace_back(stack.back());
    stack.pop_back();
    stack.insert(stack.end(), children[v].rbegin(), children[v].rend());
    if (parent[v] != kNoNode) points[v].y = points[parent[v]].y + 1;
    if (children[v].empty()) points[v].x = leaves++;
  }
  for (const Node v : std::ranges::subrange(preorder.rbegin(), preorder.rend())) {
    if (children[v].empty()) continue;
    const std::size_t count = children[v].size();
    points[v].x = (points[children[v][(count - 1) / 2]].x + points[children[v][count / 2]].x) / 2;
  }
  return points;
}

}  // namespace stillwood::internal

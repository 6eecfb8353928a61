// Pósa's rotations, on a cover of the graph by paths. An end takes a random edge. If that leads to
// the end of another path, there is one path fewer. Otherwise the far node gives up an edge, and
// the node that loses it is the new end. So the ends wander until they meet.
#include "solver/src/sequential/spanning_path.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "solver/src/bounds/bounds.h"
#include "solver/src/sequential/paths.h"
#include "stillwood/random.h"

namespace stillwood::internal {
namespace {

class PathCover {
 public:
  // Keeps as many edges of the tree as paths can.
  PathCover(const Component& graph, const UnrootedForest& tree)
      : graph_(graph), count_(graph.node_count()), edges_(count_), paths_(count_) {
    const Rooting rooting = tree.Root();
    for (const Node v : rooting.bottom_up) {
      const Node parent = rooting.parent[v];
      if (parent != kNoNode && IsEnd(v) && IsEnd(parent)) Take(v, parent);
    }
    for (Node v = 0; v < graph.node_count(); ++v) {
      ends_.insert(ends_.end(), 2 - edges_.degree(v), v);
    }
  }

  Node count() const { return count_; }
  UnrootedForest TakeEdges() && { return std::move(edges_); }

  void Step() {
    Node& end = ends_[random_.Below(static_cast<std::uint32_t>(ends_.size()))];
    if (!IsEnd(end)) {
      end = ends_.back();
      return ends_.pop_back();
    }
    const std::span<const Node> neighbors = graph_.neighbors(end);
    Node far = neighbors[random_.Below(graph_.degree(end))];
    // Looking first finds a join sooner, but at a hub it costs more than it saves.
    for (const Node u : neighbors.first(std::min<std::size_t>(neighbors.size(), 16))) {
      if (IsEnd(u) && !paths_.AreOnOnePath(u, end)) far = u;
    }
    if (const Node freed = Take(end, far); freed != kNoNode) end = freed;
  }

 private:
  bool IsEnd(Node v) const { return edges_.degree(v) < 2; }

  // Returns the node that lost an edge, if any did.
  Node Take(Node end, Node far) {
    if (!paths_.IsFirst(end)) paths_.TurnRound(end);
    const bool is_rotation = paths_.AreOnOnePath(end, far);
    if (is_rotation || (IsEnd(far) ? paths_.IsFirst(far) : random_.OneIn(2))) paths_.TurnRound(far);
    const Node freed = paths_.CutAfter(far);
    if (is_rotation) paths_.TurnRound(end);
    paths_.Join(far, end);
    edges_.Link(far, end);
    freed == kNoNode ? void(--count_) : edges_.Cut(far, freed);
    return freed;
  }

  const Component& graph_;
  Node count_;
  UnrootedForest edges_;
  Paths paths_;
  // A node by itself is here twice. Some may be ends no more.
  std::vector<Node> ends_;
  Random random_{0};
};

}  // namespace

bool FindSpanningPath(const Component& graph, UnrootedForest& tree, std::int64_t& budget) {
  // The last ends take several steps for each node to meet.
  const std::int64_t n = graph.node_count();
  if (8 * n > budget || RulesOutPath(graph, tree, 2 - graph.caps()[0])) return false;
  PathCover cover(graph, tree);
  for (const std::int64_t end = budget - std::min(budget, 16 * n * n); budget > end; --budget) {
    if (cover.count() == 1) break;
    cover.Step();
  }
  if (cover.count() != 1) return false;
  tree = std::move(cover).TakeEdges();
  return true;
}

}  // namespace stillwood::internal

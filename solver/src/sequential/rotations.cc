// Pósa's rotations, on trees. The tree is rooted at a node with room for another edge. The root
// takes a random edge, which closes a cycle. If the far end has room too and an overloaded node
// lies on the cycle, that node loses an edge. Otherwise the far end gives up its other edge of the
// cycle. Either way the node that lost an edge becomes the root, so room wanders through the graph
// until it meets other room.
#include "solver/src/sequential/rotations.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "stillwood/random.h"

namespace stillwood::internal {
namespace {

class Walk {
 public:
  Walk(const Component& graph, const UnrootedForest& tree, Node excess, Node overloaded)
      : graph_(graph),
        excess_(excess),
        overloaded_(overloaded),
        parent_(tree.Root().parent),
        tree_(tree) {
    MoveRoot(0);
  }

  bool done() const { return overloaded_ == 0; }
  std::int64_t steps() const { return steps_; }
  UnrootedForest TakeTree() && { return std::move(tree_); }

  void Step() {
    ++steps_;
    // The occasional jump frees a walk that is trapped behind a bridge.
    if (HasRoom(root_) && !random_.OneIn(64)) {
      const Node far = graph_.neighbors(root_)[random_.Below(graph_.degree(root_))];
      if (parent_[far] != root_) Rotate(far);
    } else if (const Node v = random_.Below(graph_.node_count()); HasRoom(v)) {
      MoveRoot(v);
    }
  }

 private:
  bool HasRoom(Node v) const { return tree_.degree(v) < graph_.limit(v, excess_); }
  bool IsOverloaded(Node v) const { return tree_.degree(v) > graph_.limit(v, excess_); }

  void MoveRoot(Node v) {
    steps_ += Evert(parent_, v);
    root_ = v;
  }

  // The node on the path from `far` to the root whose edge to its parent should go.
  Node LowerEndToCut(Node far) {
    if (!HasRoom(far)) return far;
    for (Node v = far; v != root_; v = parent_[v], ++steps_) {
      if (IsOverloaded(parent_[v])) return v;
    }
    return far;
  }

  void Rotate(Node far) {
    const Node below = LowerEndToCut(far);
    const Node freed = std::exchange(parent_[below], kNoNode);
    if (IsOverloaded(freed)) --overloaded_;
    tree_.Cut(below, freed);
    tree_.Link(root_, far);
    Evert(parent_, far);
    parent_[far] = root_;
    MoveRoot(freed);
  }

  const Component& graph_;
  const Node excess_;
  Node overloaded_;
  std::vector<Node> parent_;
  UnrootedForest tree_;
  Node root_ = kNoNode;
  Random random_{0};
  std::int64_t steps_ = 0;
};

}  // namespace

bool LowerByRotations(const Component& graph, UnrootedForest& tree, std::int64_t& budget) {
  const Node excess = graph.caps().MaxExcess(tree);
  Node overloaded = 0;
  for (Node v = 0; v < graph.node_count(); ++v)
    overloaded += Node{tree.degree(v) == graph.limit(v, excess)};
  // A rotation costs up to n steps and each overloaded node takes several, the last ones about n.
  const std::int64_t n = graph.node_count();
  if (4 * n * overloaded > budget) return false;
  const std::int64_t limit = std::min(budget, 16 * n * n);

  Walk walk(graph, tree, excess - 1, overloaded);
  while (!walk.done() && walk.steps() < limit) walk.Step();
  budget -= walk.steps();
  if (!walk.done()) return false;
  tree = std::move(walk).TakeTree();
  return true;
}

}  // namespace stillwood::internal

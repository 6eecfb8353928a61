// A node that must shed an edge gets two arms of two nodes each, and a chord between their tips:
//
//        v          Only the chord can relieve v, and it raises both tips. A tip at degree k - 1
//       / \         must shed an edge first, through arms of its own. The elbows keep the tips
//      o   o        away from v, where the swap would leave their degree unchanged.
//      |   |
//     tip..tip
#include "tests/support/chains.h"

#include <utility>
#include <vector>

#include "tests/support/graphs.h"

namespace stillwood::test {
namespace {

struct Builder {
  ChainShape shape;
  Node k;
  std::vector<Node> parent = {kNoNode};
  std::vector<Edge> edges = {};

  Node AddChild(Node v) {
    const auto child = static_cast<Node>(parent.size());
    parent.push_back(v);
    edges.push_back({v, child});
    return child;
  }

  void AddArms(Node v, Node leaves, int depth) {
    if (depth == 0) return;
    for (Node i = 0; i < leaves; ++i) AddChild(v);
    const Node left = AddChild(AddChild(v));
    const Node right = AddChild(AddChild(v));
    edges.push_back({left, right});
    AddArms(left, k - 4, depth - 1);
    if (shape == ChainShape::kBranching) AddArms(right, k - 4, depth - 1);
  }
};

}  // namespace

ChainInstance ForcedChain(ChainShape shape, int depth, Node k) {
  Builder builder{shape, k};
  builder.AddArms(0, k - 2, depth);
  const auto n = static_cast<Node>(builder.parent.size());
  return {MakeGraph(n, builder.edges), Tree{std::move(builder.parent)}};
}

}  // namespace stillwood::test

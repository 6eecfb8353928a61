#include "stillwood/switching.h"

#include <algorithm>

namespace stillwood {

std::vector<Switching::Register> Switching::Labelled(const Tree& tree) {
  const auto node_count = static_cast<Node>(tree.parent.size());
  std::vector<Node> children_left(node_count);
  for (const Node parent : tree.parent) {
    if (parent != kNoNode) ++children_left[parent];
  }
  std::vector<Register> labels(node_count);
  std::vector<Node> leaves_first;
  for (Node v = 0; v < node_count; ++v) {
    if (children_left[v] == 0) leaves_first.push_back(v);
  }
  for (std::size_t i = 0; i < leaves_first.size(); ++i) {
    const Node parent = tree.parent[leaves_first[i]];
    if (parent == kNoNode) continue;
    labels[parent].size += labels[leaves_first[i]].size;
    if (--children_left[parent] == 0) leaves_first.push_back(parent);
  }
  std::ranges::reverse(leaves_first);
  for (const Node v : leaves_first) {
    Register& label = labels[v];
    const Node parent = tree.parent[v];
    label.root = parent == kNoNode ? IdOf(v) : labels[parent].root;
    if (parent == kNoNode) continue;
    label.parent = IdOf(parent);
    label.distance = labels[parent].distance + 1;
  }
  return labels;
}

}  // namespace stillwood

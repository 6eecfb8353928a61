#include "runtime/src/trial/load_tree.h"

#include <algorithm>
#include <string>

namespace stillwood::internal {

std::vector<TreeLabels> LabelForest(const Tree& tree) {
  const auto node_count = static_cast<Node>(tree.parent.size());
  std::vector<Node> children_left(node_count);
  for (const Node parent : tree.parent) {
    if (parent != kNoNode) ++children_left[parent];
  }
  std::vector<TreeLabels> labels(node_count);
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
    TreeLabels& label = labels[v];
    const Node parent = tree.parent[v];
    label.root = parent == kNoNode ? IdOf(v) : labels[parent].root;
    if (parent == kNoNode) continue;
    label.parent = IdOf(parent);
    label.distance = labels[parent].distance + 1;
  }
  return labels;
}

LabelWriter::LabelWriter(const Schema& schema) {
  const std::string& parent = ParentField(schema)->name;
  const std::string prefix = parent.substr(0, parent.rfind('.') + 1);
  for (const Field& label : SchemaOf<TreeLabels>().fields) {
    if (const Field* target = schema.Find(prefix + label.name))
      copies_.emplace_back(&label, target);
  }
}

void LabelWriter::Write(const TreeLabels& labels, std::byte* reg) const {
  for (const auto& [label, target] : copies_) {
    target->Write(reg, label->Read(reinterpret_cast<const std::byte*>(&labels)));
  }
}

void LoadTree(AnyNetwork& network, const Tree& tree) {
  Machine& machine = MachineOf(network);
  const LabelWriter writer(machine.schema());
  const std::vector<TreeLabels> labels = LabelForest(tree);
  for (Node v = 0; v < network.node_count(); ++v) {
    writer.Write(labels[v], machine.register_at(machine.layout().slot_of(v)));
  }
}

}  // namespace stillwood::internal

#include "runtime/src/live/parent_watch.h"

#include <algorithm>
#include <utility>

namespace stillwood::internal {

ParentWatch::ParentWatch(const AnyNetwork& network)
    : network_(network), field_(ParentField(MachineOf(network).schema())) {
  touched_.Resize(network.node_count());
  for (Node v = 0; field_ != nullptr && v < network.node_count(); ++v) {
    parents_.push_back(ParentOf(v));
  }
}

std::vector<ParentChange> ParentWatch::TakeChanges() {
  std::vector<ParentChange> changes;
  if (field_ == nullptr) return changes;
  parents_.resize(network_.node_count(), kNoNode);
  for (const Node v : touched_.Take()) {
    const Node before = std::exchange(parents_[v], ParentOf(v));
    if (before != parents_[v]) changes.push_back({v, before, parents_[v]});
  }
  std::ranges::sort(changes, {}, &ParentChange::node);
  return changes;
}

Node ParentWatch::ParentOf(Node v) const {
  const Machine& machine = MachineOf(network_);
  const std::byte* const reg = machine.register_at(machine.layout().slot_of(v));
  const Node parent = NodeOf(Id{static_cast<Node>(field_->Read(reg))});
  return parent < network_.node_count() ? parent : kNoNode;
}

}  // namespace stillwood::internal

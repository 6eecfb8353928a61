#include "workbench/src/reach.h"

namespace stillwood::internal {

Reach::Reach(const AnyNetwork& network, const std::vector<Node>& parents)
    : network_(network), parents_(parents), is_root_(parents.size()), reached_(parents.size()) {
  for (Node v = 0; v < parents.size(); ++v) is_root_[v] = parents[v] == kNoNode;
  for (Node v = 0; v < parents.size(); ++v) {
    if (is_root_[v]) SetSubtree(v, true);
  }
}

// All that may have lost its way is cleared first, so that a loop cannot vouch for itself.
void Reach::Update(const std::vector<Node>& changed) {
  for (const Node v : changed) {
    if (!is_root_[v]) SetSubtree(v, false);
  }
  for (const Node v : changed) {
    if (HangsFromReached(v)) SetSubtree(v, true);
  }
}

bool Reach::HangsFromReached(Node v) const {
  if (parents_[v] == kNoNode || !reached_[parents_[v]]) return false;
  const Layout& layout = MachineOf(network_).layout();
  const std::span<const Link> links = layout.links(layout.slot_of(v));
  return FindLink(links.data(), links.size(), IdOf(parents_[v])) < links.size();
}

void Reach::SetSubtree(Node top, bool reached) {
  const Layout& layout = MachineOf(network_).layout();
  std::vector<Node> stack = {top};
  while (!stack.empty()) {
    const Node v = stack.back();
    stack.pop_back();
    if (reached_[v] == reached) continue;
    reached_[v] = reached;
    reached ? ++count_ : --count_;
    for (const Link link : layout.links(layout.slot_of(v))) {
      const Node u = NodeOf(link.id);
      if (parents_[u] == v && !is_root_[u]) stack.push_back(u);
    }
  }
}

}  // namespace stillwood::internal

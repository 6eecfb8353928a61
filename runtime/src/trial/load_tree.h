// Puts a spanning forest, with its labels, into the registers of any of our tree protocols.
#pragma once

#include <vector>

#include "stillwood/network.h"
#include "stillwood/switching.h"
#include "stillwood/tree_and_lead.h"

namespace stillwood::internal {

inline void PlantIn(Switching::Register& reg, const Switching::Register& labels) { reg = labels; }

inline void PlantIn(TreeAndLead::Register& reg, const Switching::Register& labels) {
  reg = {.root = labels.root, .parent = labels.parent, .distance = labels.distance};
}

void PlantIn(auto& reg, const Switching::Register& labels) { PlantIn(reg.tree, labels); }

// `network` is a Network<P>, and `tree` is rooted at the least nodes.
template <class P>
void Plant(AnyNetwork& network, const Tree& tree) {
  const std::vector<Switching::Register> labels = Switching::Labelled(tree);
  for (Node v = 0; v < network.node_count(); ++v) {
    PlantIn(static_cast<Network<P>&>(network)[v], labels[v]);
  }
}

}  // namespace stillwood::internal

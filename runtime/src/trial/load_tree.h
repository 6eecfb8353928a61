// Puts a spanning forest into the registers of any protocol that keeps a tree.
#pragma once

#include <utility>
#include <vector>

#include "stillwood/network.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

// A node's place in a forest. A register takes those fields that it has beside its parent.
struct TreeLabels {
  Id parent = kNoId;
  Count distance = 0;
  Count size = 1;
  Id root = kNoId;
  STILLWOOD_FIELDS(parent, distance, size, root)
};

// The parents must be a forest.
std::vector<TreeLabels> LabelForest(const Tree& tree);

class LabelWriter {
 public:
  // The schema must have a ParentField.
  explicit LabelWriter(const Schema& schema);

  void Write(const TreeLabels& labels, std::byte* reg) const;

 private:
  std::vector<std::pair<const Field*, const Field*>> copies_;
};

// The tree is rooted at the least nodes.
void LoadTree(AnyNetwork& network, const Tree& tree);

}  // namespace stillwood::internal

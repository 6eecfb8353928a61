// A graph renumbered for locality, and cut into blocks that one worker holds at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "stillwood/graph.h"
#include "stillwood/internal/large_array.h"
#include "stillwood/view.h"

namespace stillwood::internal {

using BlockIndex = std::uint32_t;

// Slots sweep outward from the least identity in compact clusters, one to a block. Hubs come last,
// in blocks of their own, so that the scheduler can let one scan of a hub serve many changes.
class Layout {
 public:
  explicit Layout(const Graph& graph);

  Node node_count() const { return static_cast<Node>(node_at_.size()); }
  Node node_at(Slot slot) const { return node_at_[slot]; }
  Slot slot_of(Node v) const { return slot_of_[v]; }

  // In order of identity.
  std::span<const Link> links(Slot slot) const {
    return {links_.data() + offsets_[slot], links_.data() + offsets_[slot + 1]};
  }

  BlockIndex block_count() const { return static_cast<BlockIndex>(block_starts_.size() - 1); }
  // Also valid for block_count(), where it is the end of the last block.
  Slot first_slot(BlockIndex block) const { return block_starts_[block]; }
  BlockIndex block_of(Slot slot) const {
    return slot < first_hub_ ? slot >> block_shift_ : hub_blocks_[slot - first_hub_];
  }
  bool holds_hubs(BlockIndex block) const { return first_slot(block) >= first_hub_; }
  // Whether the node has a neighbour in another block.
  bool on_border(Slot slot) const { return on_border_[slot] != 0; }

 private:
  void CutBlocks(const Graph& graph);
  void LinkSlots(const Graph& graph);

  int block_shift_;
  Slot first_hub_ = 0;
  std::vector<Node> node_at_;
  std::vector<Slot> slot_of_;
  LargeArray<std::size_t> offsets_;
  LargeArray<Link> links_;
  std::vector<std::uint8_t> on_border_;
  std::vector<Slot> block_starts_;
  std::vector<BlockIndex> hub_blocks_;
};

}  // namespace stillwood::internal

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

// Says that a graph is one process's share of a larger network: its own nodes, and ghosts, which
// are copies of their other neighbours. Both lists are indexed by the nodes of that graph.
struct Share {
  Node network_size = 0;
  // Each node's number in the network, in rising order.
  std::vector<Node> numbers;
  std::vector<bool> is_ghost;
};

// Slots sweep outward from the least identity in compact clusters, one to a block. Hubs come last,
// in blocks of their own, so that the scheduler can let one scan of a hub serve many changes.
//
// In a share, the blocks are followed by the frontier, which is the own nodes next to a ghost, and
// then by the ghosts. No worker moves these. A whole network may end in spare slots instead, which
// new nodes take in order.
class Layout {
 public:
  explicit Layout(const Graph& graph, const Share* share = nullptr) : Layout(graph, share, 0) {}
  static Layout WithSpareSlots(const Graph& graph, Slot spare) { return {graph, nullptr, spare}; }

  Node node_count() const { return static_cast<Node>(slot_of_.size()); }
  Slot slot_count() const { return slot_count_; }
  Node network_size() const { return network_size_; }
  // In a share, the first gives a number in the network, and the second takes a node of the graph.
  Node node_at(Slot slot) const { return rows_[slot].node; }
  Slot slot_of(Node v) const { return slot_of_[v]; }

  // Takes time for each node.
  Node MaxDegree() const;

  Slot first_frontier() const { return first_frontier_; }
  Slot first_ghost() const { return first_ghost_; }

  // In order of identity, but for PutFirst and OrderLinks.
  std::span<const Link> links(Slot slot) const {
    return {links_.data() + rows_[slot].first_link, rows_[slot].degree};
  }

  // Starts loading what `links`, `node_at` and `on_border` read.
  [[gnu::always_inline]] void PrefetchRow(Slot slot) const { __builtin_prefetch(&rows_[slot]); }

  BlockIndex block_count() const { return static_cast<BlockIndex>(block_starts_.size() - 1); }
  // Also valid for block_count(), where it is the end of the last block.
  Slot first_slot(BlockIndex block) const { return block_starts_[block]; }
  // Gives block_count() for the frontier and the ghosts.
  BlockIndex block_of(Slot slot) const {
    return slot < first_hub_ ? slot >> block_shift_ : late_blocks_[slot - first_hub_];
  }
  bool holds_hubs(BlockIndex block) const { return first_slot(block) >= first_hub_; }
  // Whether the node has a neighbour in another block.
  bool on_border(Slot slot) const { return rows_[slot].on_border != 0; }

  // For a node of two links: makes the one to `id`, if there is one, its first.
  void PutFirst(Slot slot, Id id);
  // Numbers v's ports in the order of `neighbors`. A node of more than kShortRow keeps its order.
  void OrderLinks(Node v, std::span<const Node> neighbors);

  // These two are for a whole network, while no node moves. The new node needs a spare slot.
  void AddNode();
  // Takes time in proportion to the neighbours, amortized. Their own rows are left to the caller.
  void SetNeighbors(Node v, std::vector<Node> neighbors);

  // For a layout of one node, and a spare slot for each neighbour: gives the node any identity, and
  // links to neighbours of these identities, which must rise, in the slots from 1 on.
  void SetStar(Id centre, std::span<const Id> neighbors);

 private:
  // What an activation needs to know first, in one place.
  struct Row {
    std::uint64_t first_link : 63;
    std::uint64_t on_border : 1;
    Node node;
    Node degree;
  };

  Layout(const Graph& graph, const Share* share, Slot spare);

  void PlaceNodes(const Graph& graph, const Share* share);
  void CutBlocks();
  void LinkSlots(const Graph& graph);
  void LinkSlot(Slot slot, std::span<const Node> neighbors);
  void Renumber(const Share& share);
  // Gives the row new room at the end of the links.
  void MoveRow(Row& row, Node degree);
  void PackRows(std::size_t room);

  Node network_size_;
  Slot slot_count_;
  int block_shift_;
  Slot first_hub_ = 0;
  Slot first_frontier_ = 0;
  Slot first_ghost_ = 0;

  std::vector<Slot> slot_of_;
  LargeArray<Row> rows_;
  // The rows end before `links_end_`, and may grow to `links_room_`. Padding follows either.
  std::size_t links_end_;
  std::size_t links_room_;
  LargeArray<Link> links_;

  std::vector<Slot> block_starts_;
  // The block of each slot from the first hub on.
  std::vector<BlockIndex> late_blocks_;
};

}  // namespace stillwood::internal

#include "stillwood/internal/layout.h"

#include <algorithm>
#include <bit>

#include "stillwood/internal/parallel_for.h"

namespace stillwood::internal {
namespace {

// Small graphs get small blocks, down to single nodes, so that they too run concurrently.
int BlockShift(Node node_count) {
  constexpr Node kFewestBlocks = 32;
  constexpr int kLargestShift = 12;
  return std::min(static_cast<int>(std::bit_width(node_count / (2 * kFewestBlocks))),
                  kLargestShift);
}

// Orders the nodes that are no hubs by growing one breadth-first cluster after another, each from
// the rim of what is already placed.
class Clustering {
 public:
  Clustering(const Graph& graph, std::size_t cluster_size)
      : graph_(graph),
        cluster_size_(cluster_size),
        hub_degree_(std::max<std::size_t>(32, 16 * graph.edge_count() / (graph.node_count() + 1))),
        placed_(graph.node_count()) {
    order.reserve(graph.node_count());
    std::size_t next_rim = 0;
    std::size_t next_hub = 0;
    for (Node least = 0; least < graph.node_count(); ++least) {
      GrowFrom(least);
      while (next_rim < order.size() || next_hub < hubs.size()) {
        const Node rim = next_hub < hubs.size() ? hubs[next_hub++] : order[next_rim++];
        for (const Node seed : graph.neighbors(rim)) GrowFrom(seed);
      }
    }
  }

  std::vector<Node> order;
  std::vector<Node> hubs;

 private:
  void Place(Node v) {
    if (placed_[v]) return;
    placed_[v] = true;
    (graph_.degree(v) > hub_degree_ ? hubs : order).push_back(v);
  }

  void GrowFrom(Node seed) {
    if (placed_[seed]) return;
    std::size_t next = order.size();
    const std::size_t end = (next / cluster_size_ + 1) * cluster_size_;
    Place(seed);
    for (; next < order.size() && order.size() < end; ++next) {
      for (const Node u : graph_.neighbors(order[next])) {
        if (order.size() < end) Place(u);
      }
    }
  }

  const Graph& graph_;
  std::size_t cluster_size_;
  std::size_t hub_degree_;
  std::vector<bool> placed_;
};

}  // namespace

Layout::Layout(const Graph& graph)
    : block_shift_(BlockShift(graph.node_count())),
      slot_of_(graph.node_count()),
      rows_(graph.node_count()),
      links_(2 * graph.edge_count() + kShortRow) {
  PlaceNodes(graph);
  CutBlocks();
  LinkSlots(graph);
}

void Layout::PlaceNodes(const Graph& graph) {
  const Clustering clustering(graph, std::size_t{1} << block_shift_);
  first_hub_ = static_cast<Slot>(clustering.order.size());
  std::uint64_t first_link = 0;
  for (Slot slot = 0; slot < node_count(); ++slot) {
    const Node v = slot < first_hub_ ? clustering.order[slot] : clustering.hubs[slot - first_hub_];
    slot_of_[v] = slot;
    rows_[slot] = {first_link & (~std::uint64_t{0} >> 1), 0, v, graph.degree(v)};
    first_link += graph.degree(v);
  }
}

void Layout::CutBlocks() {
  const Slot block_size = Slot{1} << block_shift_;
  for (Slot slot = 0; slot < first_hub_; slot += block_size) block_starts_.push_back(slot);
  // A block of hubs has about as many links as an ordinary one.
  const std::size_t most_links = std::size_t{8} * block_size;
  std::size_t links = most_links;
  for (Slot slot = first_hub_; slot < node_count(); ++slot) {
    const Node degree = rows_[slot].degree;
    if (links + degree > most_links) {
      block_starts_.push_back(slot);
      links = 0;
    }
    links += degree;
    hub_blocks_.push_back(static_cast<BlockIndex>(block_starts_.size() - 1));
  }
  block_starts_.push_back(node_count());
}

void Layout::LinkSlots(const Graph& graph) {
  std::fill_n(&links_[2 * graph.edge_count()], kShortRow, Link{0, kNoId});
  ParallelFor(block_count(), graph.edge_count(), [&](BlockIndex block) {
    for (Slot slot = first_slot(block); slot < first_slot(block + 1); ++slot) {
      Link* link = &links_[rows_[slot].first_link];
      for (const Node u : graph.neighbors(node_at(slot))) {
        *link++ = {slot_of(u), IdOf(u)};
        if (block_of(slot_of(u)) != block) rows_[slot].on_border = 1;
      }
    }
  });
}

}  // namespace stillwood::internal

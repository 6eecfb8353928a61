#include "stillwood/internal/layout.h"

#include <algorithm>
#include <bit>
#include <utility>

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
// the rim of what is already placed. Leaves out those that are `placed` to begin with.
class Clustering {
 public:
  Clustering(const Graph& graph, std::size_t cluster_size, std::vector<bool> placed)
      : graph_(graph),
        cluster_size_(cluster_size),
        hub_degree_(std::max<std::size_t>(32, 16 * graph.edge_count() / (graph.node_count() + 1))),
        placed_(std::move(placed)) {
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

Layout::Layout(const Graph& graph, const Share* share)
    : network_size_(share != nullptr ? share->network_size : graph.node_count()),
      block_shift_(BlockShift(graph.node_count())),
      slot_of_(graph.node_count()),
      rows_(graph.node_count()),
      links_(2 * graph.edge_count() + kShortRow) {
  PlaceNodes(graph, share);
  CutBlocks();
  LinkSlots(graph);
  if (share != nullptr) Renumber(*share);
}

void Layout::PlaceNodes(const Graph& graph, const Share* share) {
  std::vector<Node> frontier;
  std::vector<Node> ghosts;
  std::vector<bool> outside_blocks(node_count());
  for (Node v = 0; share != nullptr && v < node_count(); ++v) {
    const auto is_ghost = [share](Node u) { return share->is_ghost[u]; };
    if (!is_ghost(v) && std::ranges::none_of(graph.neighbors(v), is_ghost)) continue;
    (is_ghost(v) ? ghosts : frontier).push_back(v);
    outside_blocks[v] = true;
  }
  const Clustering clustering(graph, std::size_t{1} << block_shift_, std::move(outside_blocks));
  Slot slot = 0;
  std::uint64_t first_link = 0;
  const auto append = [&](const std::vector<Node>& nodes) {
    for (const Node v : nodes) {
      slot_of_[v] = slot;
      rows_[slot++] = {first_link & (~std::uint64_t{0} >> 1), 0, v, graph.degree(v)};
      first_link += graph.degree(v);
    }
    return slot;
  };
  first_hub_ = append(clustering.order);
  first_frontier_ = append(clustering.hubs);
  first_ghost_ = append(frontier);
  append(ghosts);
}

void Layout::CutBlocks() {
  const Slot block_size = Slot{1} << block_shift_;
  for (Slot slot = 0; slot < first_hub_; slot += block_size) block_starts_.push_back(slot);
  // A block of hubs has about as many links as an ordinary one.
  const std::size_t most_links = std::size_t{8} * block_size;
  std::size_t links = most_links;
  for (Slot slot = first_hub_; slot < first_frontier_; ++slot) {
    const Node degree = rows_[slot].degree;
    if (links + degree > most_links) {
      block_starts_.push_back(slot);
      links = 0;
    }
    links += degree;
    late_blocks_.push_back(static_cast<BlockIndex>(block_starts_.size() - 1));
  }
  block_starts_.push_back(first_frontier_);
  late_blocks_.resize(node_count() - first_hub_, block_count());
}

void Layout::LinkSlots(const Graph& graph) {
  std::fill_n(&links_[2 * graph.edge_count()], kShortRow, Link{0, kNoId});
  ParallelFor(block_count() + 1, graph.edge_count(), [&](BlockIndex block) {
    const Slot end = block < block_count() ? first_slot(block + 1) : node_count();
    for (Slot slot = first_slot(block); slot < end; ++slot) {
      Link* link = &links_[rows_[slot].first_link];
      for (const Node u : graph.neighbors(node_at(slot))) {
        *link++ = {slot_of(u), IdOf(u)};
        if (block_of(slot_of(u)) != block) rows_[slot].on_border = 1;
      }
    }
  });
}

// The numbers rise, so each row stays in order of identity.
void Layout::Renumber(const Share& share) {
  for (Slot slot = 0; slot < node_count(); ++slot) {
    Row& row = rows_[slot];
    row.node = share.numbers[row.node];
    for (Link& link : std::span(&links_[row.first_link], row.degree)) {
      link.id = IdOf(share.numbers[NodeOf(link.id)]);
    }
  }
}

}  // namespace stillwood::internal

#include "stillwood/internal/layout.h"

#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <bit>

#include "graph/src/threads.h"
#include "runtime/src/registers/clustering.h"

namespace stillwood::internal {
namespace {

constexpr std::uint64_t kLinkBits = ~std::uint64_t{0} >> 1;

// Small graphs get small blocks, down to single nodes, so that every thread finds one to take.
int BlockShift(Node node_count) {
  constexpr int kLargestShift = 12;
  const auto fewest_blocks =
      static_cast<Node>(std::max(32, 8 * tbb::this_task_arena::max_concurrency()));
  return std::min(static_cast<int>(std::bit_width(node_count / (2 * fewest_blocks))),
                  kLargestShift);
}

}  // namespace

Layout::Layout(const Graph& graph, const Share* share, Slot spare)
    : network_size_(share != nullptr ? share->network_size : graph.node_count()),
      slot_count_(graph.node_count() + spare),
      block_shift_(BlockShift(graph.node_count())),
      slot_of_(graph.node_count()),
      rows_(slot_count_),
      links_end_(2 * graph.edge_count()),
      links_room_(links_end_),
      links_(links_room_ + kShortRow) {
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
  Clustering clustering = Cluster(graph, std::size_t{1} << block_shift_, outside_blocks);
  std::vector<Node>& order = clustering.order;
  const auto append = [&](const std::vector<Node>& nodes) {
    const auto first = static_cast<Slot>(order.size());
    order.insert(order.end(), nodes.begin(), nodes.end());
    return first;
  };
  first_hub_ = append(clustering.hubs);
  first_frontier_ = append(frontier);
  first_ghost_ = append(ghosts);
  ParallelFor(node_count(), node_count(), [&](Slot slot) {
    slot_of_[order[slot]] = slot;
    rows_[slot] = {0, 0, order[slot], graph.degree(order[slot])};
  });
  std::uint64_t first_link = 0;
  for (Row& row : std::span(rows_.data(), node_count())) {
    row.first_link = first_link & kLinkBits;
    first_link += row.degree;
  }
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
  for (Slot slot = node_count(); slot < slot_count_; ++slot) {
    if ((slot - node_count()) % block_size == 0) block_starts_.push_back(slot);
    late_blocks_.push_back(static_cast<BlockIndex>(block_starts_.size() - 1));
  }
  block_starts_.push_back(first_frontier_ + (slot_count_ - node_count()));
  late_blocks_.resize(slot_count_ - first_hub_, block_count());
}

void Layout::LinkSlots(const Graph& graph) {
  std::fill_n(&links_[links_end_], kShortRow, Link{0, kNoId});
  ParallelFor(block_count() + 1, graph.edge_count(), [&](BlockIndex block) {
    const Slot end = block < block_count() ? first_slot(block + 1) : node_count();
    for (Slot slot = first_slot(block); slot < std::min(end, node_count()); ++slot) {
      LinkSlot(slot, graph.neighbors(node_at(slot)));
    }
  });
}

void Layout::LinkSlot(Slot slot, std::span<const Node> neighbors) {
  const BlockIndex block = block_of(slot);
  Link* link = &links_[rows_[slot].first_link];
  for (const Node u : neighbors) {
    *link++ = {slot_of(u), IdOf(u)};
    if (block_of(slot_of(u)) != block) rows_[slot].on_border = 1;
  }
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

Node Layout::MaxDegree() const {
  Node most = 0;
  for (const Row& row : std::span(rows_.data(), node_count())) most = std::max(most, row.degree);
  return most;
}

void Layout::PutFirst(Slot slot, Id id) {
  Link* const links = &links_[rows_[slot].first_link];
  if (rows_[slot].degree == 2 && links[1].id == id) std::swap(links[0], links[1]);
}

void Layout::OrderLinks(Node v, std::span<const Node> neighbors) {
  if (neighbors.size() <= kShortRow) LinkSlot(slot_of(v), neighbors);
}

void Layout::AddNode() {
  const Node v = network_size_++;
  slot_of_.push_back(v);
  rows_[v] = {0, 0, v, 0};
}

void Layout::SetNeighbors(Node v, std::vector<Node> neighbors) {
  Row& row = rows_[slot_of(v)];
  const auto degree = static_cast<Node>(neighbors.size());
  if (degree > row.degree) MoveRow(row, degree);
  row.degree = degree;
  std::ranges::sort(neighbors);
  LinkSlot(slot_of(v), neighbors);
}

void Layout::SetStar(Id centre, std::span<const Id> neighbors) {
  if (neighbors.size() > links_room_) {
    links_room_ = slot_count_;
    links_ = LargeArray<Link>(links_room_ + kShortRow);
  }
  rows_[0] = {0, 0, NodeOf(centre), static_cast<Node>(neighbors.size())};
  links_end_ = neighbors.size();
  for (Slot port = 0; port < links_end_; ++port) links_[port] = {port + 1, neighbors[port]};
  std::fill_n(&links_[links_end_], kShortRow, Link{0, kNoId});
}

void Layout::MoveRow(Row& row, Node degree) {
  if (links_end_ + degree > links_room_) PackRows(degree);
  row.first_link = links_end_ & kLinkBits;
  links_end_ += degree;
  std::fill_n(&links_[links_end_], kShortRow, Link{0, kNoId});
}

// Leaves room for as many links as pay for the next packing.
void Layout::PackRows(std::size_t room) {
  const std::span<Row> rows(rows_.data(), node_count());
  std::size_t used = 0;
  for (const Row& row : rows) used += row.degree;
  const std::size_t links_room = used + room + (used + rows.size()) / 4;
  LargeArray<Link> packed(links_room + kShortRow);
  links_end_ = 0;
  for (Row& row : rows) {
    std::copy_n(&links_[row.first_link], row.degree, &packed[links_end_]);
    row.first_link = links_end_ & kLinkBits;
    links_end_ += row.degree;
  }
  links_ = std::move(packed);
  links_room_ = links_room;
}

}  // namespace stillwood::internal

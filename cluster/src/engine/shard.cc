#include "cluster/src/engine/shard.h"

#include <malloc.h>

#include <algorithm>
#include <cstring>
#include <ranges>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "runtime/src/registers/rewire.h"

namespace stillwood::internal::mpi {
namespace {

// Brings each node and its edges to its owner.
Layout LayOutShare(const DistributedGraph& graph, const Owners& owners) {
  struct Place {
    Node local = 0;
    bool is_ghost = true;
  };
  const Distribution& distribution = graph.distribution();
  absl::flat_hash_map<Node, Place> places;
  SendEach<Node>(
      graph.world(), distribution.size(),
      [&](std::size_t i, Outbox<Node>& outbox) { outbox.Send(owners[i], distribution.node(i)); },
      [&](Node v) { places[v].is_ghost = false; });
  std::vector<Edge> edges;
  SendEach<Edge>(
      graph.world(), distribution.size(),
      [&](std::size_t i, Outbox<Edge>& outbox) {
        for (const Node v : graph.neighbors(i)) outbox.Send(owners[i], {distribution.node(i), v});
      },
      [&](Edge arc) {
        if (places[arc.v].is_ghost || arc.u < arc.v) edges.push_back(arc);
      });

  Share share = {graph.node_count(), {}, {}};
  for (const auto& [v, place] : places) share.numbers.push_back(v);
  std::ranges::sort(share.numbers);
  for (Node local = 0; local < share.numbers.size(); ++local) {
    Place& place = places[share.numbers[local]];
    place.local = local;
    share.is_ghost.push_back(place.is_ghost);
  }
  for (Edge& edge : edges) edge = {places[edge.u].local, places[edge.v].local};
  return Layout(ValueOrRaise(Graph::FromEdges(static_cast<Node>(places.size()), edges)), &share);
}

// The registers are most of a rank's memory. What came before them should not add to its peak.
void ReturnFreeMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace

Shard::Shard(const DistributedGraph& graph, const Owners& owners, AnyNetwork& network)
    : graph_(&graph), network_(network) {
  Adopt(CleanShare(owners), owners);
}

void Shard::Rewire(DistributedGraph changed, std::span<const Node> restarted) {
  const auto rank = static_cast<std::uint32_t>(world().rank());
  const Owners owners = graph_->distribution().MovedTo(changed.distribution(),
                                                       ToHomes([&](Node) { return rank; }), rank);
  changed_ = std::make_unique<DistributedGraph>(std::move(changed));
  graph_ = changed_.get();
  std::unique_ptr<Machine> share = CleanShare(owners);
  for (Slot slot = 0; slot < share->layout().first_ghost(); ++slot) {
    const Node v = share->layout().node_at(slot);
    const std::optional<Node> old = FindOwn(v);
    if (!old || std::ranges::binary_search(restarted, v)) continue;
    std::memcpy(share->register_at(slot), register_of(*old), machine().schema().register_size);
    share->DropDanglingPointers(slot);
  }
  Adopt(std::move(share), owners);
}

std::optional<Node> Shard::FindOwn(Node v) const {
  const auto locals = std::views::iota(Node{0}, layout().node_count());
  const auto found =
      std::ranges::lower_bound(locals, v, {}, [&](Node local) { return number_of(local); });
  if (found == locals.end() || number_of(*found) != v || !Owns(*found)) return std::nullopt;
  return *found;
}

std::unique_ptr<Machine> Shard::CleanShare(const Owners& owners) const {
  Layout share = LayOutShare(*graph_, owners);
  ReturnFreeMemory();
  return machine().On(std::move(share));
}

void Shard::Adopt(std::unique_ptr<Machine> share, const Owners& owners) {
  network_ = NetworkOfMachine(std::move(share));
  std::vector<Node> ghosts;
  std::uint64_t links = 0;
  for (Slot slot = layout().first_ghost(); slot < layout().node_count(); ++slot) {
    ghosts.push_back(layout().node_at(slot));
    links += layout().links(slot).size();
  }
  ghost_owners_ = graph_->distribution().ValuesAt(owners, ghosts);
  cut_ = world().Sum(links) / 2;
}

AnyNetwork Shard::Gather() const {
  const std::size_t size = machine().schema().register_size;
  std::vector<Node> nodes(layout().first_ghost());
  for (Slot slot = 0; slot < nodes.size(); ++slot) nodes[slot] = layout().node_at(slot);
  nodes = GatherToRoot(world(), nodes);
  std::unique_ptr<Machine> whole = machine().On(Layout(graph_->Gather()));
  std::size_t received = 0;
  GatherInOrder(
      world(), layout().first_ghost() * size,
      [first = machine().register_at(0)](std::size_t i) { return first[i]; },
      [&](std::byte byte) {
        whole->register_at(whole->layout().slot_of(nodes[received / size]))[received % size] = byte;
        ++received;
      });
  return NetworkOfMachine(std::move(whole));
}

}  // namespace stillwood::internal::mpi

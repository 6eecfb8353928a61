#include "stillwood/internal/mpi/shard.h"

#include <malloc.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "absl/container/flat_hash_map.h"

namespace stillwood::internal::mpi {
namespace {

// Assigning one to a Network<P> replaces its machine, which is all the state that it has.
struct NetworkOfMachine : AnyNetwork {
  explicit NetworkOfMachine(std::unique_ptr<Machine> machine) : AnyNetwork(std::move(machine)) {}
};

// Brings each node and its edges to its owner.
Layout LayOutShare(const SpreadGraph& graph, const Owners& owners) {
  struct Place {
    Node local = 0;
    bool is_ghost = true;
  };
  const Homes& homes = graph.homes();
  absl::flat_hash_map<Node, Place> places;
  Scatter<Node>(
      graph.world(), homes.size(),
      [&](std::size_t i, Outbox<Node>& outbox) { outbox.Send(owners[i], homes.node(i)); },
      [&](Node v) { places[v].is_ghost = false; });
  std::vector<Edge> edges;
  Scatter<Edge>(
      graph.world(), homes.size(),
      [&](std::size_t i, Outbox<Edge>& outbox) {
        for (const Node v : graph.neighbors(i)) outbox.Send(owners[i], {homes.node(i), v});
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

Shard::Shard(const SpreadGraph& graph, const Owners& owners, AnyNetwork& network)
    : graph_(graph), network_(network) {
  Layout share = LayOutShare(graph, owners);
  ReturnFreeMemory();
  network = NetworkOfMachine(machine().On(std::move(share)));
  std::vector<Node> ghosts;
  std::uint64_t links = 0;
  for (Slot slot = layout().first_ghost(); slot < layout().node_count(); ++slot) {
    ghosts.push_back(layout().node_at(slot));
    links += layout().links(slot).size();
  }
  ghost_owners_ = graph.homes().ValuesAt(owners, ghosts);
  cut_ = world().Sum(links) / 2;
}

AnyNetwork Shard::Gather() const {
  const std::size_t size = machine().schema().register_size;
  std::vector<Node> nodes(layout().first_ghost());
  for (Slot slot = 0; slot < nodes.size(); ++slot) nodes[slot] = layout().node_at(slot);
  nodes = Collect(world(), nodes);
  std::unique_ptr<Machine> whole = machine().On(Layout(graph_.Gather()));
  std::size_t received = 0;
  Funnel(
      world(), layout().first_ghost() * size,
      [first = machine().register_at(0)](std::size_t i) { return first[i]; },
      [&](std::byte byte) {
        whole->register_at(whole->layout().slot_of(nodes[received / size]))[received % size] = byte;
        ++received;
      });
  return NetworkOfMachine(std::move(whole));
}

}  // namespace stillwood::internal::mpi

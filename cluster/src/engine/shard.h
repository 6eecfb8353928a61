// What one rank holds of a network during a run: its own nodes, and ghosts of their neighbours.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "cluster/src/engine/partition.h"
#include "stillwood/network.h"

namespace stillwood::internal::mpi {

class Shard {
 public:
  // Moves `network`, which may be on any graph, to this rank's share, with clean registers. Keeps a
  // reference to it and to the graph.
  Shard(const DistributedGraph& graph, const Owners& owners, AnyNetwork& network);

  // Carries the registers over to a graph with at least as many nodes, each of which stays on its
  // rank. New nodes start clean, and so do those of `restarted`, which is sorted.
  void Rewire(DistributedGraph changed, std::span<const Node> restarted);

  const World& world() const { return graph_->world(); }
  const DistributedGraph& graph() const { return *graph_; }
  // The edges between ranks, in the whole graph.
  std::uint64_t cut() const { return cut_; }

  // Its nodes are the own ones and the ghosts. They go by local numbers, which keep the order of
  // the true ones; rules see the true identities.
  AnyNetwork& network() { return network_; }
  const AnyNetwork& network() const { return network_; }
  Machine& machine() { return MachineOf(network_); }
  const Machine& machine() const { return MachineOf(network_); }
  const Layout& layout() const { return machine().layout(); }

  // These three take local numbers.
  const std::byte* register_of(Node local) const {
    return machine().register_at(layout().slot_of(local));
  }
  Node number_of(Node local) const { return layout().node_at(layout().slot_of(local)); }
  bool Owns(Node local) const { return layout().slot_of(local) < layout().first_ghost(); }

  // The local number of a node of the network, if it is an own one.
  std::optional<Node> FindOwn(Node v) const;

  std::size_t owner_of_ghost(Slot slot) const {
    return ghost_owners_[slot - layout().first_ghost()];
  }

  // `value_of(local)` for each node, by home.
  auto ToHomes(auto value_of) const {
    using T = decltype(value_of(Node{0}));
    std::vector<T> values(graph_->distribution().size());
    graph_->distribution().SendToHomes<T>(
        layout().node_count(),
        [&](std::size_t i, auto send) {
          const auto local = static_cast<Node>(i);
          if (Owns(local)) send(number_of(local), value_of(local));
        },
        [&](std::size_t i, const T& value) { values[i] = value; });
    return values;
  }

  // Calls `use(local, value)` for each own node. The values are by home.
  template <class T>
  void FromHomes(const std::vector<T>& values, auto use) const {
    graph_->distribution().Fetch(
        values, layout().node_count(),
        [&](std::size_t i) {
          const auto local = static_cast<Node>(i);
          return Owns(local) ? number_of(local) : kNoNode;
        },
        [&](std::size_t i, const T& value) { use(static_cast<Node>(i), value); });
  }

  // A copy of the whole network on rank 0, and an empty one elsewhere.
  AnyNetwork Gather() const;

 private:
  std::unique_ptr<Machine> CleanShare(const Owners& owners) const;
  void Adopt(std::unique_ptr<Machine> share, const Owners& owners);

  const DistributedGraph* graph_;
  // After Rewire, the graph is this one.
  std::unique_ptr<DistributedGraph> changed_;
  AnyNetwork& network_;
  Owners ghost_owners_;
  std::uint64_t cut_ = 0;
};

}  // namespace stillwood::internal::mpi

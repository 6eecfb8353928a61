// Networks for the tests of both engines on ranks.
#pragma once

#include <cstdint>
#include <stdexcept>

#include "cluster/src/engine/shard.h"
#include "tests/cluster/ranks.h"

namespace stillwood::test {

// A network on all ranks. A seed of 0 leaves the parts to the partitioner.
template <class P>
struct Cluster {
  Cluster(const Graph& whole, std::uint64_t seed, const P& protocol = {})
      : graph(Distributed(whole)),
        network(Graph(), protocol),
        shard(graph, seed == 0 ? Partition(graph) : RandomOwners(graph.distribution(), seed),
              network) {}

  // Whole on rank 0, and empty elsewhere.
  Network<P> Gather() const {
    Network<P> whole{Graph()};
    static_cast<AnyNetwork&>(whole) = shard.Gather();
    return whole;
  }

  internal::mpi::DistributedGraph graph;
  Network<P> network;
  internal::mpi::Shard shard;
};

// A node counts up while no neighbour is behind it, for ever or until it reaches `last`.
struct Counter {
  struct Register {
    Count count = 0;
    STILLWOOD_FIELDS(count)
  };

  Count last = kNoCount;
  Id fails_at = kNoId;

  static Register Clean(Id) { return {}; }

  auto Rules() const {
    return Rule(
        "Count",
        [last = last](View<Register> v) {
          return v->count < last && v.All([&](auto u) { return u->count >= v->count; });
        },
        [fails_at = fails_at](View<Register> v, Register& next) {
          if (v.id() == fails_at && v->count == 20) throw std::runtime_error("a rule failed");
          ++next.count;
        });
  }
};

}  // namespace stillwood::test

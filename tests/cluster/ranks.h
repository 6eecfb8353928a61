// What the tests of the MPI engine share. Every rank runs every test, so a test may use EXPECT but
// not ASSERT, which would take one rank out of step.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cluster/src/engine/partition.h"

namespace stillwood::test {

const internal::mpi::World& TheWorld();

// A path in a folder that all ranks share, and that is removed at the end.
std::string ScratchPath(const std::string& name);
// Returns the path.
std::string WriteScratchFile(const std::string& name, const std::string& text);

internal::mpi::DistributedGraph Distributed(const Graph& graph);

// This rank's entries of a vector for all nodes.
template <class T>
std::vector<T> AtHome(const internal::mpi::Distribution& distribution, const std::vector<T>& all) {
  return {all.begin() + distribution.node(0), all.begin() + distribution.node(distribution.size())};
}

// The other way round, on all ranks.
template <class T>
std::vector<T> Everywhere(const std::vector<T>& by_home) {
  return TheWorld().Allgather<T>(by_home);
}

// The worst of partitions, where most edges are cut.
internal::mpi::Owners RandomOwners(const internal::mpi::Distribution& distribution,
                                   std::uint64_t seed);

}  // namespace stillwood::test

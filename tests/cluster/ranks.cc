#include "tests/cluster/ranks.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "stillwood/random.h"

namespace stillwood::test {

namespace mpi = internal::mpi;

const mpi::World& TheWorld() {
  static const mpi::World world;
  return world;
}

std::string ScratchPath(const std::string& name) {
  static const std::string folder =
      TheWorld().Broadcast(testing::TempDir() + "stillwood-ranks-" + std::to_string(getpid()));
  std::filesystem::create_directories(folder);
  return folder + "/" + name;
}

std::string WriteScratchFile(const std::string& name, const std::string& text) {
  std::string path = ScratchPath(name);
  TheWorld().AgreeOnErrors();
  if (TheWorld().is_root()) std::ofstream(path, std::ios::binary) << text;
  TheWorld().AgreeOnErrors();
  return path;
}

mpi::DistributedGraph Distributed(const Graph& graph) {
  return mpi::DistributedGraph::Scatter(TheWorld(), TheWorld().is_root() ? graph : Graph());
}

mpi::Owners RandomOwners(const mpi::Distribution& distribution, std::uint64_t seed) {
  mpi::Owners owners(distribution.size());
  for (std::size_t i = 0; i < owners.size(); ++i) {
    owners[i] = static_cast<std::uint32_t>(Random::Mix(seed << 32 | distribution.node(i)) %
                                           TheWorld().size());
  }
  return owners;
}

}  // namespace stillwood::test

int main(int argc, char** argv) {
  const auto& world = stillwood::test::TheWorld();
  testing::InitGoogleTest(&argc, argv);
  const std::string scratch = stillwood::test::ScratchPath("");
  const bool failed = world.Any(RUN_ALL_TESTS() != 0);
  if (world.is_root()) std::filesystem::remove_all(scratch);
  return failed ? 1 : 0;
}

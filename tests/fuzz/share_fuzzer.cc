// Feeds arbitrary bytes to the readers that MPI ranks use, on one rank. They must give what those
// of one machine give: the same graph, names, notes, tree or error. $STILLWOOD_FUZZ is
// "edge-shares", "metis-shares", "tree-shares" or "parts".
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>

#include "absl/strings/match.h"
#include "cluster/src/engine/partition.h"
#include "cluster/src/files/distributed_tree_file.h"
#include "graph/src/forest/forest.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::internal::mpi {
namespace {

void Require(bool holds) {
  if (!holds) std::abort();
}

void CompareGraphs(const World& world, const std::string& path, const ReadOptions& options) {
  std::optional<DistributedFile> shared;
  const absl::Status status =
      world.Together([&] { shared = ReadDistributedGraph(world, path, options); });
  if (shared && shared->whole) return;
  const absl::StatusOr<GraphFile> expected = ReadGraph(path, options);
  Require(status.code() == expected.status().code() &&
          absl::StartsWith(status.message(), expected.status().message()));
  if (!shared) return;
  const GraphFile file = GatherFile(*shared);
  Require(file.graph.node_count() == expected->graph.node_count());
  Require(file.graph.Edges() == expected->graph.Edges() && shared->notes == expected->notes);
  for (Node v = 0; v < file.names.size(); ++v) Require(file.names[v] == expected->names[v]);
}

void CompareTrees(const DistributedFile& file, const std::string& path) {
  std::vector<Node> parents;
  const absl::Status status =
      file.graph.world().Together([&] { parents = ReadDistributedForest(path, file); });
  const GraphFile whole = GatherFile(file);
  absl::StatusOr<Tree> expected = ReadTree(path, whole);
  if (expected.ok()) expected = RootAtLeastNodes(whole.graph, *expected);
  Require(status.ok() == expected.ok() && (!status.ok() || parents == expected->parent));
}

void TryParts(const Distribution& distribution, const std::string& path) {
  Owners owners;
  const absl::Status status =
      distribution.world().Together([&] { owners = ReadParts(distribution, path); });
  Require(status.ok() ? owners == Owners(distribution.size(), 0) : !absl::IsInternal(status));
}

// The length of the input picks among the options, so that a sample stays valid as it is.
ReadOptions TableOptions(std::size_t length) {
  ReadOptions options;
  if (length % 3 == 1) options.format = length % 2 == 0 ? "edges" : "csv";
  if (length % 7 == 1) options.header = length % 2 == 0;
  if (length % 11 == 1) options.columns = "3,1";
  if (length % 13 == 1) options.skip = 1;
  return options;
}

void Try(std::string_view reader, std::string_view bytes) {
  static const World world;
  static const std::string path = "/proc/self/fd/" + std::to_string(memfd_create("input", 0));
  // The tree in tests/io/samples spans this.
  static const DistributedFile small = {
      DistributedGraph(Distribution(world, 6), {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 2}}),
      {1, 2, 3, 4, 5, 6}};
  std::ofstream(path, std::ios::binary) << bytes;
  if (reader == "parts") return TryParts(small.graph.distribution(), path);
  if (reader == "tree-shares") return CompareTrees(small, path);
  CompareGraphs(
      world, path,
      reader == "metis-shares" ? ReadOptions{.format = "metis"} : TableOptions(bytes.size()));
}

}  // namespace
}  // namespace stillwood::internal::mpi

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets the environment.
  static const char* const reader = std::getenv("STILLWOOD_FUZZ");
  stillwood::internal::mpi::Try(reader == nullptr ? "edge-shares" : reader, {data, size});
  return 0;
}

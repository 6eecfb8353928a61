#include "cluster/src/files/distributed_file.h"

#include <algorithm>
#include <utility>

#include "cluster/src/files/distributed_listing.h"
#include "io/src/formats/format.h"
#include "io/src/formats/readers.h"

namespace stillwood::internal::mpi {
namespace {

Format ChooseFormat(TextInput& input, Findings& found, const std::string& path,
                    const ReadOptions& options) {
  if (!options.format.empty()) return FormatFromName(options.format);
  if (const auto format = FormatFromSignature(input.Peek())) return *format;
  return GuessFormat(input, found, path, options);
}

DistributedListing ListShare(FileShare& file, const std::string& path, const ReadOptions& options) {
  TextInput& input = file.input();
  while (input.line() < options.skip && input.NextLine()) {
  }
  const Format format = ChooseFormat(input, file.found(), path, options);
  // Past the head the ranks see different lines, and might go different ways from here.
  file.CheckHeadSufficed();
  if (IsTable(format)) return ReadEdgeShare(file, format, options);
  if (format == Format::kMetis && !TableFlag(options)) return ReadMetisShare(file);
  FailAt(0, "its format is ", NameOf(format));
}

DistributedFile ReadInShares(const World& world, const std::string& path,
                             const ReadOptions& options) {
  if (options.radius) FailAt(0, "it holds positions");
  if (!options.encoding.empty()) FailAt(0, "it has an --encoding");
  if (!options.sheet.empty()) FailAt(0, "it has a --sheet");
  FileShare file(world, path);
  file.found().attributes.repeats = ParseRepeats(options.repeats);
  DistributedListing listing = ListShare(file, path, options);
  if (listing.distribution.node_count() == 0) FailAt(0, "it has no nodes");
  const std::uint64_t listed = world.Sum(listing.edges.size());
  const std::uint64_t loops = world.Sum(static_cast<std::uint64_t>(
      std::ranges::count_if(listing.edges, [](Edge edge) { return edge.u == edge.v; })));
  DistributedGraph graph(listing.distribution, std::move(listing.edges));
  NoteDroppedEdges(listed, loops, graph.edge_count(), file.found());
  return {.graph = std::move(graph),
          .names = std::move(listing.names),
          .notes = std::move(file.found().notes)};
}

DistributedFile ReadOnRankZero(const World& world, const std::string& path,
                               const ReadOptions& options, const std::string& why) {
  const std::string alone = "rank 0 read the graph alone (" + why + ")";
  absl::StatusOr<GraphFile> whole = world.is_root() ? ReadGraph(path, options) : GraphFile();
  if (absl::IsResourceExhausted(whole.status())) {
    Raise(absl::ResourceExhaustedError(std::string(whole.status().message()) + "; " + alone));
  }
  DistributedFile file = ScatterFile(world, ValueOrRaise(std::move(whole)));
  file.notes.push_back(alone +
                       "; ranks share the reading of METIS files and edge lists of numbers");
  return file;
}

}  // namespace

GraphFile GatherFile(const DistributedFile& file) {
  if (file.whole) return *file.whole;
  return {file.graph.Gather(), NodeNames(GatherToRoot(file.graph.world(), file.names))};
}

DistributedFile ScatterFile(const World& world, GraphFile whole) {
  DistributedFile file = {.graph = DistributedGraph::Scatter(world, whole.graph),
                          .notes = whole.notes};
  file.whole = std::move(whole);
  return file;
}

std::optional<std::string> TryInShares(const World& world, const std::string& path,
                                       absl::FunctionRef<void()> read) {
  const absl::Status status = world.Attempt([&] {
    try {
      read();
    } catch (const ReadError& error) {
      const std::string line = error.line == 0 ? "" : Concat(", line ", error.line);
      Raise(absl::UnimplementedError(
          Concat(path == "-" ? "standard input" : path, line, ": ", error.what())));
    }
  });
  if (absl::IsUnimplemented(status)) return std::string(status.message());
  RaiseIfError(status);
  return std::nullopt;
}

DistributedFile ReadDistributedGraph(const World& world, const std::string& path,
                                     const ReadOptions& options) {
  std::optional<DistributedFile> file;
  const auto why_not = TryInShares(world, path, [&] { file = ReadInShares(world, path, options); });
  return why_not ? ReadOnRankZero(world, path, options, *why_not) : *std::move(file);
}

}  // namespace stillwood::internal::mpi

#include "stillwood/io/graph_file.h"

#include "stillwood/io/internal/catch_read_errors.h"
#include "stillwood/io/internal/edge_table.h"
#include "stillwood/io/internal/readers.h"

namespace stillwood {
namespace internal {

GraphFile ReadGraphFile(TextInput& input, std::string_view path, const ReadOptions& options) {
  const std::string format = options.format.empty() ? Extension(path, true) : options.format;
  Listing listing = [&] {
    if (format == "mtx") return ReadMatrixMarket(input);
    if (format == "hcp") return ReadHcp(input);
    if (IsOneOf(format, {"graph", "metis"})) return ReadMetis(input);
    if (IsOneOf(format, {"gr", "col", "dimacs"})) return ReadDimacs(input);
    Table table(input, options, format);
    return ReadEdgeTable(table, options);
  }();
  Graph graph = *Graph::FromEdges(listing.names.size(), listing.edges);
  return {std::move(graph), std::move(listing.names), {}, input.TakeNotes()};
}

}  // namespace internal

absl::StatusOr<GraphFile> ReadGraph(const std::string& path, const ReadOptions& options) {
  return internal::CatchReadErrors(path, [&] {
    internal::TextInput input(internal::OpenFile(path), options.encoding);
    return internal::ReadGraphFile(input, path, options);
  });
}

}  // namespace stillwood

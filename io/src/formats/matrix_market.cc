// Matrix Market: a banner, the size, then the entries of an adjacency matrix.
#include <utility>

#include "io/src/formats/readers.h"
#include "io/src/graphs/numbered_graph.h"

namespace stillwood::internal {
namespace {

// Published files misspell the banner, reorder it or leave it out, so only its words count.
bool Says(std::string_view banner, std::string_view word) {
  return banner.find("matrixmarket") != banner.npos && banner.find(word) != banner.npos;
}

// Column by column; a matrix with a symmetry lists only its lower triangle.
void ReadArray(TextInput& input, std::string_view banner, NumberedGraph& graph) {
  const bool is_complex = Says(banner, "complex");
  for (Node column = 1; column <= graph.node_count(); ++column) {
    const Node first_row = Says(banner, "general") ? 1 : Says(banner, "skew") ? column + 1 : column;
    for (Node row = first_row; row <= graph.node_count(); ++row) {
      auto line = input.NextContentLine("%#");
      if (!line) input.Fail("the file is cut short at row ", row, " of column ", column);
      const std::string_view entry = *line;
      const auto real = ParseReal(TakeWord(*line));
      const auto imaginary = is_complex ? ParseReal(TakeWord(*line)) : 0.0;
      if (!real || !imaginary || !line->empty()) {
        input.Fail("expected one value, found ", Quoted(entry));
      }
      if (*real != 0 || *imaginary != 0) graph.AddEdge(row, column, entry);
    }
  }
  if (input.NextContentLine("%#")) input.Fail("more values than the header declares");
}

}  // namespace

Listing ReadMatrixMarket(TextInput& input, Findings& found) {
  std::string_view size = input.NextContentLine("#").value_or("");
  const std::string banner = Lowercase(size);
  if (size.starts_with('%') || banner.starts_with("matrixmarket")) {
    size = input.NextContentLine("%#").value_or("");
  }
  const std::uint64_t rows = TakeCount(input, size, "rows");
  const std::uint64_t columns = TakeCount(input, size, "columns");
  if (rows != columns) {
    input.Fail("the matrix is ", rows, " by ", columns, ", but that of a graph is square");
  }
  NumberedGraph graph(input, found, rows);
  const bool is_array = Says(banner, "array");
  if (is_array) {
    ReadArray(input, banner, graph);
  } else {
    const std::uint64_t declared = TakeCount(input, size, "entries");
    while (const auto line = input.NextContentLine("%#")) graph.TakeEdge(*line);
    CheckCount(graph.header_line(), declared, graph.edges().size(), "edge");
  }
  if (Says(banner, "complex") && found.attributes.Wants(kWeight))
    FailAt(1, "complex values are no weights");
  if (Says(banner, "general")) graph.MarkDirected();
  found.NoteUnendedLastLine(input);
  return std::move(graph).Finish(is_array ? ": each value other than 0 is an edge"
                                          : ": each entry is an edge, even if its value is 0");
}

}  // namespace stillwood::internal

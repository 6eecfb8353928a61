#include "io/src/tables/counts_row.h"

#include "io/src/graphs/numbered_graph.h"

namespace stillwood::internal {
namespace {

// Where the nodes are numbered from `first` and within the count, it also tells which of them have
// no edges.
void AcceptCounts(const TextInput& input, const Row& row, const RowTotals& totals,
                  std::optional<std::uint64_t> first, EdgeSink& sink) {
  const std::uint64_t nodes = *ParseUnsigned(row[0]);
  if (row.cells.size() > 1)
    CheckCount(row.line, *ParseUnsigned(row.cells.back()), totals.edges, "edge");
  CheckDeclaredNodes(input.limits(), row.line, nodes, totals.edges,
                     " (--header no reads that line as data)");
  if (first) {
    sink.AddNodeRange(*first, nodes, row.line);
  } else {
    CheckCount(row.line, nodes, sink.CountNames(), "node");
  }
}

}  // namespace

bool MayHoldCounts(const Row& row) {
  const std::size_t width = row.cells.size();
  return ParseUnsigned(row[0]) && ParseUnsigned(row.cells.back()) &&
         (width < 3 || (width == 3 && row[0] == row[1]));
}

void SettleCounts(Table& table, const Row& row, bool is_header, const EdgeLayout& layout,
                  RowTotals& totals, EdgeSink& sink) {
  const std::string took = Concat("took line ", row.line, " (", row.Describe(), ") for ");
  const std::size_t width = row.cells.size();
  const std::uint64_t nodes = *ParseUnsigned(row[0]);
  const std::uint64_t edges = width == 1 ? totals.edges : *ParseUnsigned(row.cells.back());
  const std::uint64_t first = totals.least == 0 ? 0 : 1;
  const bool nodes_fit = totals.textual.rows == 0 && totals.largest < nodes + first;
  const bool edges_fit = edges == totals.edges;

  // "2 1" above "2 3" is likelier an edge than the count of two nodes named 2 and 3.
  const bool has_other_names = totals.textual.rows > 0 || totals.largest > nodes + 1;

  if (is_header || (edges_fit && (nodes_fit || (has_other_names && sink.CountNames() == nodes)))) {
    AcceptCounts(table.input(), row, totals, nodes_fit ? std::optional(first) : std::nullopt, sink);
    if (is_header) return;
    table.found().Note(took, "counts", nodes_fit ? Concat(", of nodes numbered from ", first) : "",
                       "; --header no reads it as data");
    return;
  }

  const bool stands_apart = width > 1 && (edges > nodes + 1 || width == 3) && totals.wide.rows == 0;
  const bool is_narrower = width == 2 && totals.edges > 1 && layout.usual_width > 2 &&
                           totals.wide.rows > 0 && (!layout.widths.contains(2) || nodes_fit);
  if ((nodes_fit && stands_apart && totals.largest + 1 >= nodes) || is_narrower) {
    // Some formats have a row for each node first.
    const std::uint64_t last_skipped =
        row.line + (nodes < totals.edges && edges == totals.edges - nodes ? nodes : 0);
    table.Refuse(
        row.line,
        Concat(row.Describe(), " looks like counts of nodes and edges, but the file has ",
               Counted(totals.edges, "edge")),
        {{Concat(layout.header.flags, "--header no ", ColumnsFlag(layout.ends)), "it as an edge"},
         {Concat("--skip ", last_skipped, " --header no ", ColumnsFlag(layout.ends)),
          Concat("the edges below line ", last_skipped)}});
  }
  sink.AddFirstRow(row[0], row[1], row.line);
  if (width == 1)
    return table.found().Note(took, "a node on its own; --skip ", row.line, " passes over it");
  if (nodes_fit || (edges_fit && totals.largest <= nodes + 1) || totals.numeric.rows == 0) {
    table.found().Note(
        took, "an edge, since as counts it does not match the rest; --header yes or no settles it");
  }
  ++totals.edges;
  totals.numeric.Add(row.line);
  if (width > 2) totals.wide.Add(row.line);
}

}  // namespace stillwood::internal

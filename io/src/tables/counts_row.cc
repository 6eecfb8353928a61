// Counts of nodes and edges, in the first rows of a table of edges.
#include <ranges>

#include "io/src/graphs/numbered_graph.h"
#include "io/src/tables/edge_table.h"

namespace stillwood::internal {
namespace {

std::string DescribeCounts(std::span<const Row> rows) {
  return rows[0].Describe() + (rows.size() > 1 ? " and " + rows[1].Describe() : "");
}

// Some formats have `node_rows`, one for each node, before the edges.
std::vector<Advice> AdviceOnCounts(std::span<const Row> rows, Ends ends, std::uint64_t node_rows) {
  const auto from = [&](std::uint64_t line) {
    return Concat("--skip ", line, " --header no ", ColumnsFlag(ends));
  };
  if (node_rows > 0)
    return {{from(rows.back().line + node_rows), "the edges below a row for each node"}};
  std::vector<Advice> advice = {{from(rows.back().line), "the edges below it"}};
  if (rows.size() == 1) advice.push_back({from(rows[0].line - 1), "it as an edge"});
  return advice;
}

}  // namespace

std::size_t RowsOfCounts(std::span<const Row> rows) {
  if (rows.empty() || !ParseUnsigned(rows[0][0]) || !ParseUnsigned(rows[0].cells.back())) return 0;
  const std::size_t width = rows[0].cells.size();
  if (width == 1 && rows.size() > 2 && rows[1].cells.size() == 1 && ParseUnsigned(rows[1][0]) &&
      rows[2].cells.size() > 1)
    return 2;
  return width < 3 || (width == 3 && rows[0][0] == rows[0][1]) ? 1 : 0;
}

// Decides what the rows are, now that they can be compared with the rest.
void EdgeTable::SettleCounts() {
  const std::span<const Row> rows = counts_;
  const bool is_header = options_.header.has_value();
  const Row& row = rows.front();
  const std::string text = DescribeCounts(rows);
  const std::string took = Concat("took line ", row.line, " (", text, ") for ");
  const std::size_t width = row.cells.size() * rows.size();
  const std::uint64_t nodes = *ParseUnsigned(row[0]);
  const std::uint64_t edges = width == 1 ? totals_.edges : *ParseUnsigned(rows.back().cells.back());
  const std::uint64_t first = totals_.least == 0 ? 0 : 1;
  const bool nodes_fit = totals_.textual.rows == 0 && totals_.largest < nodes + first;
  const bool edges_fit = edges == totals_.edges;
  // "2 1" above "2 3" is likelier an edge than the count of two nodes named 2 and 3.
  const bool has_other_names = totals_.textual.rows > 0 || totals_.largest > nodes + 1;

  if (is_header || (edges_fit && (nodes_fit || (has_other_names && sink_.CountNames() == nodes)))) {
    CheckCount(row.line, edges, totals_.edges, "edge");
    CheckDeclaredNodes(table_.input().limits(), row.line, nodes, totals_.edges,
                       " (--header no reads that line as data)");
    // Where the nodes are numbered within the count, it also tells which of them have no edges.
    nodes_fit ? sink_.AddNodeRange(first, nodes, row.line)
              : CheckCount(row.line, nodes, sink_.CountNames(), "node");
    if (!is_header) {
      found_.Note(took, "counts", nodes_fit ? Concat(", of nodes numbered from ", first) : "",
                  "; --header no reads it as data");
    }
    return;
  }

  const bool stands_apart =
      width > 1 && (edges > nodes + 1 || width == 3) && totals_.wide.rows == 0;
  const bool is_narrower = width == 2 && totals_.edges > 1 && reading_.usual_width > 2 &&
                           totals_.wide.rows > 0 && (reading_.least_width > 2 || nodes_fit);
  if ((nodes_fit && stands_apart && totals_.largest + 1 >= nodes) || is_narrower) {
    const std::vector<Advice> advice =
        AdviceOnCounts(rows, reading_.ends, edges + nodes == totals_.edges ? nodes : 0);
    throw table_.Refusal(row.line,
                         Concat(text, " looks like counts of nodes and edges, but the file has ",
                                Counted(totals_.edges, "edge")),
                         advice);
  }
  for (const Row& data : std::views::reverse(rows)) sink_.AddFirstRow(data[0], data[1], data.line);
  if (row.cells.size() == 1) {
    found_.Note(took, "a node on its own; --skip ", rows.back().line, " passes over it");
    return;
  }
  if (nodes_fit || (edges_fit && totals_.largest <= nodes + 1) || totals_.numeric.rows == 0) {
    found_.Note(
        took, "an edge, since as counts it does not match the rest; --header yes or no settles it");
  }
  totals_.numeric.Add(row.line);
  AddOtherCells(row);
  found_.attributes.MoveLastToFront();
}

}  // namespace stillwood::internal

// Edge lists, CSV and TSV: a row for each edge, or for a node on its own.
#pragma once

#include <optional>

#include "io/src/graphs/listing.h"
#include "io/src/tables/edge_rows.h"
#include "io/src/tables/table.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

Listing ReadEdgeTable(Table& table, const ReadOptions& options);

// What comes before and after ReadEdgeRows.
class EdgeTable {
 public:
  // Reads past the header. Fails unless the first rows are evidence of edges.
  EdgeTable(Table& table, const ReadOptions& options);

  const EdgeLayout& layout() const { return layout_; }
  // To be thrown if no two edges have the same source.
  const std::optional<ReadError>& table_of_nodes() const { return table_of_nodes_; }

  // Judges a first row that may hold counts, and notes what was odd about the rest.
  void Settle(RowTotals& totals, EdgeSink& sink);

  // Holds what was read to the comments at the top.
  void CompareWithComments(Node nodes, const RowTotals& totals) const;

 private:
  void HoldBackCounts();
  void ChooseColumns();
  void NoteOddRows(const RowTotals& totals) const;

  Table& table_;
  TextInput& input_;
  const ReadOptions& options_;
  EdgeLayout layout_;
  std::optional<Row> counts_;
  std::optional<ReadError> table_of_nodes_;
};

}  // namespace stillwood::internal

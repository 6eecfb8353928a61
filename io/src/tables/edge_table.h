// Edge lists, CSV and TSV: a row for each edge, or for a node on its own.
#pragma once

#include <utility>

#include "io/src/graphs/edge_sink.h"
#include "io/src/tables/cell_kinds.h"
#include "io/src/tables/reading.h"

namespace stillwood::internal {

// How many rows are of some kind, and where the first is.
struct Tally {
  std::uint64_t rows = 0;
  std::uint64_t first_line = 0;

  void Add(std::uint64_t line, std::uint64_t count = 1) {
    if (rows == 0) first_line = line;
    rows += count;
  }
};

struct RowTotals {
  // Appends the totals of later rows, whose lines lie `offset` further down than they counted.
  void Append(const RowTotals& later, std::uint64_t offset = 0);

  std::uint64_t edges = 0;
  // Of the names that are numbers.
  std::uint64_t least = UINT64_MAX;
  std::uint64_t largest = 0;
  // Rows whose names are all numbers, and the other rows.
  Tally numeric = {}, textual = {};
  // Rows with further columns, with one name, with 7.0 for 7, with NA as no name, with NA as a
  // name, and with "Total".
  Tally wide = {}, lone = {}, real = {}, missing = {}, kept_missing = {}, sums = {};
};

// A process reads all rows, and an MPI rank its share. The methods are in the order of their use.
class EdgeTable {
 public:
  // Reads past the header, and any rows that may hold counts.
  EdgeTable(Table& table, Findings& found, const Reading& reading, const ReadOptions& options,
            EdgeSink& sink);

  // Passes over the rows above `first_line`. Rows of plain numbers are parsed on all threads.
  void ReadRows(std::uint64_t first_line = 0);
  RowTotals& totals() { return totals_; }

  // With the totals of the whole file, judges any counts, and notes what was odd about the rest.
  void Settle();
  // Holds what was read to the comments at the top.
  void CompareWithComments(Node nodes) const;

 private:
  // In edge_rows.cc.
  void ReadOnAllThreads();
  void ReadThrough(std::uint64_t last_line);
  void AddRow(const Row& row);
  std::string_view NameAt(const Row& row, std::size_t column, std::string& buffer);
  bool IsMissing(const Row& row, std::size_t column);
  bool See(std::string_view name);
  void AddOtherCells(const Row& row);
  // In attribute_columns.cc.
  void ChooseAttributeColumns();
  AttributeTexts AttributesIn(const Row& row) const;
  // In counts_row.cc.
  void SettleCounts();

  Table& table_;
  Findings& found_;
  const Reading& reading_;
  const ReadOptions& options_;
  EdgeSink& sink_;
  // Null if there is none.
  const Row* header_;
  std::span<const Row> counts_;
  // Whether each side has names of its own, as in KONECT's bipartite graphs.
  bool has_two_sides_;
  MissingWords missing_;
  // Of the names in the first rows.
  bool has_only_numbers_ = false;
  bool has_only_quoted_ = true;
  bool has_capitals_ = false;
  // Each wanted attribute's name, and its column from 0.
  std::vector<std::pair<std::string, std::size_t>> attribute_columns_;
  RowTotals totals_;
};

}  // namespace stillwood::internal

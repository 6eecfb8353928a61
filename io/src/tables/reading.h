// One way to read a table, and the reader of each kind of table, which has nothing left to guess.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/src/formats/format.h"
#include "io/src/graphs/listing.h"
#include "io/src/tables/columns.h"

namespace stillwood::internal {

struct Reading {
  std::size_t start() const { return titles + (has_header ? 1 : 0); }
  // Whether a row of a matrix has a value for each column. Empty cells at its end leave no trace.
  bool FitsMatrix(const Row& row) const;
  // Whether a row among edges is a footer, a keyword or a new section. `is_numeric` if its names
  // are all numbers.
  bool IsOdd(const Row& row, bool is_numeric) const;

  // One of a table, but not kCsv or kTsv.
  Format format = Format::kEdges;
  char separator = kBlanks;
  // The rows above the data: any titles, and then any header.
  std::size_t titles = 0;
  bool has_header = false;
  // Whether each row starts with a label, as in a matrix or in what R writes.
  bool has_row_names = false;
  // Of a matrix.
  std::size_t size = 0;

  // The rest are of edges.
  Ends ends = {};
  // Whether the header named the ends, and whether most names are numbers.
  bool is_named = false;
  bool has_numbers = false;
  // It is a table of nodes, unless some source comes twice after the first rows.
  bool may_be_nodes = false;
  // Numbers of cells, in the first rows that have two or more.
  std::size_t usual_width = 2;
  std::size_t least_width = 2;
  std::size_t greatest_width = 2;
  // Past so many cells, a word may be part of a name, and any cell may be one more neighbour.
  std::size_t width_for_words = SIZE_MAX;
  std::size_t width_for_cells = SIZE_MAX;
};

inline std::string DescribeOddRow(const Row& row) {
  return row.Describe() + " is unlike the other rows; remove it if it is no edge or node";
}

// Passes over the titles.
Table OpenTable(TextInput& input, Findings& found, const Reading& reading, ReadOptions options);

using TableReader = Listing(Table& table, Findings& found, const Reading& reading,
                            const ReadOptions& options);
TableReader ReadEdgeTable, ReadAdjacencyList, ReadAdjacencyMatrix, ReadPositionTable;
// By the reading's format.
Listing ReadTable(TextInput& input, Findings& found, const Reading& reading,
                  const ReadOptions& options);

// What the guess shares with those readers.

// How many rows, from the first, may be "NODES", "NODES EDGES" on one line or two, or "NODES NODES
// EDGES". Only the whole file can tell them from data.
std::size_t RowsOfCounts(std::span<const Row> rows);
// NetworkX can write "NODE COUNT", and then "NEIGHBOUR {...}" on each of so many lines.
bool IsMultiline(std::span<const Row> rows);
// Whether cells such as "[2, 3]" hold several names.
bool HasListsInCells(std::span<const Row> rows);
// A node and its neighbours, without any colon or arrow between them.
std::vector<std::string_view> NamesInList(const Row& row, bool has_lists_in_cells);
// 0 stands for no edge, as do an empty cell, NA and Inf. Empty if the cell is no value.
std::optional<double> ValueInMatrix(std::string_view cell);
bool NamesAxes(const Row& header);

}  // namespace stillwood::internal

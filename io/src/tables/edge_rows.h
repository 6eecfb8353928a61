// Reads a range of the rows of an edge table. A process reads them all, and an MPI rank its share.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>

#include "io/src/graphs/edge_sink.h"
#include "io/src/tables/attribute_columns.h"
#include "io/src/tables/header.h"

namespace stillwood::internal {

// What the first rows of a table showed.
struct EdgeLayout {
  Header header;
  Ends ends;
  // If the user chose the columns, no row is refused for its shape.
  bool is_chosen = false;
  // Whether the header did.
  bool is_named = false;
  // Whether the names are numbers, or nearly all.
  bool has_numbers = false;
  // The numbers of cells in the rows, and the commonest.
  std::set<std::size_t> widths = {};
  std::size_t usual_width = 2;
  // Whether those rows may yet prove to be a section of nodes, or lists of neighbours.
  bool has_distinct_sources = false;
  // Whether they look like a table of nodes.
  bool may_be_nodes = false;
  // Whether each side has names of its own, as in KONECT's bipartite graphs.
  bool has_two_sides = false;
  // The words for "no node", if the user gave them.
  std::optional<std::set<std::string, std::less<>>> missing = {};
  AttributeColumns attributes = {};
};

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

// Passes over the rows above `first_line`. Rows of plain numbers are parsed on all threads.
RowTotals ReadEdgeRows(Table& table, const EdgeLayout& layout, EdgeSink& sink,
                       std::uint64_t first_line = 0);

}  // namespace stillwood::internal

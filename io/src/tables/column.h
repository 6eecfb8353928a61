// What the first rows of a table have in a column, and in two columns taken as the ends of edges.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "io/src/tables/table.h"

namespace stillwood::internal {

// Some rows of a table's head.
using Sample = std::vector<const Row*>;

// The rows with two cells or more, without totals and repeats of the header.
Sample DataRows(const Rows& head, const Row* header);

struct Column {
  // What most of its cells are. Measures are fractions and dicts.
  enum class Kind : std::uint8_t { kEmpty, kNumbers, kMeasures, kText };

  Column(const Sample& rows, std::size_t index);

  bool IsDistinct() const { return names.size() == cells.size(); }
  // Whether each cell is one more than the one above.
  bool CountsRows() const;
  bool MayHoldNames() const { return kind == Kind::kNumbers || kind == Kind::kText; }

  // By row. 7.0 is 7 here, and NA is empty.
  std::vector<std::string> cells;
  std::set<std::string, std::less<>> names;
  Kind kind = Kind::kEmpty;
};

struct ColumnPair {
  ColumnPair(const Column& source, const Column& target);

  bool IsSimpleGraph() const { return loops + repeats == 0; }

  // The names in both columns, as a share of the names in either.
  double overlap = 0;
  std::size_t loops = 0;
  // In either direction.
  std::size_t repeats = 0;
  // Whether the two columns spell their names alike.
  bool has_like_names = false;
  // Whether they are numbers that take up at least half of their range.
  bool is_dense = false;
};

}  // namespace stillwood::internal

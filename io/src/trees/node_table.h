// A table about a graph's nodes, whose header names two columns that it must have.
#pragma once

#include <array>
#include <cstddef>
#include <initializer_list>
#include <string_view>

#include "io/src/tables/table.h"

namespace stillwood::internal {

using ColumnNames = std::array<std::string_view, 2>;

class NodeTable {
 public:
  // Passes over any titles and the header, which has the first of these pairs that any row has.
  NodeTable(TextInput& input, std::initializer_list<ColumnNames> choices);

  Table& table() { return table_; }
  bool has_header() const { return !header_.cells.empty(); }
  // CellSplitter::kNone if there is no such column.
  std::size_t Find(std::string_view name) const;
  // Those of the pair, or without a header the first two.
  std::array<std::size_t, 2> pair() const { return pair_; }

 private:
  Table table_;
  Row header_;
  std::array<std::size_t, 2> pair_ = {0, 1};
};

}  // namespace stillwood::internal

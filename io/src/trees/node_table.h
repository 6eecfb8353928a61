// A table about a graph's nodes, whose header names two columns that it must have.
#pragma once

#include <array>
#include <cstddef>
#include <initializer_list>
#include <string_view>

#include "io/src/tables/table.h"

namespace stillwood::internal {

using ColumnNames = std::array<std::string_view, 2>;

struct NodeTable {
  // Passes over any titles and the header, which has the first of these pairs that any row has.
  NodeTable(TextInput& input, std::initializer_list<ColumnNames> choices);

  Table table;
  // Empty if there is none.
  Row header;
  // The columns of the pair, or without a header the first two.
  std::array<std::size_t, 2> pair = {0, 1};
};

// CellSplitter::kNone if there is no such column.
inline std::size_t ColumnOf(const Row& header, std::string_view word) {
  return header.Find([word](auto cell) { return HeaderWord(cell) == word; });
}

}  // namespace stillwood::internal

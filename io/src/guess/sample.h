// The first rows of a table, as one separator splits them.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "absl/container/node_hash_map.h"
#include "io/src/tables/cell_kinds.h"

namespace stillwood::internal {

// All cells with the same text share one of these, so their addresses tell them apart.
struct Cell {
  bool empty() const { return kind == CellKind::kEmpty; }
  bool is_number() const { return kind >= CellKind::kInteger && kind <= CellKind::kFraction; }

  std::string_view text;
  CellKind kind = CellKind::kEmpty;
  double value = 0;
  // The cell "7" for "7.0", and otherwise itself.
  const Cell* name = nullptr;
  // The cell that spells the classes of its characters: "Aa-9" for "Rome-17".
  const Cell* shape = nullptr;
};

struct SampleRow {
  // The last of `cells` is an empty one, for any column past the end of the row.
  const Cell& operator[](std::size_t column) const { return *cells[std::min(column, width())]; }
  std::size_t width() const { return text->cells.size(); }

  const Row* text;
  std::vector<const Cell*> cells = {};
};

struct Sample {
  // Takes nothing from `file`. `options` gives the separator.
  Sample(TextInput& file, const ReadOptions& options);

  const Cell& CellOf(std::string_view text);
  // Those from `start` on with so many cells, without totals and repeats of the row above.
  std::vector<SampleRow> Data(std::size_t start, std::size_t least_width) const;
  // Whether a word comes in several columns, always before the same one, which starts no row: "New"
  // before "York".
  bool SplitsNames() const;

  TextInput input;
  // Whether the rows are all of the file.
  bool is_whole;
  // Whether blanks separate, though most rows have a tab inside.
  bool joins_tabs = false;
  Table table;
  absl::node_hash_map<std::string, Cell> cells;
  std::vector<SampleRow> rows;
};

std::size_t CountIf(const auto& range, auto holds) {
  return static_cast<std::size_t>(std::ranges::count_if(range, holds));
}

// Whether it holds for more than half.
bool Mostly(const auto& range, auto holds) { return 2 * CountIf(range, holds) > std::size(range); }

inline double Share(std::size_t part, std::size_t whole) {
  return part == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace stillwood::internal

#include "io/src/tables/reading.h"

#include "io/src/tables/cell_kinds.h"

namespace stillwood::internal {

bool Reading::FitsMatrix(const Row& row) const {
  const std::size_t values = row.cells.size() - (has_row_names ? 1 : 0);
  const bool may_omit = row.ends_with_separator() || (has_header && has_row_names);
  return values == size || (values < size && separator != kBlanks && may_omit);
}

bool Reading::IsOdd(const Row& row, bool is_numeric) const {
  const std::size_t width = row.cells.size();
  if (width == 1) return row.is_bare() && !is_numeric && (has_numbers || IsKeywordRow(row));
  if (has_numbers && !is_numeric) {
    const std::string_view source = row[ends.source];
    const std::string_view target = row[ends.target];
    return (width != usual_width && (!has_header || separator == kBlanks)) ||
           row[0].ends_with(':') || (!is_named && (IsFraction(source) || IsFraction(target))) ||
           (!IsDigits(source) && !IsDigits(target) && !FindPairedColumns(row).empty());
  }
  for (std::size_t column = 0; width > width_for_words && column < width; ++column) {
    if (column != ends.source && column != ends.target && KindOf(row[column]) == CellKind::kText)
      return true;
  }
  return width > width_for_cells || (may_be_nodes && is_numeric && !has_numbers);
}

Table OpenTable(TextInput& input, Findings& found, const Reading& reading, ReadOptions options) {
  options.separator = reading.separator;
  Table table(input, options, Brackets::kEnclose, &found);
  table.SkipTitles(reading.titles);
  return table;
}

Listing ReadTable(TextInput& input, Findings& found, const Reading& reading,
                  const ReadOptions& options) {
  Table table = OpenTable(input, found, reading, options);
  TableReader* read = ReadAdjacencyList;
  if (reading.format == Format::kEdges) read = ReadEdgeTable;
  if (reading.format == Format::kMatrix) read = ReadAdjacencyMatrix;
  if (reading.format == Format::kPositions || reading.format == Format::kLatLon)
    read = ReadPositionTable;
  Listing listing = read(table, found, reading, options);
  found.NoteUnendedLastLine(input);
  return listing;
}

}  // namespace stillwood::internal

#include "io/src/tables/any_table.h"

#include "io/src/tables/adjacency_list.h"
#include "io/src/tables/adjacency_matrix.h"
#include "io/src/tables/edge_table.h"
#include "io/src/tables/position_table.h"

namespace stillwood::internal {

Table OpenTable(TextInput& input, Findings& found, Format format, const ReadOptions& options) {
  if (format == Format::kSif && options.separator.empty()) {
    // In SIF one tab anywhere makes blanks a part of names.
    ReadOptions sif = options;
    sif.separator = input.Peek().find('\t') == std::string_view::npos ? "space" : "tab";
    return {input, sif, kBlanks, Brackets::kEnclose, &found};
  }
  if (format == Format::kCsv) return {input, options, ',', Brackets::kEnclose, &found};
  return {input, options, format == Format::kTsv ? '\t' : kBlanks, Brackets::kEnclose, &found};
}

Format KindOfTable(Table& table, Format format, const ReadOptions& options) {
  if (format == Format::kPositions || format == Format::kLatLon) return format;
  const bool is_special = format > Format::kLatLon;
  if (is_special && !options.format.empty()) {
    if (options.radius || !options.columns.empty()) {
      FailAt(0, options.radius ? "--radius" : "--columns", " does not apply to the format ",
             NameOf(format));
    }
    return format;
  }
  if (options.radius) return Format::kPositions;
  if (!options.columns.empty()) return Format::kEdges;
  if (format == Format::kSif && MayBeSif(table)) return format;
  if (ReachAdjacencyMatrix(table)) {
    table.found().Note("took this for an adjacency matrix; --columns 1,2 reads it as edges");
    return Format::kMatrix;
  }
  if (options.format != "edges" && IsAdjacencyList(table, format == Format::kAdjacencyList)) {
    if (format == Format::kAdjacencyList) return format;
    table.found().Note("took the rows for lists of neighbours; --columns 1,2 reads them as edges");
    return Format::kAdjacencyList;
  }
  return options.format != "edges" && LooksLikePositions(table) ? Format::kPositions
                                                                : Format::kEdges;
}

Listing ReadTable(TextInput& input, Findings& found, Format format, const ReadOptions& options) {
  Table table = OpenTable(input, found, format, options);
  switch (const Format kind = KindOfTable(table, format, options)) {
    case Format::kAdjacencyList:
      return ReadAdjacencyList(table, options);
    case Format::kMatrix:
      return ReadAdjacencyMatrix(table);
    case Format::kSif:
      return ReadSif(table);
    case Format::kEdges:
      return ReadEdgeTable(table, options);
    default:
      return ReadPositionTable(table, options,
                               kind == Format::kLatLon ? Surface::kGlobe : Surface::kFlat);
  }
}

}  // namespace stillwood::internal

#include "io/src/tables/edge_rows.h"

#include <algorithm>
#include <array>

#include "io/src/tables/cell_kinds.h"
#include "io/src/tables/plain_lines.h"

namespace stillwood::internal {
namespace {

class EdgeRowReader {
 public:
  EdgeRowReader(Table& table, const EdgeLayout& layout, EdgeSink& sink)
      : table_(table),
        input_(table.input()),
        layout_(layout),
        ends_(layout.ends),
        sink_(sink),
        readers_{{{table.head(), ends_.source, ends_.target},
                  {table.head(), ends_.source, ends_.target}}} {
    for (const Row& row : table.head()) {
      for (const std::size_t column : {ends_.source, ends_.target}) {
        if (row[column].empty() || IsMissingWord(row[column])) continue;
        quotes_all_names_ = quotes_all_names_ && row.IsQuoted(column);
        has_capitals_ = has_capitals_ || ShapeOf(row[column]) == "AA";
      }
    }
  }

  RowTotals Read(std::uint64_t first_line) && {
    while (!table_.head().empty() || input_.line() + 1 < first_line) {
      const Row* row = table_.Next();
      if (row == nullptr) break;
      if (row->line >= first_line) AddRow(*row);
    }
    if (layout_.has_numbers && !layout_.has_two_sides && !layout_.missing &&
        layout_.attributes.empty()) {
      ReadOnAllThreads();
    }
    ReadThrough(UINT64_MAX);
    return totals_;
  }

 private:
  // Whatever the threads could not parse is read here, in its turn.
  void ReadOnAllThreads() {
    PlainLineParser parser(table_.separator(), layout_.usual_width, ends_);
    for (std::string_view text; !(text = input_.Peek(parser.BatchBytes())).empty();) {
      std::uint64_t line = input_.line();
      for (const PlainLines& piece : parser.Parse(text)) {
        if (input_.line() == line && !piece.edges.empty()) AddPlainLines(piece);
        line += piece.lines;
        ReadThrough(line);
      }
    }
  }

  void AddPlainLines(const PlainLines& piece) {
    const std::uint64_t line = input_.line() + 1;
    RowTotals more = {.edges = piece.edges.size(), .least = piece.least, .largest = piece.largest};
    more.numeric.Add(line, piece.edges.size());
    if (piece.is_wide) more.wide.Add(line);
    totals_.Append(more);
    sink_.AddNumberedEdges(piece.edges, line);
    input_.Skip(piece.edges.size(), piece.plain_bytes);
  }

  void ReadThrough(std::uint64_t last_line) {
    while (input_.line() < last_line) {
      const Row* row = table_.Next();
      if (row == nullptr) return;
      AddRow(*row);
    }
  }

  void AddRow(const Row& row) {
    if (layout_.header.row && row.cells == layout_.header.row->cells) return;
    if (IsTotalRow(row)) return totals_.sums.Add(row.line);
    const std::uint64_t missing_before = totals_.missing.rows;
    const std::string_view source = NameAt(row, ends_.source, readers_[0]);
    const std::string_view target = NameAt(row, ends_.target, readers_[1]);
    if (source.empty() && target.empty()) {
      if (totals_.missing.rows > missing_before) return;
      FailAt(row.line, "no node in columns ", ends_.source + 1, " and ", ends_.target + 1, " of ",
             row.Describe());
    }
    const bool source_is_number = See(source);
    const bool is_numeric = See(target) && source_is_number;
    (is_numeric ? totals_.numeric : totals_.textual).Add(row.line);
    const bool is_lone = source.empty() || target.empty();
    if (is_lone) CheckLoneNode(row, source.empty() ? target : source);
    if (!layout_.is_chosen) CheckShape(row, is_numeric);
    if (layout_.has_two_sides) {
      Add(row, source.empty() ? "" : Concat('L', source),
          target.empty() ? "" : Concat('R', target));
    } else {
      Add(row, source, target);
    }
  }

  void Add(const Row& row, std::string_view source, std::string_view target) {
    if (source.empty() || target.empty()) {
      sink_.AddNode(source.empty() ? target : source, row.line);
      totals_.lone.Add(row.line);
      return;
    }
    sink_.AddEdge(source, target, row.line);
    ++totals_.edges;
    if (!layout_.attributes.empty()) {
      table_.found().attributes.AddEdge(AttributesIn(row, layout_.attributes), row.line);
    } else if (row.cells.size() > 2 && !HasOnlyEnds(row)) {
      totals_.wide.Add(row.line);
    }
  }

  std::string_view NameAt(const Row& row, std::size_t column, NameReader& reader) {
    const std::string_view cell = row.Use(column);
    if (IsMissing(row, column)) {
      totals_.missing.Add(row.line);
      return "";
    }
    const std::string_view name = reader.Read(cell);
    if (name.data() != cell.data()) totals_.real.Add(row.line);
    return name;
  }

  // NA is no node where it is unlike the names, or alone lacks quotes. Among countries it is
  // Namibia.
  bool IsMissing(const Row& row, std::size_t column) {
    const std::string_view cell = row[column];
    if (layout_.missing) return layout_.missing->contains(cell);
    if (cell.size() > 4 || !IsMissingWord(cell)) return false;
    if (layout_.has_numbers) return true;
    const bool is_no_word =
        IsOneOf(cell, {"N/A", "#N/A", "<NA>", "\\N", "NaN"}) || (cell == "NA" && !has_capitals_);
    if (!row.IsQuoted(column) && (quotes_all_names_ || is_no_word)) return true;
    totals_.kept_missing.Add(row.line);
    return false;
  }

  // NetworkX writes {} for an edge without attributes.
  bool HasOnlyEnds(const Row& row) const {
    return row.cells.size() == ends_.target + 1
               ? std::ranges::count(row.cells, "") == std::ssize(row.cells) - 2
               : row.cells.size() == 3 && row[2] == "{}";
  }

  void CheckLoneNode(const Row& row, std::string_view name) const {
    const bool is_bare = row.cells.size() == 1 && !row.ends_with_separator;
    if (is_bare && totals_.lone.rows == 0 && row.line == input_.line() &&
        input_.is_on_unended_last_line()) {
      FailAt(row.line, "the last line has one node and no line end; is the file cut short?");
    }
    const bool has_two_numbers = name.find_first_of(" \t,;|") != std::string_view::npos &&
                                 name.find_first_not_of(" \t,;|0123456789") == name.npos;
    if (has_two_numbers)
      FailAt(row.line, Quoted(name), " does not use the separator of the other rows");
  }

  // A footer, a keyword or a new section would otherwise become nodes and edges.
  void CheckShape(const Row& row, bool is_numeric) const {
    const std::size_t width = row.cells.size();
    if (width == layout_.usual_width && is_numeric == layout_.has_numbers) return;
    bool is_odd = false;
    if (width == 1) {
      const bool is_keyword = row[0].ends_with(':') || row[0].find_first_of("*[<") == 0;
      is_odd = !row.ends_with_separator && !is_numeric && (layout_.has_numbers || is_keyword);
    } else if (layout_.has_numbers && !is_numeric) {
      const bool has_number = IsDigits(row[ends_.source]) || IsDigits(row[ends_.target]);
      is_odd = width != layout_.usual_width || (!has_number && !FindPairedColumns(row).empty()) ||
               row[0].ends_with(':');
    } else if (layout_.may_be_nodes && is_numeric && !layout_.has_numbers) {
      is_odd = true;
    } else if (!layout_.widths.contains(width) && !layout_.header.row) {
      is_odd = layout_.has_distinct_sources || (table_.separator() == kBlanks && !is_numeric &&
                                                width > layout_.usual_width && !ParseReal(row[2]));
    }
    if (!is_odd) return;
    table_.Refuse(
        row.line,
        Concat(row.Describe(), " is unlike the other rows; remove it if it is no edge or node"),
        {{layout_.header.flags + ColumnsFlag(ends_), "it like the others"}});
  }

  // Returns false for text.
  bool See(std::string_view name) {
    const auto number = ParseUnsigned(name);
    if (!number && !IsDigits(name)) return name.empty();
    totals_.least = std::min(totals_.least, number.value_or(UINT64_MAX));
    totals_.largest = std::max(totals_.largest, number.value_or(UINT64_MAX));
    return true;
  }

  Table& table_;
  TextInput& input_;
  const EdgeLayout& layout_;
  Ends ends_;
  EdgeSink& sink_;
  std::array<NameReader, 2> readers_;
  bool quotes_all_names_ = true;
  bool has_capitals_ = false;
  RowTotals totals_;
};

}  // namespace

void RowTotals::Append(const RowTotals& later, std::uint64_t offset) {
  edges += later.edges;
  least = std::min(least, later.least);
  largest = std::max(largest, later.largest);
  for (const auto tally :
       {&RowTotals::numeric, &RowTotals::textual, &RowTotals::wide, &RowTotals::lone,
        &RowTotals::real, &RowTotals::missing, &RowTotals::kept_missing, &RowTotals::sums}) {
    (this->*tally).Add((later.*tally).first_line + offset, (later.*tally).rows);
  }
}

RowTotals ReadEdgeRows(Table& table, const EdgeLayout& layout, EdgeSink& sink,
                       std::uint64_t first_line) {
  return EdgeRowReader(table, layout, sink).Read(first_line);
}

}  // namespace stillwood::internal

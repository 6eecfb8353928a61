// The rows of a table of edges.
#include <algorithm>

#include "io/src/tables/edge_table.h"
#include "io/src/tables/plain_lines.h"

namespace stillwood::internal {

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

void EdgeTable::ReadRows(std::uint64_t first_line) {
  const auto [source, target] = reading_.ends;
  has_only_numbers_ =
      HasOnlyNumbers(table_.head(), source) && HasOnlyNumbers(table_.head(), target);
  for (const Row& row : table_.head()) {
    for (const std::size_t column : {source, target}) {
      if (row[column].empty() || IsMissingWord(row[column])) continue;
      has_only_quoted_ = has_only_quoted_ && row.IsQuoted(column);
      has_capitals_ = has_capitals_ || ShapeOf(row[column]) == "AA";
    }
  }
  while (!table_.head().empty() || table_.head_error() || table_.input().line() + 1 < first_line) {
    const Row* row = table_.Next();
    if (row == nullptr) break;
    if (row->line >= first_line) AddRow(*row);
  }
  if (reading_.has_numbers && !has_two_sides_ && options_.missing.empty() &&
      attribute_columns_.empty())
    ReadOnAllThreads();
  ReadThrough(UINT64_MAX);
}

// Whatever the threads could not parse is read here, in its turn.
void EdgeTable::ReadOnAllThreads() {
  TextInput& input = table_.input();
  std::vector<PlainLines> pieces;
  for (std::string_view text; !(text = input.Peek(PlainBatchBytes())).empty();) {
    std::uint64_t line = input.line();
    ParsePlainLines(text, reading_, pieces);
    for (const PlainLines& piece : pieces) {
      if (input.line() == line && !piece.edges.empty()) {
        totals_.Append(
            {piece.edges.size(), piece.least, piece.largest, {piece.edges.size(), line + 1}});
        if (piece.is_wide) totals_.wide.Add(line + 1);
        sink_.AddNumberedEdges(piece.edges, line + 1);
        input.Skip(piece.edges.size(), piece.plain_bytes);
      }
      line += piece.lines;
      ReadThrough(line);
    }
  }
}

void EdgeTable::ReadThrough(std::uint64_t last_line) {
  while (table_.input().line() < last_line) {
    const Row* row = table_.Next();
    if (row == nullptr) return;
    AddRow(*row);
  }
}

void EdgeTable::AddRow(const Row& row) {
  if (header_ != nullptr && row.cells == header_->cells) return;
  if (IsTotalRow(row)) return totals_.sums.Add(row.line);
  const Ends ends = reading_.ends;
  const std::uint64_t missing_before = totals_.missing.rows;
  std::string buffers[2];
  std::string_view source = NameAt(row, ends.source, buffers[0]);
  std::string_view target = NameAt(row, ends.target, buffers[1]);
  if (source.empty() && target.empty()) {
    if (totals_.missing.rows > missing_before) return;
    FailAt(row.line, "no node in columns ", ends.source + 1, " and ", ends.target + 1, " of ",
           row.Describe());
  }
  const bool source_is_number = See(source);
  const bool is_numeric = See(target) && source_is_number;
  (is_numeric ? totals_.numeric : totals_.textual).Add(row.line);
  if (options_.columns.empty() && reading_.IsOdd(row, is_numeric))
    throw table_.Refusal(row.line, DescribeOddRow(row), {});
  if (has_two_sides_ && !source.empty()) source = buffers[0] = Concat('L', source);
  if (has_two_sides_ && !target.empty()) target = buffers[1] = Concat('R', target);
  if (!source.empty() && !target.empty()) {
    sink_.AddEdge(source, target, row.line);
    return AddOtherCells(row);
  }
  const std::string_view name = source.empty() ? target : source;
  if (row.is_bare() && totals_.lone.rows == 0 && row.line == table_.input().line() &&
      table_.input().is_on_unended_last_line())
    FailAt(row.line, "the last line has one node and no line end; is the file cut short?");
  if (HasSeveralNumbers(name))
    FailAt(row.line, Quoted(name), " does not use the separator of the other rows");
  sink_.AddNode(name, row.line);
  totals_.lone.Add(row.line);
}

// NetworkX writes {} for an edge without attributes.
void EdgeTable::AddOtherCells(const Row& row) {
  ++totals_.edges;
  if (!attribute_columns_.empty()) return found_.attributes.AddEdge(AttributesIn(row), row.line);
  const auto is_filled = [](std::string_view cell) { return !cell.empty() && cell != "{}"; };
  if (row.cells.size() > 2 && std::ranges::count_if(row.cells, is_filled) > 2)
    totals_.wide.Add(row.line);
}

std::string_view EdgeTable::NameAt(const Row& row, std::size_t column, std::string& buffer) {
  const std::string_view cell = row.Use(column);
  if (IsMissing(row, column)) {
    totals_.missing.Add(row.line);
    return "";
  }
  const auto whole = has_only_numbers_ ? ParseWholeReal(cell) : std::nullopt;
  if (!whole) return cell;
  totals_.real.Add(row.line);
  return buffer = std::to_string(*whole);
}

// NA is no node where it is unlike the names, or alone lacks quotes. Among countries it is Namibia.
bool EdgeTable::IsMissing(const Row& row, std::size_t column) {
  const std::string_view cell = row[column];
  if (!options_.missing.empty()) return missing_.contains(cell);
  if (cell.size() > 4 || !IsMissingWord(cell)) return false;
  const bool is_no_word =
      IsOneOf(cell, {"N/A", "#N/A", "<NA>", "\\N", "NaN"}) || (cell == "NA" && !has_capitals_);
  if (reading_.has_numbers || (!row.IsQuoted(column) && (has_only_quoted_ || is_no_word)))
    return true;
  totals_.kept_missing.Add(row.line);
  return false;
}

// Returns false for text.
bool EdgeTable::See(std::string_view name) {
  const auto number = ParseUnsigned(name);
  if (!number && !IsDigits(name)) return name.empty();
  totals_.least = std::min(totals_.least, number.value_or(UINT64_MAX));
  totals_.largest = std::max(totals_.largest, number.value_or(UINT64_MAX));
  return true;
}

}  // namespace stillwood::internal

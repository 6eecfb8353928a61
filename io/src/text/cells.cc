#include "io/src/text/cells.h"

#include <algorithm>
#include <utility>

namespace stillwood::internal {

std::string Row::Describe() const {
  std::string text;
  for (const std::string_view cell : cells) text += Concat(text.empty() ? "" : " ", cell);
  return Quoted(text);
}

void CellSplitter::Split(std::string_view text, Row& row, Apostrophes apostrophes) {
  row = {std::move(row.cells), row.line};
  std::vector<std::string_view>& cells = row.cells;
  cells.clear();
  unquoted_.clear();
  const std::string_view unpadded = text.substr(0, text.find_last_not_of(kBlanks) + 1);
  bool tries_brackets = brackets_ == Brackets::kEnclose;
  for (SkipPadding(text); !text.empty() && cells.size() <= max_cells_; SkipPadding(text)) {
    if (separator_ == kBlanks && !cells.empty() && StartsComment(text)) break;
    const char first = text[0];
    if (tries_brackets && (first == '(' || first == '[' || first == '{')) {
      if (TakeBracketed(text, row)) continue;
      // One failure ends the tries, or a row of open brackets would take quadratic time.
      tries_brackets = false;
    }
    const bool is_quote = first == '"' || (first == '\'' && apostrophes == Apostrophes::kQuote);
    if (is_quote && TakeQuoted(text, row)) continue;
    if (first == '"') row.first_misquoted_cell = std::min(row.first_misquoted_cell, cells.size());
    if (row.ends_inside_quotes) return;
    cells.push_back(TakePlain(text, row));
  }
  row.width = cells.size() + (unpadded.ends_with(separator_) ? 1 : 0);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

void CellSplitter::SkipPadding(std::string_view& rest) const {
  while (const std::size_t blank = BlankLength(rest)) {
    if (separator_ == '\t' && rest[0] == '\t') return;
    rest.remove_prefix(blank);
  }
}

bool CellSplitter::StartsComment(std::string_view rest) const {
  return trailing_comments_ && rest.starts_with("# ");
}

std::string_view CellSplitter::TakePlain(std::string_view& rest, Row& row) const {
  if (separator_ == kBlanks) return TakeWord(rest);
  std::string_view cell = TakeUntil(rest, separator_);
  if (trailing_comments_ && rest.empty()) {
    const std::size_t comment = cell.find(" # ");
    row.had_comment_in_cell = comment != std::string_view::npos;
    cell = cell.substr(0, comment);
  }
  return Trim(cell);
}

// Takes nothing unless the quotes enclose the whole cell.
bool CellSplitter::TakeQuoted(std::string_view& rest, Row& row) {
  const char quote = rest[0];
  std::size_t close = rest.find(quote, 1);
  while (close != rest.npos && rest.substr(close + 1).starts_with(quote)) {
    close = rest.find(quote, close + 2);
  }
  if (close == rest.npos) {
    row.ends_inside_quotes = quote == '"' && separator_ != kBlanks;
    return false;
  }
  std::string_view after = rest.substr(close + 1);
  if (!TakeSeparator(after)) return false;
  // Room for the rest of the row, so that cells already taken do not move.
  if (unquoted_.empty()) unquoted_.reserve(rest.size());
  const std::size_t start = unquoted_.size();
  for (std::size_t i = 1; i < close; i += rest[i] == quote ? 2U : 1U) unquoted_ += rest[i];
  if (row.cells.size() < 64) row.quoted_cells |= std::uint64_t{1} << row.cells.size();
  row.cells.push_back(std::string_view(unquoted_).substr(start));
  rest = after;
  return true;
}

// Takes nothing unless the brackets enclose the whole cell.
bool CellSplitter::TakeBracketed(std::string_view& rest, Row& row) const {
  // The strings in a dict may hold any bracket.
  const bool is_last_dict =
      rest[0] == '{' && Trim(rest).ends_with('}') && rest.find('{', 1) == rest.npos;
  const std::size_t length = is_last_dict ? Trim(rest).size() : BracketedLength(rest);
  std::string_view after = rest.substr(length);
  if (length == 0 || !TakeSeparator(after)) return false;
  row.cells.push_back(rest.substr(0, length));
  rest = after;
  return true;
}

// Whether a cell may end here.
bool CellSplitter::TakeSeparator(std::string_view& rest) const {
  if (separator_ == kBlanks) return rest.empty() || BlankLength(rest) > 0;
  SkipPadding(rest);
  if (StartsComment(rest)) rest = {};
  if (rest.empty()) return true;
  if (rest[0] != separator_) return false;
  rest.remove_prefix(1);
  return true;
}

std::size_t BracketedLength(std::string_view text, std::string_view pairs) {
  const std::size_t kind = text.empty() ? pairs.npos : pairs.find(text[0]);
  if (kind == pairs.npos || kind % 2 == 1) return 0;
  std::size_t depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == text[0]) ++depth;
    if (text[i] == pairs[kind + 1] && --depth == 0) return i + 1;
  }
  return 0;
}

}  // namespace stillwood::internal

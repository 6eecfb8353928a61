#include "io/src/text/cells.h"

#include <algorithm>

#include "io/src/text/words.h"

namespace stillwood::internal {

void CellSplitter::Split(std::string_view row, std::vector<std::string_view>& cells,
                         Apostrophes apostrophes) {
  cells.clear();
  std::string_view unpadded = row;
  while (unpadded.ends_with(kBlanks)) unpadded.remove_suffix(1);
  unquoted_.clear();
  ends_inside_quotes_ = cut_comment_from_cell_ = false;
  first_misquoted_cell_ = kNone;
  quoted_cells_ = width_ = 0;
  bool tries_brackets = brackets_ == Brackets::kEnclose;
  for (SkipPadding(row); !row.empty() && cells.size() <= max_cells_; SkipPadding(row)) {
    if (separator_ == kBlanks && !cells.empty() && StartsComment(row)) break;
    std::string_view cell;
    const char first = row[0];
    const bool opens = tries_brackets && (first == '(' || first == '[' || first == '{');
    // One failure ends the tries, or a row of open brackets would take quadratic time.
    if (opens) tries_brackets = TakeBracketed(row, cell);
    if ((first == '"' || (first == '\'' && apostrophes == Apostrophes::kQuote)) &&
        TakeQuoted(row, cell)) {
      if (cells.size() < 64) quoted_cells_ |= std::uint64_t{1} << cells.size();
    } else if (!opens || !tries_brackets) {
      if (first == '"') first_misquoted_cell_ = std::min(first_misquoted_cell_, cells.size());
      if (ends_inside_quotes_) return;
      cell = TakePlain(row);
    }
    cells.push_back(cell);
  }
  width_ = cells.size() + (unpadded.ends_with(separator_) ? 1 : 0);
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

std::string_view CellSplitter::TakePlain(std::string_view& rest) {
  if (separator_ == kBlanks) return TakeWord(rest);
  std::string_view cell = TakeUntil(rest, separator_);
  if (trailing_comments_ && rest.empty()) {
    const std::size_t comment = cell.find(" # ");
    cut_comment_from_cell_ = comment != std::string_view::npos;
    cell = cell.substr(0, comment);
  }
  return Trim(cell);
}

// Takes nothing unless the quotes enclose the whole cell.
bool CellSplitter::TakeQuoted(std::string_view& rest, std::string_view& cell) {
  const char quote = rest[0];
  std::size_t close = rest.find(quote, 1);
  while (close != rest.npos && rest.substr(close + 1).starts_with(quote)) {
    close = rest.find(quote, close + 2);
  }
  if (close == rest.npos) {
    ends_inside_quotes_ = quote == '"' && separator_ != kBlanks;
    return false;
  }
  std::string_view after = rest.substr(close + 1);
  if (!TakeSeparator(after)) return false;
  // Room for the rest of the row, so that cells already taken do not move.
  if (unquoted_.empty()) unquoted_.reserve(rest.size());
  const std::size_t start = unquoted_.size();
  for (std::size_t i = 1; i < close; i += rest[i] == quote ? 2U : 1U) unquoted_ += rest[i];
  cell = std::string_view(unquoted_).substr(start);
  rest = after;
  return true;
}

// Takes nothing unless the brackets enclose the whole cell.
bool CellSplitter::TakeBracketed(std::string_view& rest, std::string_view& cell) const {
  // The strings in a dict may hold any bracket.
  const bool is_last_dict =
      rest[0] == '{' && Trim(rest).ends_with('}') && rest.find('{', 1) == rest.npos;
  const std::size_t length = is_last_dict ? Trim(rest).size() : BracketedLength(rest);
  std::string_view after = rest.substr(length);
  if (length == 0 || !TakeSeparator(after)) return false;
  cell = rest.substr(0, length);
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

std::size_t BracketedLength(std::string_view text) {
  constexpr std::string_view kOpening = "([{";
  const std::size_t kind = text.empty() ? kOpening.npos : kOpening.find(text[0]);
  if (kind == kOpening.npos) return 0;
  std::size_t depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == text[0]) ++depth;
    if (text[i] == ")]}"[kind] && --depth == 0) return i + 1;
  }
  return 0;
}

}  // namespace stillwood::internal

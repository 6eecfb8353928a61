#include "io/src/text/cells.h"

#include <algorithm>
#include <tuple>

#include "io/src/text/words.h"

namespace stillwood::internal {
namespace {

// How well a separator explains some rows: each figure counts rows.
struct Fit {
  char separator = kBlanks;
  std::size_t split = 0;
  // The first two cells are numbers, or the third opens the {...} that NetworkX writes.
  std::size_t telling = 0;
};

Fit Measure(const std::vector<std::string_view>& rows, char separator) {
  constexpr std::size_t kCellsToSee = 16;
  Fit fit{separator};
  CellSplitter splitter(separator, /*trailing_comments=*/true, kCellsToSee);
  std::vector<std::string_view> cells;
  for (const std::string_view row : rows) {
    splitter.Split(row, cells);
    const bool has_empty_end = cells.size() == 1 && Trim(row).ends_with(separator);
    if ((cells.size() < 2 && !has_empty_end) || splitter.first_misquoted_cell() < 2) continue;
    ++fit.split;
    if (cells.size() < 2) continue;
    const bool has_attributes = separator == kBlanks && cells.size() > 2 &&
                                cells[2].starts_with('{') && cells[0].find('\t') == cells[0].npos;
    if (has_attributes || (ParseReal(cells[0]) && ParseReal(cells[1]))) ++fit.telling;
  }
  if (2 * fit.telling < fit.split) fit.telling = 0;
  return fit;
}

}  // namespace

void CellSplitter::Split(std::string_view row, std::vector<std::string_view>& cells) {
  cells.clear();
  unquoted_.clear();
  ends_inside_quotes_ = cut_comment_from_cell_ = false;
  first_misquoted_cell_ = kNone;
  for (SkipPadding(row); !row.empty() && cells.size() <= max_cells_; SkipPadding(row)) {
    if (separator_ == kBlanks && !cells.empty() && StartsComment(row)) break;
    std::string_view cell;
    const char first = row[0];
    if ((first != '"' && first != '\'') || !TakeQuoted(row, cell)) {
      if (first == '"') first_misquoted_cell_ = std::min(first_misquoted_cell_, cells.size());
      if (ends_inside_quotes_) return;
      cell = TakePlain(row);
    }
    cells.push_back(cell);
  }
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
  if (separator_ == kBlanks) {
    if (!after.empty() && BlankLength(after) == 0) return false;
  } else {
    SkipPadding(after);
    if (StartsComment(after)) after = {};
    if (!after.empty() && after[0] != separator_) return false;
    if (!after.empty()) after.remove_prefix(1);
  }
  // Room for the rest of the row, so that cells already taken do not move.
  if (unquoted_.empty()) unquoted_.reserve(rest.size());
  const std::size_t start = unquoted_.size();
  for (std::size_t i = 1; i < close; i += rest[i] == quote ? 2U : 1U) unquoted_ += rest[i];
  cell = std::string_view(unquoted_).substr(start);
  rest = after;
  return true;
}

SeparatorGuess GuessSeparator(const std::vector<std::string_view>& rows, char preferred) {
  const auto merit = [](const Fit& fit) { return std::tuple(fit.telling > 0, fit.split); };
  Fit best;
  bool is_tied = false;
  // A comma comes last, as it is the likeliest to be part of a name or a number.
  for (const char separator : {'\t', ';', '|', ','}) {
    const Fit fit = Measure(rows, separator);
    if (2 * fit.split < rows.size() && separator != preferred) continue;
    if (fit.split == 0 || merit(fit) < merit(best)) continue;
    is_tied = merit(fit) == merit(best);
    if (!is_tied || (separator == preferred && separator != ',')) best = fit;
  }
  const Fit blanks = Measure(rows, kBlanks);
  if (best.split == 0 || (2 * blanks.telling >= best.split && best.telling == 0)) {
    return {kBlanks, best.split == rows.size() && best.separator == '\t'};
  }
  return {best.separator, is_tied && best.separator != '\t'};
}

}  // namespace stillwood::internal

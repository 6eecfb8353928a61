#include "io/src/tables/separator.h"

#include <algorithm>
#include <array>
#include <set>
#include <string>
#include <tuple>

#include "io/src/text/words.h"

namespace stillwood::internal {
namespace {

// A comma comes last, as it is the likeliest to be part of a name or a number.
constexpr std::array kSeparators = {'\t', ';', '|', ','};

// How well a separator explains some rows.
struct Fit {
  char separator = kBlanks;
  // The rows that it splits.
  std::size_t split = 0;
  // Of those, the rows that start with two numbers, or that end in NetworkX's {...}.
  std::size_t telling = 0;
  // Whether some name is in the first column of one row, and in the second of another.
  bool links_rows = false;
};

// Whether a separator fell between two quotes or brackets.
bool IsTorn(std::string_view cell) {
  const auto count = [cell](char c) { return std::ranges::count(cell, c); };
  return count('(') > count(')') || count('[') > count(']') || count('{') > count('}') ||
         (count('"') == 1 && cell.find(" \"") != cell.npos);
}

Fit Measure(const std::vector<std::string_view>& rows, char separator) {
  constexpr std::size_t kCellsToSee = 16;
  Fit fit{separator};
  CellSplitter splitter(separator, /*trailing_comments=*/true, kCellsToSee, Brackets::kEnclose);
  std::vector<std::string_view> cells;
  std::array<std::set<std::string>, 2> names;
  std::size_t torn = 0;
  for (const std::string_view row : rows) {
    splitter.Split(row, cells);
    const bool has_empty_end = cells.size() == 1 && Trim(row).ends_with(separator);
    if ((cells.size() < 2 && !has_empty_end) || splitter.first_misquoted_cell() < 2) continue;
    ++fit.split;
    if (cells.size() < 2) continue;
    if (splitter.quoted_cells() % 4 == 0 && (IsTorn(cells[0]) || IsTorn(cells[1]))) ++torn;
    const bool has_attributes = separator == kBlanks && cells.size() <= 3 &&
                                cells.back().starts_with('{') && row.find('\t') == row.npos;
    if (has_attributes || (ParseReal(cells[0]) && ParseReal(cells[1]))) ++fit.telling;
    if (cells[0] == cells[1] || cells[0].empty() || cells[1].empty()) continue;
    for (std::size_t end = 0; end < 2; ++end) {
      if (names[1 - end].contains(*names[end].emplace(cells[end]).first)) fit.links_rows = true;
    }
  }
  if (2 * torn > fit.split) return {separator};
  if (2 * fit.telling < fit.split) fit.telling = 0;
  return fit;
}

// As the comma is in "Avon,UK Bude,UK 2": each word with a letter has one inside it.
bool IsWithinNames(const std::vector<std::string_view>& rows, char separator) {
  bool has_blank_between = false;
  for (std::string_view row : rows) {
    const std::size_t attributes = row.find(" {");
    row = row.substr(0, attributes);
    std::size_t names = 0;
    for (auto word = TakeWord(row); !word.empty(); word = TakeWord(row)) {
      if (names > 0 && ParseReal(word)) continue;
      const bool has_one = std::ranges::count(word, separator) == 1 && word[0] != separator &&
                           word.back() != separator;
      if (!has_one || std::ranges::none_of(word, IsLetter)) return false;
      ++names;
    }
    has_blank_between = has_blank_between || names > 1 || attributes != row.npos;
  }
  return has_blank_between;
}

}  // namespace

SeparatorGuess GuessSeparator(const std::vector<std::string_view>& rows, char preferred) {
  const auto merit = [](const Fit& fit) {
    return std::tuple(fit.telling > 0, fit.split, fit.links_rows);
  };
  Fit best;
  bool is_tied = false;
  for (const char separator : kSeparators) {
    const Fit fit = Measure(rows, separator);
    if (2 * fit.split < rows.size() && separator != preferred) continue;
    if (fit.split == 0 || merit(fit) < merit(best) || IsWithinNames(rows, separator)) continue;
    is_tied = merit(fit) == merit(best);
    if (!is_tied || (separator == preferred && separator != ',')) best = fit;
  }
  const Fit blanks = Measure(rows, kBlanks);
  // Tabs, and blanks after a comma, split a row just where the better separator does.
  const auto splits_otherwise = [&](std::string_view row) {
    const std::size_t blank = Trim(row).find(' ');
    return blank != row.npos && Trim(row)[blank - 1] != best.separator;
  };
  const bool only_blanks_link = std::ranges::any_of(rows, splits_otherwise) && blanks.links_rows &&
                                !best.links_rows && blanks.split >= best.split;
  const bool only_blanks_tell = 2 * blanks.telling >= best.split && !best.links_rows;
  if (best.split == 0 || (best.telling == 0 && (only_blanks_link || only_blanks_tell))) {
    return {kBlanks, best.split == rows.size() && (best.separator == '\t' || !only_blanks_tell)};
  }
  return {best.separator, is_tied && best.separator != '\t'};
}

}  // namespace stillwood::internal

// Splits a row of a table into cells.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/src/text/read_error.h"

namespace stillwood::internal {

// As a separator, this stands for any run of blanks.
inline constexpr char kBlanks = ' ';

// Whether "(0, 1)" is one cell, as where Python wrote a tuple, a list or a dict without quotes.
enum class Brackets : bool { kArePlain, kEnclose };

enum class Apostrophes : bool { kArePlain, kQuote };

struct Row {
  std::vector<std::string_view> cells;
  std::uint64_t line = 0;
  std::size_t first_misquoted_cell = SIZE_MAX;
  // A bit for each of the first 64 cells.
  std::uint64_t quoted_cells = 0;
  // With the empty cells at its end.
  std::size_t width = 0;
  bool ends_inside_quotes = false;
  bool had_comment_in_cell = false;

  // Empty past the end of the row.
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }

  // As above, for a cell that is used as data, and so must be sound.
  std::string_view Use(std::size_t column) const {
    if (column >= first_misquoted_cell) FailAt(line, "a quote is not closed where its cell ends");
    return (*this)[column];
  }

  bool ends_with_separator() const { return width > cells.size(); }
  // Whether it has one cell, and no separator.
  bool is_bare() const { return width == 1; }

  bool IsQuoted(std::size_t column) const {
    return column < 64 && (quoted_cells >> column & 1) != 0;
  }

  // The first column whose cell `fits`, or CellSplitter::kNone.
  std::size_t Find(const auto& fits) const {
    const auto cell = std::ranges::find_if(cells, fits);
    return cell == cells.end() ? SIZE_MAX : static_cast<std::size_t>(cell - cells.begin());
  }

  // For messages.
  std::string Describe() const;
};

// Follows RFC 4180, and also trims unquoted cells, takes single quotes, and drops empty cells and a
// " # comment" from the end of a row.
class CellSplitter {
 public:
  static constexpr std::size_t kNone = SIZE_MAX;

  CellSplitter(char separator, bool trailing_comments, std::size_t max_cells,
               Brackets brackets = Brackets::kArePlain)
      : separator_(separator),
        trailing_comments_(trailing_comments),
        max_cells_(max_cells),
        brackets_(separator == '\t' ? Brackets::kArePlain : brackets) {}

  // The cells are valid while `text` is, until the next call. Stops at one more than `max_cells`.
  void Split(std::string_view text, Row& row, Apostrophes apostrophes = Apostrophes::kQuote);

  char separator() const { return separator_; }

 private:
  void SkipPadding(std::string_view& rest) const;
  std::string_view TakePlain(std::string_view& rest, Row& row) const;
  bool TakeQuoted(std::string_view& rest, Row& row);
  bool TakeBracketed(std::string_view& rest, Row& row) const;
  bool TakeSeparator(std::string_view& rest) const;
  bool StartsComment(std::string_view rest) const;

  char separator_;
  bool trailing_comments_;
  std::size_t max_cells_;
  Brackets brackets_;
  std::string unquoted_;
};

// The length of what `text` starts with in one of these pairs of brackets, or 0.
std::size_t BracketedLength(std::string_view text, std::string_view pairs = "()[]{}");

}  // namespace stillwood::internal

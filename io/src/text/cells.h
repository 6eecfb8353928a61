// Splits a row of a table into cells.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace stillwood::internal {

// As a separator, this stands for any run of blanks.
inline constexpr char kBlanks = ' ';

// Whether "(0, 1)" is one cell, as where Python wrote a tuple, a list or a dict without quotes.
enum class Brackets : bool { kArePlain, kEnclose };

enum class Apostrophes : bool { kArePlain, kQuote };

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

  // The cells are valid while `row` is, until the next call. Stops at one more than `max_cells`.
  void Split(std::string_view row, std::vector<std::string_view>& cells,
             Apostrophes apostrophes = Apostrophes::kQuote);

  char separator() const { return separator_; }

  // About the last row. Its width counts the empty cells at its end.
  std::size_t width() const { return width_; }
  bool ends_inside_quotes() const { return ends_inside_quotes_; }
  bool cut_comment_from_cell() const { return cut_comment_from_cell_; }
  std::size_t first_misquoted_cell() const { return first_misquoted_cell_; }
  // A bit for each of the first 64 cells.
  std::uint64_t quoted_cells() const { return quoted_cells_; }

 private:
  void SkipPadding(std::string_view& rest) const;
  std::string_view TakePlain(std::string_view& rest);
  bool TakeQuoted(std::string_view& rest, std::string_view& cell);
  bool TakeBracketed(std::string_view& rest, std::string_view& cell) const;
  bool TakeSeparator(std::string_view& rest) const;
  bool StartsComment(std::string_view rest) const;

  char separator_;
  bool trailing_comments_;
  std::size_t max_cells_;
  Brackets brackets_;
  std::string unquoted_;
  std::size_t width_ = 0;
  std::uint64_t quoted_cells_ = 0;
  bool ends_inside_quotes_ = false;
  bool cut_comment_from_cell_ = false;
  std::size_t first_misquoted_cell_ = kNone;
};

// The length of the "(...)", "[...]" or "{...}" that `text` starts with, or 0.
std::size_t BracketedLength(std::string_view text);

}  // namespace stillwood::internal

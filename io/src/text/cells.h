// Splits a row of a table into cells, and finds the separator that a table uses.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace stillwood::internal {

// As a separator, this stands for any run of blanks.
inline constexpr char kBlanks = ' ';

// Follows RFC 4180, and also trims unquoted cells, takes single quotes, and drops empty cells and a
// " # comment" from the end of a row.
class CellSplitter {
 public:
  static constexpr std::size_t kNone = SIZE_MAX;

  CellSplitter(char separator, bool trailing_comments, std::size_t max_cells)
      : separator_(separator), trailing_comments_(trailing_comments), max_cells_(max_cells) {}

  // The cells are valid while `row` is, until the next call. Stops at one more than `max_cells`.
  void Split(std::string_view row, std::vector<std::string_view>& cells);

  char separator() const { return separator_; }

  // About the last row.
  bool ends_inside_quotes() const { return ends_inside_quotes_; }
  bool cut_comment_from_cell() const { return cut_comment_from_cell_; }
  std::size_t first_misquoted_cell() const { return first_misquoted_cell_; }

 private:
  void SkipPadding(std::string_view& rest) const;
  std::string_view TakePlain(std::string_view& rest);
  bool TakeQuoted(std::string_view& rest, std::string_view& cell);
  bool StartsComment(std::string_view rest) const;

  char separator_;
  bool trailing_comments_;
  std::size_t max_cells_;
  std::string unquoted_;
  bool ends_inside_quotes_ = false;
  bool cut_comment_from_cell_ = false;
  std::size_t first_misquoted_cell_ = kNone;
};

struct SeparatorGuess {
  char separator = kBlanks;
  // Whether another would do as well.
  bool is_ambiguous = false;
};

// `rows` are lines from the top of a table, without comments. `preferred` wins a tie.
SeparatorGuess GuessSeparator(const std::vector<std::string_view>& rows, char preferred);

}  // namespace stillwood::internal

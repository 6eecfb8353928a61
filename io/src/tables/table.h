// The rows of a text table, without comments and blank rows. Its first rows can be inspected before
// they are read, to tell titles and headers from data.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/src/graphs/findings.h"
#include "io/src/text/cells.h"
#include "io/src/text/text_input.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

struct Row {
  std::vector<std::string_view> cells;
  std::uint64_t line = 0;
  std::size_t first_misquoted_cell = CellSplitter::kNone;
  std::uint64_t quoted_cells = 0;
  // Known only for a row of one cell.
  bool ends_with_separator = false;

  // Empty past the end of the row.
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }

  // As above, for a cell that is used as data, and so must be sound.
  std::string_view Use(std::size_t column) const {
    if (column >= first_misquoted_cell) FailAt(line, "a quote is not closed where its cell ends");
    return (*this)[column];
  }

  bool IsQuoted(std::size_t column) const {
    return column < 64 && (quoted_cells >> column & 1) != 0;
  }

  // For messages.
  std::string Describe() const;
};

using Rows = std::deque<Row>;

// One way to read a table, and the flags that choose it.
struct Reading {
  std::string flags;
  std::string meaning;
};

class Table {
 public:
  Table(TextInput& input, const ReadOptions& options, char preferred_separator,
        Brackets brackets = Brackets::kEnclose, Findings* found = nullptr);

  // Up to `kHeadRows` rows that `Next` has yet to return.
  const Rows& head() const { return head_; }
  // Whether the head reaches the end of the file.
  bool is_all_in_head() const { return is_all_in_head_; }
  char separator() const { return splitter_.separator(); }

  // The start of each line of comment among the first rows.
  const std::vector<std::string>& head_comments() const { return head_comments_; }

  // Null at the end. Valid until the next call, except that text from `head` stays valid.
  const Row* Next();

  // Passes over `count` rows of `head`, with a note.
  void SkipTitles(std::size_t count);

  // An error that shows the first rows as they were split, and what the user might have meant.
  ReadError Refusal(std::uint64_t line, std::string_view cause,
                    const std::vector<Reading>& readings) const;
  [[noreturn]] void Refuse(std::uint64_t line, std::string_view cause,
                           const std::vector<Reading>& readings) const {
    throw Refusal(line, cause, readings);
  }

  TextInput& input() { return input_; }
  Findings& found() const { return found_; }

 private:
  static constexpr std::size_t kHeadRows = 1000;

  char ChooseSeparator(const ReadOptions& options, char preferred_separator);
  void LookForHashtags();
  bool IsComment(std::string_view line) const;
  void PassComment(std::string_view line);
  bool ReadRow();
  void SplitNumbersAtSpaces(std::string_view line);
  void JoinQuotedLines(std::string_view first_line);

  TextInput& input_;
  Findings unused_;
  Findings& found_;
  std::string comments_;
  bool comments_are_assumed_;
  bool has_hashtags_ = false;
  CellSplitter splitter_;
  Row row_;
  std::string joined_lines_;
  Rows head_;
  std::string first_rows_;
  std::deque<std::string> head_text_;
  std::vector<std::string> head_comments_;
  bool is_in_head_ = true;
  bool is_all_in_head_ = false;
  std::size_t last_width_ = 0;
  bool noted_row_like_comment_ = false;
  bool noted_trailing_comment_ = false;
};

// A header cell in lower case, with only its letters and digits.
std::string HeaderWord(std::string_view cell);

// Resolves `ReadOptions::columns` to indices from 0. `header` may be null.
std::vector<std::size_t> FindColumns(std::string_view columns, const Row* header);

// The first row of `head` that has all the columns that `columns` gives by name, if there are any.
std::optional<std::size_t> FindRowNaming(std::string_view columns, const Rows& head);

}  // namespace stillwood::internal

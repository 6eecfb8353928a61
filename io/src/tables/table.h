// The rows of a text table, without comments and blank rows. Its first rows can be inspected before
// they are read, to tell titles and headers from data.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/src/text/cells.h"
#include "io/src/text/text_input.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

struct Row {
  std::vector<std::string_view> cells;
  std::uint64_t line = 0;
  std::size_t first_misquoted_cell = CellSplitter::kNone;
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

  // For messages.
  std::string Describe() const;
};

class Table {
 public:
  Table(TextInput& input, const ReadOptions& options, char preferred_separator);

  // Up to `kHeadRows` rows that `Next` has yet to return.
  const std::deque<Row>& head() const { return head_; }

  // The start of each line of comment among the first rows.
  const std::vector<std::string>& head_comments() const { return head_comments_; }

  // Null at the end. Valid until the next call, except that text from `head` stays valid.
  const Row* Next();

  // Passes over `count` rows of `head`, with a note.
  void SkipTitles(std::size_t count);

  TextInput& input() { return input_; }

 private:
  static constexpr std::size_t kHeadRows = 1000;

  char ChooseSeparator(const ReadOptions& options, char preferred_separator);
  bool IsComment(std::string_view line) const;
  void PassComment(std::string_view line);
  bool ReadRow();
  void SplitNumbersAtSpaces(std::string_view line);
  void JoinQuotedLines(std::string_view first_line);

  TextInput& input_;
  std::string comments_;
  bool comments_are_assumed_;
  CellSplitter splitter_;
  Row row_;
  std::string joined_lines_;
  std::deque<Row> head_;
  std::deque<std::string> head_text_;
  std::vector<std::string> head_comments_;
  bool is_in_head_ = true;
  std::size_t last_width_ = 0;
  bool noted_row_like_comment_ = false;
  bool noted_trailing_comment_ = false;
};

// A header cell in lower case, with only its letters and digits.
std::string HeaderWord(std::string_view cell);

// Resolves `ReadOptions::columns` to indices from 0. `header` may be null.
std::vector<std::size_t> FindColumns(std::string_view columns, const Row* header);

// The first row of `head` that has all the columns that `columns` gives by name, if there are any.
std::optional<std::size_t> FindRowNaming(std::string_view columns, const std::deque<Row>& head);

}  // namespace stillwood::internal

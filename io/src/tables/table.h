// The rows of a text table, without comments and blank rows. Its first rows can be inspected before
// they are read, to tell titles and headers from data.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/src/graphs/findings.h"
#include "io/src/text/cells.h"
#include "io/src/text/text_input.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

// In the order in which they are unlikely to be part of a name.
inline constexpr std::string_view kSeparators = "\t;|, ";

// One way to read a table, and the flags that choose it.
struct Advice {
  std::string flags;
  std::string meaning;
};

class Table {
 public:
  // If no separator is given, it is the one that most lines have. Notes go to `found`, if any.
  Table(TextInput& input, const ReadOptions& options, Brackets brackets = Brackets::kEnclose,
        Findings* found = nullptr);

  // Up to `kHeadRows` rows that `Next` has yet to return.
  std::span<const Row> head() const { return std::span(head_).subspan(taken_); }
  // What ended the head, if anything did. `Next` throws it in its turn.
  const std::optional<ReadError>& head_error() const { return head_error_; }
  // Whether the head reaches the end of the file.
  bool is_all_in_head() const { return is_all_in_head_; }
  char separator() const { return splitter_.separator(); }

  // The start of each line of comment among the first rows.
  const std::vector<std::string>& head_comments() const { return head_comments_; }

  // Null at the end. Valid until the next call, except that rows from `head` stay valid.
  const Row* Next();

  // Passes over `count` rows of `head`, with a note.
  void SkipTitles(std::size_t count);

  // An error that shows the first rows as they were split, and what the user might have meant.
  ReadError Refusal(std::uint64_t line, std::string_view cause,
                    const std::vector<Advice>& advice) const;

  TextInput& input() const { return input_; }

 private:
  static constexpr std::size_t kHeadRows = 1000;

  char ChooseSeparator(const ReadOptions& options);
  void LookAhead();
  void Note(const auto&... parts) {
    if (found_ != nullptr) found_->Note(parts...);
  }
  void Split(std::string_view line);
  bool IsComment(std::string_view line) const;
  void PassComment(std::string_view line);
  bool ReadRow();
  void JoinQuotedLines(std::string_view first_line);

  TextInput& input_;
  Findings* found_;
  std::string comments_;
  bool comments_are_assumed_;
  bool has_hashtags_ = false;
  CellSplitter splitter_;
  Row row_;
  std::string joined_lines_;
  std::vector<Row> head_;
  std::size_t taken_ = 0;
  std::optional<ReadError> head_error_;
  std::deque<std::string> head_text_;
  std::vector<std::string> head_comments_;
  bool is_in_head_ = true;
  bool is_all_in_head_ = false;
  // Of the lines without quotes.
  std::size_t usual_width_ = 0;
  std::size_t last_width_ = 0;
  bool noted_row_like_comment_ = false;
  bool noted_trailing_comment_ = false;
};

// A header cell in lower case, with only its letters and digits.
std::string HeaderWord(std::string_view cell);

// That of the options, or of Excel's "sep=" line, which it takes from `input`.
std::optional<char> TakeGivenSeparator(TextInput& input, const ReadOptions& options);

}  // namespace stillwood::internal

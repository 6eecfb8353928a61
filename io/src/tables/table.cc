#include "io/src/tables/table.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace stillwood::internal {
namespace {

std::string CommentCharacters(const std::string& option) {
  if (option.empty()) return "#%";
  return option == "none" ? "" : option;
}

char ParseSeparator(std::string_view option) {
  if (IsOneOf(option, {"tab", "\\t"})) return '\t';
  if (option == "space") return kBlanks;
  if (option.size() != 1 || IsOneOf(option, {"\"", "\n"}) || !IsAscii(option)) {
    FailAt(0, "--separator takes one character, 'tab' or 'space', not ", Quoted(option));
  }
  return option[0];
}

constexpr std::size_t kShownRows = 4;

std::string Show(const Row& row) {
  std::string cells;
  for (const std::string_view cell : row.cells) cells += Concat(" [", Printable(cell, 30), ']');
  return Concat("\n  line ", row.line, ':', Printable(cells, 120));
}

// The line under a header in Markdown, or in what a database prints.
bool IsRule(std::string_view line) {
  return line.find_first_not_of("-|+: ") == line.npos && line.find("---") != line.npos;
}

bool IsHashtag(std::string_view text) {
  return text.size() > 1 && text[0] == '#' && text[1] != '#' && BlankLength(text.substr(1)) == 0;
}

}  // namespace

Table::Table(TextInput& input, const ReadOptions& options, Brackets brackets, Findings* found)
    : input_(input),
      found_(found),
      comments_(CommentCharacters(options.comments)),
      comments_are_assumed_(options.comments.empty()),
      splitter_(ChooseSeparator(options), comments_.find('#') != std::string::npos,
                input.limits().columns, brackets) {
  LookAhead();
  try {
    for (std::size_t bytes = 0; head_.size() < kHeadRows && bytes < kBlockBytes;) {
      is_all_in_head_ = !ReadRow();
      if (is_all_in_head_) break;
      for (std::string_view& cell : head_.emplace_back(row_).cells) {
        cell = head_text_.emplace_back(cell);
        bytes += cell.size() + 1;
      }
    }
  } catch (const ReadError& error) {
    head_error_ = error;
  }
  is_in_head_ = false;
}

const Row* Table::Next() {
  if (taken_ < head_.size()) return &head_[taken_++];
  if (head_error_) throw ReadError(*head_error_);
  return ReadRow() ? &row_ : nullptr;
}

void Table::SkipTitles(std::size_t count) {
  if (count == 0) return;
  const std::string more = count == 1 ? "" : Concat(" and ", Counted(count - 1, "more row"));
  Note("skipped line ", head()[0].line, " (", head()[0].Describe(), ")", more,
       " as a title; --skip with --header says where the data starts");
  taken_ += count;
}

ReadError Table::Refusal(std::uint64_t line, std::string_view cause,
                         const std::vector<Advice>& advice) const {
  std::string text = Concat(cause, "\nThe first rows were split like this:");
  for (const Row& row : std::span(head_).first(std::min(head_.size(), kShownRows)))
    text += Show(row);
  text += !advice.empty()
              ? "\nSay what is meant:"
              : "\nPut double quotes around any name that holds the separator.\nIf each row does "
                "hold an edge, --columns names its ends and turns these checks off.";
  for (const auto& [flags, meaning] : advice) text += Concat("\n  ", flags, "  reads ", meaning);
  return {absl::StatusCode::kInvalidArgument, text, line};
}

char Table::ChooseSeparator(const ReadOptions& options) {
  if (const auto given = TakeGivenSeparator(input_, options)) return *given;
  return std::ranges::max(kSeparators, {}, [&](char separator) {
    std::size_t lines = 0;
    for (std::string_view text = input_.Peek(); !text.empty();)
      lines += TakeUntil(text, '\n').find(separator) != text.npos ? 1U : 0U;
    return lines;
  });
}

// Finds the usual number of cells, and whether lines that start with "#tag" are rows. They are if
// some such word is also the second name of a row.
void Table::LookAhead() {
  std::map<std::size_t, std::size_t> lines_of_width;
  std::set<std::string> first_names;
  std::set<std::string> second_names;
  std::string_view text = input_.Peek();
  for (std::size_t lines = 0; !text.empty() && lines < kHeadRows; ++lines) {
    const std::string_view line = TakeUntil(text, '\n');
    splitter_.Split(line, row_);
    if (row_.cells.size() < 2 || (IsComment(line) && !IsHashtag(row_[0]))) continue;
    if ((row_.quoted_cells == 0 || line.find('\'') == line.npos) &&
        ++lines_of_width[row_.width] > lines_of_width[usual_width_])
      usual_width_ = row_.width;
    if (IsComment(line)) first_names.emplace(row_[0]);
    if (IsHashtag(row_[1])) second_names.emplace(row_[1]);
  }
  const auto name = std::ranges::find_first_of(first_names, second_names);
  has_hashtags_ = comments_are_assumed_ && name != first_names.end();
  if (!has_hashtags_) return;
  Note("took ", Quoted(*name),
       " and the like for names; --comments '#' skips rows that start with one");
}

void Table::Split(std::string_view line) {
  // Someone who mends a file of tabs by hand may type a space.
  if (separator() == '\t' && line.find_first_not_of(" \u00A00123456789.-") == line.npos)
    return CellSplitter(kBlanks, /*trailing_comments=*/false, input_.limits().columns)
        .Split(line, row_);
  splitter_.Split(line, row_);
  // One name may start with an apostrophe, and a later one end with one. They are no quotes if the
  // row is then short of cells, and otherwise has as many as usual.
  if (row_.width >= usual_width_ || row_.quoted_cells == 0) return;
  splitter_.Split(line, row_, Apostrophes::kArePlain);
  if (row_.width != usual_width_) splitter_.Split(line, row_);
}

bool Table::IsComment(std::string_view line) const {
  line = TrimFront(line);
  if (line.empty() || IsDigit(line[0]) || (has_hashtags_ && IsHashtag(line))) return false;
  return comments_.find(line[0]) != std::string::npos ||
         (comments_are_assumed_ &&
          (line.starts_with("//") || line.starts_with("```") || IsRule(line)));
}

// "#tag,#other" among the rows may be an edge that was switched off, or one between hashtags.
void Table::PassComment(std::string_view line) {
  if (is_in_head_ && head_comments_.size() < kHeadRows) {
    head_comments_.push_back(Printable(line));
  }
  if (!comments_are_assumed_ || noted_row_like_comment_) return;
  line = TrimFront(line);
  if (IsRule(line) || line.size() < 2 || BlankLength(line.substr(1)) > 0 || line[1] == line[0])
    return;
  splitter_.Split(line, row_);
  if (row_.cells.size() != std::max<std::size_t>(last_width_, 2)) return;
  noted_row_like_comment_ = true;
  Note("skipped line ", input_.line(), " (", Quoted(line), ") and any like it as a ",
       "comment; --comments none reads them as rows");
}

bool Table::ReadRow() {
  while (const auto line = input_.NextLine()) {
    if (IsComment(*line)) {
      PassComment(*line);
      continue;
    }
    row_.line = input_.line();
    Split(*line);
    if (row_.ends_inside_quotes) JoinQuotedLines(*line);
    if (row_.cells.empty()) continue;
    CheckLimit(row_.line, row_.cells.size(), input_.limits().columns, "columns");
    if (row_.had_comment_in_cell && !std::exchange(noted_trailing_comment_, true)) {
      Note("took ' # ' to start a comment, first on line ", row_.line,
           "; --comments none keeps it in the cell");
    }
    last_width_ = row_.cells.size();
    return true;
  }
  return false;
}

void Table::JoinQuotedLines(std::string_view first_line) {
  joined_lines_ = first_line;
  while (row_.ends_inside_quotes) {
    const auto line = input_.NextLine();
    if (!line || input_.line() - row_.line >= input_.limits().lines_in_cell ||
        joined_lines_.size() > input_.limits().line_bytes) {
      FailAt(row_.line, "a quote is not closed", line ? "" : "; is the file cut short?");
    }
    joined_lines_.append("\n").append(*line);
    if (line->find('"') != std::string_view::npos) splitter_.Split(joined_lines_, row_);
  }
  // Whichever cell it is in, a stray quote must not swallow the rows below it.
  row_.Use(row_.cells.size());
}

std::optional<char> TakeGivenSeparator(TextInput& input, const ReadOptions& options) {
  std::optional<char> declared;
  if (input.Peek().find('\n') == 5 && Lowercase(input.Peek().substr(0, 4)) == "sep=")
    declared = input.NextLine()->back();
  return options.separator.empty() ? declared : ParseSeparator(options.separator);
}

std::string HeaderWord(std::string_view cell) {
  std::string word = Lowercase(cell);
  std::erase_if(word, [](char c) { return !IsDigit(c) && (c < 'a' || c > 'z'); });
  return word;
}

}  // namespace stillwood::internal

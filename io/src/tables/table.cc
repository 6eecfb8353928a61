#include "io/src/tables/table.h"

#include <algorithm>
#include <set>
#include <utility>

#include "io/src/tables/separator.h"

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

std::optional<std::size_t> FindNamedColumn(std::string_view name, const Row& header) {
  const std::string lower = Lowercase(name);
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    if (Lowercase(header[column]) == lower) return column;
  }
  return std::nullopt;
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

std::string Row::Describe() const {
  std::string text;
  for (const std::string_view cell : cells) text += Concat(text.empty() ? "" : " ", cell);
  return Quoted(text);
}

Table::Table(TextInput& input, const ReadOptions& options, char preferred_separator,
             Brackets brackets, Findings* found)
    : input_(input),
      found_(found == nullptr ? unused_ : *found),
      comments_(CommentCharacters(options.comments)),
      comments_are_assumed_(options.comments.empty()),
      splitter_(ChooseSeparator(options, preferred_separator),
                comments_.find('#') != std::string::npos, input.limits().columns, brackets) {
  if (comments_are_assumed_) LookForHashtags();
  std::size_t bytes = 0;
  while (head_.size() < kHeadRows && bytes < kBlockBytes) {
    is_all_in_head_ = !ReadRow();
    if (is_all_in_head_) break;
    if (head_.size() < kShownRows) first_rows_ += Show(row_);
    for (std::string_view& cell : head_.emplace_back(row_).cells) {
      cell = head_text_.emplace_back(cell);
      bytes += cell.size() + 1;
    }
  }
  is_in_head_ = false;
}

const Row* Table::Next() {
  if (head_.empty()) return ReadRow() ? &row_ : nullptr;
  row_ = std::move(head_.front());
  head_.pop_front();
  return &row_;
}

void Table::SkipTitles(std::size_t count) {
  if (count == 0) return;
  const std::string more = count == 1 ? "" : Concat(" and ", Counted(count - 1, "more row"));
  found_.Note("skipped line ", head_[0].line, " (", head_[0].Describe(), ")", more,
              " as a title; --skip with --header says where the data starts");
  head_.erase(head_.begin(), head_.begin() + static_cast<std::ptrdiff_t>(count));
}

ReadError Table::Refusal(std::uint64_t line, std::string_view cause,
                         const std::vector<Reading>& readings) const {
  std::string choices;
  for (const auto& [flags, meaning] : readings)
    choices += Concat("\n  ", flags, "  reads ", meaning);
  return {Fault::kMalformed,
          Concat(cause, "\nThe first rows were split like this:", first_rows_,
                 "\nSay what is meant:", choices),
          line};
}

char Table::ChooseSeparator(const ReadOptions& options, char preferred_separator) {
  std::string_view text = input_.Peek();
  // Excel's way to declare it.
  const bool is_declared = text.find('\n') == 5 && Lowercase(text.substr(0, 4)) == "sep=";
  const char declared = is_declared ? input_.NextLine()->back() : '\0';
  if (!options.separator.empty()) return ParseSeparator(options.separator);
  if (is_declared) return declared;

  std::vector<std::string_view> rows;
  while (!text.empty() && rows.size() < kHeadRows) {
    const std::string_view line = TakeUntil(text, '\n');
    const bool is_blank = line.find_first_not_of(" \t,;|\"") == std::string_view::npos;
    if (!is_blank && !IsComment(line)) rows.push_back(line.substr(0, kBlockBytes));
  }
  const SeparatorGuess guess = GuessSeparator(rows, preferred_separator);
  if (guess.is_ambiguous) {
    found_.Note("assumed that ",
                guess.separator == kBlanks ? "any blank" : Quoted({&guess.separator, 1}),
                " separates the columns; --separator overrides");
  }
  return guess.separator;
}

// A line that starts with "#tag" is a row if "#tag" is also the second name of some row.
void Table::LookForHashtags() {
  std::set<std::string> first_names;
  std::set<std::string> second_names;
  std::string_view text = input_.Peek();
  for (std::size_t lines = 0; !text.empty() && lines < kHeadRows; ++lines) {
    const std::string_view line = TakeUntil(text, '\n');
    if (line.find('#') == line.npos) continue;
    splitter_.Split(line, row_.cells);
    if (row_.cells.size() < 2 || (IsComment(line) && !IsHashtag(row_[0]))) continue;
    if (IsComment(line)) first_names.emplace(row_[0]);
    if (IsHashtag(row_[1])) second_names.emplace(row_[1]);
  }
  const auto name = std::ranges::find_first_of(first_names, second_names);
  has_hashtags_ = name != first_names.end();
  if (!has_hashtags_) return;
  found_.Note("took ", Quoted(*name), " and the like for names; --comments '#' skips rows that ",
              "start with one");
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
  splitter_.Split(line, row_.cells);
  if (row_.cells.size() != std::max<std::size_t>(last_width_, 2)) return;
  noted_row_like_comment_ = true;
  found_.Note("skipped line ", input_.line(), " (", Quoted(line), ") and any like it as a ",
              "comment; --comments none reads them as rows");
}

bool Table::ReadRow() {
  while (const auto line = input_.NextLine()) {
    if (IsComment(*line)) {
      PassComment(*line);
      continue;
    }
    row_.line = input_.line();
    splitter_.Split(*line, row_.cells);
    if (splitter_.ends_inside_quotes()) JoinQuotedLines(*line);
    if (row_.cells.empty()) continue;
    if (row_.cells.size() == 1 && splitter_.separator() == '\t') SplitNumbersAtSpaces(*line);
    if (row_.cells.size() > input_.limits().columns) {
      FailPastLimit(row_.line, input_.limits().columns, "columns");
    }
    if (splitter_.cut_comment_from_cell() && !std::exchange(noted_trailing_comment_, true)) {
      found_.Note("took ' # ' to start a comment, first on line ", row_.line,
                  "; --comments none keeps it in the cell");
    }
    row_.first_misquoted_cell = splitter_.first_misquoted_cell();
    row_.quoted_cells = splitter_.quoted_cells();
    row_.ends_with_separator = row_.cells.size() == 1 && row_.line == input_.line() &&
                               Trim(*line).ends_with(splitter_.separator());
    last_width_ = row_.cells.size();
    return true;
  }
  return false;
}

// Someone who mends a file of tabs by hand may type a space.
void Table::SplitNumbersAtSpaces(std::string_view line) {
  if (row_.line != input_.line() || line.find_first_not_of(" 0123456789.-") != line.npos) return;
  CellSplitter(kBlanks, /*trailing_comments=*/false, input_.limits().columns)
      .Split(line, row_.cells);
}

void Table::JoinQuotedLines(std::string_view first_line) {
  joined_lines_ = first_line;
  while (splitter_.ends_inside_quotes()) {
    const auto line = input_.NextLine();
    if (!line || input_.line() - row_.line >= input_.limits().lines_in_cell ||
        joined_lines_.size() > input_.limits().line_bytes) {
      FailAt(row_.line, "a quote is not closed", line ? "" : "; is the file cut short?");
    }
    joined_lines_.append("\n").append(*line);
    if (line->find('"') != std::string_view::npos) splitter_.Split(joined_lines_, row_.cells);
  }
  // Whichever cell it is in, a stray quote must not swallow the rows below it.
  if (splitter_.first_misquoted_cell() != CellSplitter::kNone) {
    FailAt(row_.line, "a quote is not closed where its cell ends");
  }
}

std::string HeaderWord(std::string_view cell) {
  std::string word = Lowercase(cell);
  std::erase_if(word, [](char c) { return !IsDigit(c) && (c < 'a' || c > 'z'); });
  return word;
}

std::vector<std::size_t> FindColumns(std::string_view columns, const Row* header) {
  std::vector<std::size_t> found;
  while (!columns.empty()) {
    const std::string_view name = Trim(TakeUntil(columns, ','));
    std::optional<std::size_t> column;
    if (const auto number = ParseUnsigned(name)) {
      // Column 0 wraps round to `kNone`.
      column = *number - 1;
    } else if (header != nullptr) {
      column = FindNamedColumn(name, *header);
    }
    if (!column) FailAt(0, "--columns names ", Quoted(name), ", but no header has such a column");
    if (std::ranges::count(found, *column) > 0) FailAt(0, "--columns repeats ", Quoted(name));
    found.push_back(*column);
  }
  return found;
}

std::optional<std::size_t> FindRowNaming(std::string_view columns, const Rows& head) {
  std::vector<std::string_view> names;
  while (!columns.empty()) {
    const std::string_view name = Trim(TakeUntil(columns, ','));
    if (!IsDigits(name)) names.push_back(name);
  }
  for (std::size_t index = 0; index < head.size() && !names.empty(); ++index) {
    const auto is_there = [&](auto name) { return FindNamedColumn(name, head[index]).has_value(); };
    if (std::ranges::all_of(names, is_there)) return index;
  }
  return std::nullopt;
}

}  // namespace stillwood::internal

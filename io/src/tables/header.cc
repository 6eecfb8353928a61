#include "io/src/tables/header.h"

#include <algorithm>
#include <ranges>
#include <set>

#include "io/src/tables/cell_kinds.h"

namespace stillwood::internal {
namespace {

// Titles and the header lie within this many rows of the top.
constexpr std::size_t kTopRows = 20;

// Judges one of the rows at the top of a table by those below it.
class TopRow {
 public:
  TopRow(const Rows& head, std::size_t index, Ends ends)
      : row_(head[index]),
        ends_(ends),
        below_(head.begin() + static_cast<std::ptrdiff_t>(index + 1), head.end()) {}

  // Whether it breaks the pattern of the data, and its names never come up again.
  bool IsNoData() const {
    if (below_.empty() || HasNumericEnds(row_) || ComesUpAgain()) return false;
    if (row_.cells.size() == 1 && IsDigits(row_[0])) return false;
    const bool has_usual_width = Mostly([&](const Row& other) {
      return other.cells.size() == row_.cells.size() || other.cells.size() < 2;
    });
    if (Mostly([&](const Row& other) { return HasNumericEnds(other); })) {
      return !has_usual_width || (!IsDigits(row_[ends_.source]) && !IsDigits(row_[ends_.target]));
    }
    return has_usual_width ? HasTextAboveNumbers() || ReadsLikeColumnNames() : !EndsWithName();
  }

  bool ComesUpAgain() const {
    return AnyNameBelow([&](std::string_view name) {
      return IsOneOf(name, {row_[ends_.source], row_[ends_.target]});
    });
  }

  bool BothComeUpAgain() const {
    return AnyNameBelow([&](auto name) { return name == row_[ends_.source]; }) &&
           AnyNameBelow([&](auto name) { return name == row_[ends_.target]; });
  }

  // As "node1 node2" does above "node3".
  bool ContinuesSeries() const {
    const auto stem_of = [](std::string_view name) {
      return name.substr(0, name.find_last_not_of("0123456789") + 1);
    };
    const std::string_view source = row_[ends_.source];
    return IsDigit(source.back()) &&
           AnyNameBelow([&](auto name) { return stem_of(name) == stem_of(source); });
  }

  // Whether a name below has one of its words: "host c" below "host a, host b".
  bool SharesWords() const {
    std::vector<std::string> words = WordsOf(Concat(row_[ends_.source], ' ', row_[ends_.target]));
    std::erase_if(words, IsDigits);
    return AnyNameBelow([&](std::string_view name) {
      return std::ranges::any_of(
          WordsOf(name), [&](const auto& word) { return std::ranges::count(words, word) > 0; });
    });
  }

  bool HasNumericEnds(const Row& row) const {
    return ParseReal(row[ends_.source]) && ParseReal(row[ends_.target]);
  }

  bool IsAboveText() const {
    return !below_.empty() && !AnyNameBelow([](std::string_view name) { return IsDigits(name); });
  }

 private:
  bool Mostly(auto holds) const {
    return 2 * std::ranges::count_if(below_, holds) >= std::ssize(below_);
  }

  bool AnyNameBelow(auto holds) const {
    const auto is_such = [&](std::string_view name) { return !name.empty() && holds(name); };
    return std::ranges::any_of(below_, [&](const Row& other) {
      return other.cells != row_.cells &&
             (is_such(other[ends_.source]) || is_such(other[ends_.target]));
    });
  }

  // As "New York Boston 5" does, which is no title but an edge that was split wrongly.
  bool EndsWithName() const {
    const auto last = std::find_if(row_.cells.rbegin(), row_.cells.rend(), [](auto cell) {
      return !ParseReal(cell) && !cell.starts_with('{');
    });
    return last != row_.cells.rend() && AnyNameBelow([&](auto name) { return name == *last; });
  }

  bool HasTextAboveNumbers() const {
    for (std::size_t column = 0; column < row_.cells.size(); ++column) {
      const auto is_number = [&](const Row& other) { return ParseReal(other[column]).has_value(); };
      if (!is_number(row_) && !IsMissingWord(row_[column]) &&
          std::ranges::all_of(below_, is_number))
        return true;
    }
    return false;
  }

  // Text above text tells only by its words, and by being spelled unlike the names.
  bool ReadsLikeColumnNames() const {
    const std::string_view source = row_[ends_.source];
    const std::string_view target = row_[ends_.target];
    if (row_.cells.size() < 2 || SharesWords()) return false;
    if (IsKeyWord(source) || (row_[0].empty() && row_.cells.size() > 2 && !below_[0][0].empty()))
      return true;
    std::set<std::string> shapes;
    for (const Row& other : below_)
      shapes.insert({ShapeOf(other[ends_.source]), ShapeOf(other[ends_.target])});
    shapes.erase("");
    const bool stands_out = !shapes.contains(ShapeOf(source)) && !shapes.contains(ShapeOf(target));
    const auto pairs = FindPairedColumns(row_);
    if (stands_out && !pairs.empty()) return true;
    const bool has_digits = std::ranges::any_of(Concat(source, target), IsDigit);
    if (has_digits || source.size() < 3 || target.size() < 3) return false;
    return std::ranges::any_of(pairs, &PairedColumns::names_nodes) ||
           (HasNodeWord(source) && HasNodeWord(target)) ||
           (stands_out && shapes.size() == 1 && below_.size() >= 3);
  }

  const Row& row_;
  Ends ends_;
  std::ranges::subrange<Rows::const_iterator> below_;
};

// pandas names its columns 0, 1, 2 and so on, after an empty cell if it writes its index.
bool CountsColumns(const Row& row) {
  const std::size_t first = row[0].empty() ? 1 : 0;
  for (std::size_t column = first; column < row.cells.size(); ++column) {
    if (ParseReal(row[column]) != static_cast<double>(column - first)) return false;
  }
  return row.cells.size() >= first + 2;
}

class HeaderFinder {
 public:
  HeaderFinder(Table& table, const ReadOptions& options)
      : table_(table), head_(table.head()), options_(options) {}

  Header Read() && {
    if (head_.empty()) return {};
    const bool has_names =
        options_.header ? *options_.header && (CountsColumns(head_[0]) ||
                                               !std::ranges::all_of(head_[0].cells, IsDigits))
                        : Guess();
    if (!has_names) return {std::nullopt, flags_};
    return {*table_.Next(), flags_ + "--header yes "};
  }

 private:
  // Each of these skips any titles, and returns whether the next row holds column names.
  bool Guess() {
    std::optional<std::size_t> index = FindRowNaming(options_.columns, head_);
    if (!index) index = FindRowWithNamedEnds();
    if (index) {
      SkipTitles(*index, *index + 1, FindNamedEnds(head_[*index]).value_or(Ends{}));
      return true;
    }
    const Ends ends =
        options_.columns.empty() ? FirstColumns(head_) : ChosenColumns(options_.columns, nullptr);
    std::size_t odd = 0;
    for (bool is_header = false; !is_header && odd < kTopRows; ++odd) {
      is_header = IsNumberedHeader(odd);
      if (!is_header && !TopRow(head_, odd, ends).IsNoData()) break;
      is_header = is_header ||
                  std::ranges::any_of(FindPairedColumns(head_[odd]), &PairedColumns::names_nodes);
    }
    // R's header has no cell above its row names.
    const auto fits = [&](const Row& row, std::size_t width) {
      return row.cells.size() >= 2 &&
             (row.cells.size() == width || (row.cells.size() + 1 == width && row.IsQuoted(0)) ||
              !FindPairedColumns(row).empty());
    };
    const bool has_names = odd > 0 && fits(head_[odd - 1], head_[odd].cells.size());
    if (!has_names) RefuseKeywords(odd);
    SkipTitles(has_names ? odd - 1 : odd, odd, ends);
    if (has_names) {
      NoteFirstRow("a header; --header no reads it as an edge");
    } else {
      QuestionFirstEdge(ends);
    }
    return has_names;
  }

  std::optional<std::size_t> FindRowWithNamedEnds() const {
    for (std::size_t index = 0; index < std::min(head_.size(), kTopRows); ++index) {
      const Row& row = head_[index];
      // Past a row of numbers, we are in the data.
      if (index > 0 && IsDigits(row[0]) && IsDigits(row[1])) break;
      const auto ends = FindNamedEnds(row);
      if (!ends) continue;
      const TopRow top(head_, index, *ends);
      if (top.ContinuesSeries()) break;
      if (!top.ComesUpAgain()) return index;
      if (index > 0) break;
      // A flow network may well have a node called "source".
      if (!top.BothComeUpAgain() || !options_.columns.empty()) {
        NoteFirstRow("a header; --header no reads it as an edge");
        return index;
      }
      table_.Refuse(row.line,
                    Concat(row.Describe(), " looks like a header, but has the names of two nodes"),
                    {{"--header yes", "it as column names"}, {"--header no", "it as an edge"}});
    }
    return std::nullopt;
  }

  bool IsNumberedHeader(std::size_t index) const {
    if (index + 1 >= head_.size() || !CountsColumns(head_[index])) return false;
    if (head_[index][0].empty()) return !head_[index + 1][0].empty();
    return TopRow(head_, index, {}).IsAboveText();
  }

  // A title is a line or two of prose. Anything more is the preamble of a format, and may matter.
  void RefuseKeywords(std::size_t titles) const {
    constexpr std::size_t kMaxTitles = 4;
    std::size_t keywords = 0;
    for (std::size_t index = 0; index < titles; ++index) {
      const Row& row = head_[index];
      const auto assigns = [](auto cell) { return cell.find('=') != cell.npos; };
      if (row.cells.back().ends_with(':') || row[0].find_first_of("*[<@{") == 0) ++keywords;
      if (std::ranges::any_of(row.cells, assigns)) ++keywords;
    }
    if ((titles <= kMaxTitles && keywords < 2) || !options_.columns.empty()) return;
    table_.Refuse(head_[0].line, "this starts like a format that Stillwood does not know",
                  {{Concat("--skip ", head_[titles].line - 1, " --header no ", ColumnsFlag({})),
                    Concat("edges from line ", head_[titles].line, " on, such as ",
                           head_[titles].Describe())}});
  }

  // Titles that name the nodes below them are a table of nodes.
  void SkipTitles(std::size_t titles, std::size_t data, Ends ends) {
    if (titles == 0) return;
    flags_ = Concat("--skip ", head_[titles].line - 1, ' ');
    std::set<std::string_view> names;
    for (std::size_t index = data; index < head_.size(); ++index) {
      names.insert({head_[index][ends.source], head_[index][ends.target]});
    }
    names.erase("");
    const auto is_node = [&](const Row& row) { return names.contains(row[0]); };
    if (options_.columns.empty() &&
        std::any_of(head_.begin(), head_.begin() + static_cast<std::ptrdiff_t>(titles), is_node)) {
      table_.Refuse(
          head_[titles].line, "the rows above this one name nodes, so the file has sections",
          {{flags_ + (data > titles ? "--header yes " : "--header no ") + ColumnsFlag(ends),
            "the edges below, and no node that lacks one"}});
    }
    table_.SkipTitles(titles);
  }

  void QuestionFirstEdge(Ends ends) const {
    const Row& row = head_[0];
    if (head_.size() == 1 || row.cells.size() == 1) return;
    const TopRow top(head_, 0, ends);
    const bool is_numbered = CountsColumns(row) && table_.separator() != kBlanks;
    const bool is_apart = !top.ComesUpAgain();
    if (!is_numbered && !FindNamedEnds(row) && (top.HasNumericEnds(row) || !is_apart)) return;
    // Among pairs such as 2,3 and 4,5 the row 0,1 is nothing special.
    const auto has_two = [](const Row& other) { return other[0] == "2" || other[1] == "2"; };
    if (is_numbered && is_apart && options_.columns.empty() &&
        std::ranges::none_of(head_, has_two)) {
      table_.Refuse(row.line,
                    Concat(row.Describe(), " may be an edge, or the header that pandas writes"),
                    {{flags_ + "--header yes", "it as column names"},
                     {flags_ + "--header no", "it as an edge"}});
    }
    NoteFirstRow("an edge; --header yes skips it");
  }

  void NoteFirstRow(std::string_view role) const {
    table_.found().Note("took line ", head_[0].line, " (", head_[0].Describe(), ") for ", role);
  }

  Table& table_;
  const Rows& head_;
  const ReadOptions& options_;
  std::string flags_;
};

}  // namespace

Header ReadHeader(Table& table, const ReadOptions& options) {
  return HeaderFinder(table, options).Read();
}

Ends FirstColumns(const Rows& head) {
  const auto has_arrow = [](const Row& row) {
    return row.cells.size() > 2 && IsOneOf(row[1], {"-", "--", "->", "<->"});
  };
  if (2 * std::ranges::count_if(head, has_arrow) > std::ssize(head)) return {0, 2};
  std::size_t first = CellSplitter::kNone;
  for (const Row& row : head) {
    if (row.cells.size() < 2) continue;
    std::size_t column = 0;
    while (row[column].empty()) ++column;
    first = std::min(first, column);
  }
  return first == CellSplitter::kNone ? Ends{} : Ends{first, first + 1};
}

Ends ChosenColumns(std::string_view option, const Row* header) {
  const std::vector<std::size_t> found = FindColumns(option, header);
  if (found.size() != 2 || std::ranges::count(found, CellSplitter::kNone) > 0) {
    FailAt(0, "--columns takes SOURCE,TARGET, by name or by number from 1, not ", Quoted(option));
  }
  return {found[0], found[1]};
}

std::string ColumnsFlag(Ends ends) {
  return Concat("--columns ", ends.source + 1, ',', ends.target + 1);
}

}  // namespace stillwood::internal

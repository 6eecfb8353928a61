#include "io/src/tables/edge_columns.h"

#include <algorithm>
#include <array>
#include <utility>

namespace stillwood::internal {
namespace {

using Head = std::deque<Row>;

// Titles and the header lie within this many rows of the top.
constexpr std::size_t kTopRows = 20;

// "From Node ID" and "source_name" come down to "from" and "source".
std::string EndWord(std::string_view cell) {
  const std::string word = HeaderWord(cell);
  std::string_view core = word;
  for (const std::string_view filler : {"id", "name", "label", "node", "vertex"}) {
    if (core.size() > filler.size() && core.ends_with(filler)) core.remove_suffix(filler.size());
  }
  return std::string(core);
}

std::optional<EdgeColumns> AsKnownHeader(const Row& row) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 13> kEnds = {{
      {"source", "target"},
      {"source", "destination"},
      {"source", "dest"},
      {"from", "to"},
      {"src", "dst"},
      {"src", "dest"},
      {"src", "tgt"},
      {"origin", "destination"},
      {"node", "parent"},
      {"child", "parent"},
      {"node1", "node2"},
      {"vertex1", "vertex2"},
      {"id1", "id2"},
  }};
  std::vector<std::string> words(row.cells.size());
  std::ranges::transform(row.cells, words.begin(), EndWord);
  const auto column_of = [&](std::string_view word) {
    return static_cast<std::size_t>(std::ranges::find(words, word) - words.begin());
  };
  for (const auto& [source, target] : kEnds) {
    EdgeColumns columns{column_of(source), column_of(target)};
    if (std::max(columns.source, columns.target) < words.size()) return columns;
  }
  return std::nullopt;
}

std::optional<std::size_t> FindKnownHeader(const Head& head) {
  for (std::size_t index = 0; index < std::min(head.size(), kTopRows); ++index) {
    if (AsKnownHeader(head[index])) return index;
    // Past a row of numbers, we are in the data.
    if (index > 0 && IsDigits(head[index][0]) && IsDigits(head[index][1])) break;
  }
  return std::nullopt;
}

// Judges the rows at the top of a table by those below them.
class TopRows {
 public:
  TopRows(const Head& head, EdgeColumns columns) : head_(head), columns_(std::move(columns)) {}

  // Whether the row breaks the pattern of the data, and its names never come up again.
  bool IsNoData(std::size_t index) const {
    const Row& row = head_[index];
    if (index + 1 == head_.size() || HasNumericEnds(row) || ComesUpAgain(index)) return false;
    if (row.cells.size() == 1 && IsDigits(row[0])) return false;
    const bool has_usual_width = MostlyBelow(index, [&](const Row& other) {
      return other.cells.size() == row.cells.size() || other.cells.size() < 2;
    });
    if (MostlyBelow(index, [&](const Row& other) { return HasNumericEnds(other); })) {
      return !has_usual_width ||
             (!IsDigits(row[columns_.source]) && !IsDigits(row[columns_.target]));
    }
    return !has_usual_width || HasTextAboveNumbers(index);
  }

  bool ComesUpAgain(std::size_t index) const {
    const auto names = {head_[index][columns_.source], head_[index][columns_.target]};
    const auto is_named = [&](std::string_view name) {
      return !name.empty() && IsOneOf(name, names);
    };
    return std::any_of(Below(index), head_.end(), [&](const Row& other) {
      return other.cells != head_[index].cells &&
             (is_named(other[columns_.source]) || is_named(other[columns_.target]));
    });
  }

  bool HasNumericEnds(const Row& row) const {
    return ParseReal(row[columns_.source]) && ParseReal(row[columns_.target]);
  }

 private:
  Head::const_iterator Below(std::size_t index) const {
    return head_.begin() + static_cast<std::ptrdiff_t>(index + 1);
  }

  template <class Predicate>
  bool MostlyBelow(std::size_t index, Predicate holds) const {
    return 2 * std::count_if(Below(index), head_.end(), holds) >= head_.end() - Below(index);
  }

  bool HasTextAboveNumbers(std::size_t index) const {
    const Row& row = head_[index];
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const auto is_number = [&](const Row& other) { return ParseReal(other[column]).has_value(); };
      if (!is_number(row) && std::all_of(Below(index), head_.end(), is_number)) return true;
    }
    return false;
  }

  const Head& head_;
  EdgeColumns columns_;
};

// The first two columns, after any that a spreadsheet left empty, or the two around an arrow.
EdgeColumns FirstColumns(const Head& head) {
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
  return first == CellSplitter::kNone ? EdgeColumns{} : EdgeColumns{first, first + 1};
}

EdgeColumns ChosenColumns(std::string_view option, const Row* header) {
  const std::vector<std::size_t> found = FindColumns(option, header);
  if (found.size() != 2 || std::ranges::count(found, CellSplitter::kNone) > 0) {
    FailAt(0, "--columns takes SOURCE,TARGET, by name or by number from 1, not ", Quoted(option));
  }
  return {found[0], found[1]};
}

// Skips any titles, and returns whether the next row holds column names.
bool GuessHeader(Table& table, const EdgeColumns& columns) {
  const Head& head = table.head();
  const TopRows top(head, columns);
  std::size_t skipped = 0;
  while (skipped < kTopRows && top.IsNoData(skipped)) ++skipped;
  const bool has_header = skipped > 0 && head[skipped - 1].cells.size() >= 2 &&
                          head[skipped - 1].cells.size() == head[skipped].cells.size();
  table.SkipTitles(has_header ? skipped - 1 : skipped);
  const Row& first = head[0];
  if (has_header) {
    table.input().Note("took line ", first.line, " (", first.Describe(),
                       ") for a header; --header no reads it as an edge");
  } else if (head.size() > 1 && first.cells.size() > 1 && !top.HasNumericEnds(first) &&
             !top.ComesUpAgain(0)) {
    table.input().Note("took line ", first.line, " (", first.Describe(),
                       ") for an edge; --header yes skips it");
  }
  return has_header;
}

bool ReachHeader(Table& table, const ReadOptions& options) {
  const Head& head = table.head();
  if (options.header) return *options.header && !std::ranges::all_of(head[0].cells, IsDigits);
  auto header = FindRowNaming(options.columns, head);
  if (!header) header = FindKnownHeader(head);
  if (header) {
    table.SkipTitles(*header);
    return true;
  }
  return GuessHeader(table, options.columns.empty() ? FirstColumns(head)
                                                    : ChosenColumns(options.columns, nullptr));
}

}  // namespace

EdgeColumns ReadEdgeColumns(Table& table, const ReadOptions& options) {
  if (table.head().empty()) return {};
  std::optional<Row> header;
  if (ReachHeader(table, options)) header = *table.Next();

  EdgeColumns columns = FirstColumns(table.head());
  if (!options.columns.empty()) {
    columns = ChosenColumns(options.columns, header ? &*header : nullptr);
  } else if (const auto known = header ? AsKnownHeader(*header) : std::nullopt) {
    columns = *known;
    // R writes row names in a first column that its header does not count.
    const auto is_longer = [&](const Row& row) {
      return row.cells.size() == header->cells.size() + 1;
    };
    const auto& head = table.head();
    if (head.size() > 1 && std::ranges::all_of(head, is_longer) && head[0][0] == "1" &&
        head.back()[0] == std::to_string(head.size())) {
      table.input().Note("took the first column for row numbers; --columns overrides");
      columns = {known->source + 1, known->target + 1};
    }
  } else if (header && header->cells.size() > columns.target + 1 &&
             IsOneOf(Lowercase((*header)[columns.source]),
                     {"", "id", "index", "edge", "edge_id", "edge id", "link", "link_id"})) {
    columns = {columns.target, columns.target + 1};
    table.input().Note("took the columns ", Quoted((*header)[columns.source]), " and ",
                       Quoted((*header)[columns.target]), " for the ends; --columns overrides");
  }
  columns.header = std::move(header);
  return columns;
}

bool IsEdgeHeader(const Row& row) { return AsKnownHeader(row).has_value(); }

}  // namespace stillwood::internal

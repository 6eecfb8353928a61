// Where the edges of a table may start: below the rows at its top that stand apart from the rest,
// or below a section of nodes.
#include <set>

#include "io/src/guess/candidate.h"

namespace stillwood::internal {
namespace {

// Titles and the header lie within this many rows of the top.
constexpr std::size_t kTopRows = 20;

// pandas names its columns 0, 1, 2 and so on, after an empty cell if it writes its index.
bool CountsColumns(const SampleRow& row) {
  const std::size_t first = row[0].text.empty() ? 1 : 0;
  for (std::size_t column = first; column < row.width(); ++column) {
    if (row[column].name->text != std::to_string(column - first)) return false;
  }
  return row.width() >= first + 2;
}

// Judges one of the rows at the top of a table by those below it.
struct TopRow {
  TopRow(const Sample& sample, std::size_t index, Ends ends)
      : row(sample.rows[index]),
        source(row[ends.source]),
        target(row[ends.target]),
        below(sample.Data(index + 1, 2)) {
    for (const SampleRow& other : sample.Data(index + 1, 1))
      names.insert({other[ends.source].name, other[ends.target].name});
    std::erase_if(names, [](const Cell* name) { return name->empty(); });
    recurring = names.count(source.name) + names.count(target.name);
    const auto has_text = [&](auto& other) {
      return !other[ends.source].is_number() || !other[ends.target].is_number();
    };
    is_above_numbers = !Mostly(below, has_text);
    has_like = std::ranges::count(below, row.width(), &SampleRow::width) > 0;
    is_full = has_like && !Mostly(below, [&](auto& other) { return other.width() > row.width(); });
  }

  bool AnyName(auto holds) const { return std::ranges::any_of(names, holds, &Cell::text); }

  bool StandsApart() const {
    if (below.empty()) return false;
    if (CountsColumns(row)) return row[0].empty() ? !below[0][0].empty() : !AnyName(IsDigits);
    if (recurring > 0 || (source.is_number() && (target.is_number() || row.width() == 1)))
      return false;
    if (is_above_numbers) return !is_full || (!source.is_number() && !target.is_number());
    if (is_full) return HasTextAboveNumbers() || ReadsLikeColumnNames();
    // An edge may lack its weight, or have been split wrongly, as "New York Boston 5" is.
    const auto last =
        std::ranges::find(row.cells.rbegin(), row.cells.rend(), CellKind::kText, &Cell::kind);
    return !has_like && !(row.text->ends_with_separator() && !target.empty()) &&
           (last == row.cells.rend() || !names.contains(*last));
  }

  bool HasTextAboveNumbers() const {
    std::size_t columns = 0;
    for (std::size_t column = 0; column < row.width(); ++column) {
      const auto is_text = [&](auto& other) { return other[column].kind == CellKind::kText; };
      const auto is_filled = [&](auto& other) { return !other[column].empty(); };
      if (is_text(row) && CountIf(below, is_filled) > 2 * CountIf(below, is_text)) ++columns;
    }
    return columns > CountIf(row.cells, &Cell::is_number);
  }

  // Text above text tells only by its words, and by being spelled unlike the names.
  bool ReadsLikeColumnNames() const {
    std::vector<std::string> words = WordsOf(Concat(source.text, ' ', target.text));
    const bool has_digits = std::erase_if(words, IsDigits) > 0;
    const auto is_shared = [&](auto name) {
      return std::ranges::find_first_of(words, WordsOf(name)) != words.end();
    };
    if (AnyName(is_shared)) return false;
    if (IsKeyWord(source.text) || (row[0].empty() && !below[0][0].empty())) return true;
    std::set<std::string> shapes;
    for (const Cell* name : names) shapes.insert(ShapeOf(name->text));
    const bool stands_out =
        !shapes.contains(ShapeOf(source.text)) && !shapes.contains(ShapeOf(target.text));
    if (stands_out && !FindPairedColumns(*row.text).empty()) return true;
    if (has_digits || source.text.size() < 3 || target.text.size() < 3) return false;
    return NamesNodes(*row.text) || (HasNodeWord(source.text) && HasNodeWord(target.text)) ||
           (stands_out && shapes.size() == 1 && below.size() >= 3);
  }

  const SampleRow& row;
  const Cell& source;
  const Cell& target;
  std::vector<SampleRow> below;
  std::set<const Cell*> names;
  // How many of its two names come up again.
  std::size_t recurring;
  bool is_above_numbers;
  // Whether some row below is as wide, and whether most are no wider.
  bool has_like;
  bool is_full;
};

// The first two columns, after any that a spreadsheet left empty, or the two around an arrow.
Ends FirstColumns(std::span<const SampleRow> rows) {
  if (Mostly(rows, [](auto& row) { return row.width() > 2 && IsArrow(row[1].text); }))
    return {0, 2};
  std::size_t first = 0;
  while (!rows.empty() &&
         std::ranges::all_of(rows, [&](auto& row) { return row[first].text.empty(); }))
    ++first;
  return {first, first + 1};
}

class StartFinder {
 public:
  StartFinder(const Sample& sample, const ReadOptions& options)
      : sample_(sample),
        head_(sample.table.head()),
        options_(options),
        ends_(options.columns.empty() || NamesColumns(options.columns)
                  ? FirstColumns(sample.Data(0, 2))
                  : ChosenColumns(options.columns, {})) {}

  std::vector<Candidate> List() && {
    if (head_.empty() || options_.header) {
      // The reader takes a header of counts.
      Add(0, !head_.empty() && *options_.header &&
                 (CountsColumns(sample_.rows[0]) || RowsOfCounts(head_) == 0));
    } else if (const auto naming_row = FindRowNaming(options_.columns, head_)) {
      Add(*naming_row, true);
    } else if (!AddBelowNamedEnds()) {
      AddBelowRowsApart();
    }
    if (options_.columns.empty()) AddBelowNodes();
    return std::move(starts_);
  }

 private:
  Candidate& Add(std::size_t titles, bool has_header, bool is_noted = false) {
    Candidate start = {&sample_, {Format::kEdges, sample_.table.separator(), titles, has_header}};
    start.reading.ends = ends_;
    const std::string_view role =
        has_header ? "a header; --header no reads it as an edge" : "an edge; --header yes skips it";
    if (is_noted)
      start.notes = {
          Concat("took line ", head_[titles].line, " (", head_[titles].Describe(), ") for ", role)};
    std::set<std::string_view> names;
    for (const Row& row : head_.subspan(start.reading.start()))
      names.insert({row[ends_.source], row[ends_.target]});
    if (CountIf(head_.first(titles),
                [&](auto& row) { return !row[0].empty() && names.contains(row[0]); }) > 0)
      start.Doubt(head_[titles], "the rows above this one name nodes, so the file has sections");
    return starts_.emplace_back(std::move(start));
  }

  void AddEither(std::size_t index) {
    for (const bool has_header : {true, false})
      Add(index, has_header)
          .Doubt(head_[index], head_[index].Describe() + " may be a header, or an edge");
  }

  bool AddBelowNamedEnds() {
    for (std::size_t index = 0; index < std::min(head_.size(), kTopRows); ++index) {
      // Past a row of numbers, we are in the data.
      if (index > 0 && IsDigits(head_[index][0]) && IsDigits(head_[index][1])) break;
      const auto ends = FindNamedEnds(head_[index]);
      if (!ends) continue;
      // "node1 node2" may be above "node3", and a flow network may have a node called "source".
      const TopRow top(sample_, index, *ends);
      const std::string_view stem = top.source.text.substr(0, top.source.text.size() - 1);
      const auto continues = [&](auto name) {
        return name.starts_with(stem) && IsDigits(name.substr(stem.size()));
      };
      if ((top.source.text.ends_with('1') && top.AnyName(continues)) ||
          (index > 0 && top.recurring > 0))
        break;
      if (top.recurring == 2) AddEither(index);
      if (top.recurring < 2) Add(index, true, top.recurring > 0);
      return true;
    }
    return false;
  }

  // The header is the last of them, if it names each column. R names none above its row names.
  void AddBelowRowsApart() {
    bool is_header = false;
    for (std::size_t index = 0;; ++index) {
      const TopRow top(sample_, index, ends_);
      const bool is_data = index == kTopRows || !top.StandsApart();
      if (is_header &&
          (is_data || (!top.is_full && !top.is_above_numbers) || NamesNodes(head_[index - 1]))) {
        Add(index - 1, true, true);
        return;
      }
      if (is_data) return AddFirstEdge(index, top);
      const bool is_by_r = head_[index].IsQuoted(0) && top.row.width() + 1 == top.below[0].width();
      is_header = top.row.width() > 1 &&
                  (top.is_full || is_by_r || !FindPairedColumns(head_[index]).empty());
    }
  }

  void AddFirstEdge(std::size_t index, const TopRow& top) {
    const bool is_apart = top.row.width() > 1 && !top.below.empty() && top.recurring == 0;
    const bool is_numbered =
        !top.below.empty() && CountsColumns(top.row) && sample_.table.separator() != kBlanks;
    // Among pairs such as 2,3 and 4,5 the row 0,1 is nothing special.
    if (is_numbered && is_apart && options_.columns.empty() &&
        !top.AnyName([](auto name) { return name == "2"; }))
      return AddEither(index);
    const bool has_numbers = top.source.is_number() && top.target.is_number();
    Candidate& start =
        Add(index, false, is_numbered || FindNamedEnds(head_[index]) || (is_apart && !has_numbers));
    const auto is_keyword = [](const Row& row) {
      return IsKeywordRow(row) || row.Describe().find('=') != std::string::npos;
    };
    if (index > kMaxTitles || CountIf(head_.first(index), is_keyword) > 1)
      start.Doubt(head_[0], "this starts like a format that Stillwood does not know");
  }

  // A row for each node may give way to edges between those nodes, as in TGF, Inet and BRITE.
  void AddBelowNodes() {
    const std::vector<SampleRow> rows = sample_.Data(starts_[0].reading.start(), 2);
    std::set<const Cell*> nodes;
    const auto is_new = [&](auto& row) { return nodes.insert(row[0].name).second; };
    const std::span above(rows.begin(), std::ranges::find_if_not(rows, is_new));
    const auto below = std::span(rows).subspan(above.size());
    const auto is_edge = [&](auto& row) {
      return nodes.contains(row[0].name) && nodes.contains(row[1].name);
    };
    if (above.size() < 2 || below.empty() || !std::ranges::all_of(below, is_edge)) return;
    const bool is_wider = Mostly(above, [&](auto& row) {
      return row.width() != below[0].width() && row.text->width != below[0].width();
    });
    const bool has_gap = below[0].text->line > above.back().text->line + 1 &&
                         above[1].text->line == above[0].text->line + 1;
    // Labels differ from each other and from the nodes, which is not so for the edges of a hub.
    const bool has_labels = &above[0][1] != &above[1][1] && Mostly(above, [&](auto& row) {
      return std::ranges::count(nodes, row[1].shape, &Cell::shape) == 0;
    });
    if (CountIf(above, is_edge) == 0 ? !is_wider && !has_gap && !has_labels
                                     : !is_wider || Mostly(above, is_edge))
      return;
    const std::string cause = "edges seem to start here, below a section of nodes";
    for (Candidate& start : starts_)
      is_wider || has_gap ? start.RuleOut(*below[0].text, cause)
                          : start.Doubt(*below[0].text, cause);
    Add(static_cast<std::size_t>(below[0].text - head_.data()), false).Doubt(*below[0].text, cause);
  }

  const Sample& sample_;
  std::span<const Row> head_;
  const ReadOptions& options_;
  Ends ends_;
  std::vector<Candidate> starts_;
};

}  // namespace

std::vector<Candidate> ListStarts(const Sample& sample, const ReadOptions& options) {
  return StartFinder(sample, options).List();
}

}  // namespace stillwood::internal

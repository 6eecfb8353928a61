// Readings with an edge in each row: one for each pair of columns.
#include <cmath>
#include <map>
#include <set>

#include "io/src/guess/candidate.h"

namespace stillwood::internal {
namespace {

// Unless the header names them, pairs are sought among this many columns.
constexpr std::size_t kMaxColumns = 16;
// Columns that share this much of their names seldom do so by chance.
constexpr double kTellingOverlap = 0.2;
// For a header that names the ends beyond doubt.
constexpr double kForNamedEnds = 24;

struct Column {
  Column(std::span<const SampleRow> rows, std::size_t index) {
    std::map<CellKind, std::size_t> kinds;
    for (const SampleRow& row : rows) {
      const Cell& cell = row[index];
      counts_rows = counts_rows && cell.is_number() &&
                    cell.value == rows[0][index].value + static_cast<double>(names.size());
      if (cell.empty()) continue;
      names.insert(cell.name);
      if (++kinds[cell.kind] > kinds[kind]) kind = cell.kind;
    }
    is_distinct = names.size() == rows.size();
  }

  bool has_numbers() const { return kind == CellKind::kInteger || kind == CellKind::kWholeReal; }

  // That of most cells.
  CellKind kind = CellKind::kEmpty;
  std::set<const Cell*> names;
  bool is_distinct = false;
  // Whether each cell is one more than the one above.
  bool counts_rows = true;
};

class EdgeLister {
 public:
  EdgeLister(const Candidate& start, const ReadOptions& options)
      : start_(start),
        options_(options),
        first_(start.reading.ends.source),
        second_(start.reading.ends.target) {
    Reading& reading = start_.reading;
    const std::span<const Row> head = start.sample->table.head().subspan(reading.titles);
    if (reading.has_header) header_ = head[0];
    // Counts are no evidence, unless they are as wide as an edge.
    const std::size_t counts =
        reading.has_header || options.header == false ? 0 : RowsOfCounts(head);
    const bool is_apart = options.header || (counts < head.size() &&
                                             head[0].cells.size() != head[counts].cells.size());
    data_ = start.sample->Data(reading.start() + (is_apart ? counts : 0), 1);
    rows_ = start.sample->Data(reading.start() + (is_apart ? counts : 0), 2);
    for (const SampleRow& row : rows_) ++widths_[row.width()];
    if (rows_.empty()) widths_[2] = 0;
    reading.least_width = widths_.begin()->first;
    reading.greatest_width = widths_.rbegin()->first;
    reading.usual_width =
        std::ranges::max_element(widths_, {}, [](auto& entry) { return entry.second; })->first;
  }

  std::vector<Candidate> List() && {
    if (options_.columns.empty()) WeighTable();
    for (const auto& [ends, points] : Pairs()) Weigh(ends, points);
    return std::move(candidates_);
  }

 private:
  const Column& At(std::size_t index) {
    return columns_.try_emplace(index, rows_, index).first->second;
  }

  // What speaks against edges in any columns.
  void WeighTable() {
    if (data_.empty()) return;
    const Row& top = *data_[0].text;
    const bool is_one_node =
        data_.size() == 1 && ShapeOf(top[0]).find_first_not_of("Aa9") == std::string::npos;
    if (options_.format != "edges" && !is_one_node &&
        std::ranges::all_of(data_, &Row::is_bare, &SampleRow::text))
      start_.Object(8, top, "no row has two names, so this is no list of edges");
    if (start_.reading.has_header) return;
    if (widths_.size() > 2 && std::ranges::all_of(rows_, [](auto& row) {
          return std::ranges::all_of(row.text->cells, IsDigits);
        }))
      start_.RuleOut(top, "the rows do not split alike: their lengths vary");
    // In LGL, "# a" heads the rows of a's neighbours. Above each source, it only groups the edges.
    const std::vector<std::string>& comments = start_.sample->table.head_comments();
    const auto is_heading = [&](auto name) {
      return std::ranges::count(comments, Concat("# ", name->text)) > 0;
    };
    if (const std::size_t headings = CountIf(At(0).names, is_heading);
        comments.size() > 1 && headings > 0 && headings < At(0).names.size())
      start_.RuleOut(top, "the comments name nodes, so the rows below each may be its neighbours");
  }

  // pandas and R number the rows in a first column. R quotes it, and may give it no header cell.
  void FindIndex() {
    Reading& reading = start_.reading;
    if (!At(first_).is_distinct || reading.greatest_width <= second_ + 1) return;
    const Row& row = *rows_[0].text;
    const bool is_quoted =
        row.IsQuoted(0) && At(0).has_numbers() && (!row.IsQuoted(1) || !At(1).has_numbers());
    reading.has_row_names = reading.has_header && reading.least_width == header_.cells.size() + 1 &&
                            At(1).kind == At(2).kind &&
                            (is_quoted || (At(0).counts_rows && rows_.size() > 1 && row[0] == "1"));
    if (reading.has_row_names) header_.cells.insert(header_.cells.begin(), "");
    const std::string_view name = header_[first_];
    const bool is_before_nodes =
        IsKeyWord(name) && HasNodeWord(header_[second_]) && HasNodeWord(header_[second_ + 1]);
    has_index_ = is_quoted || is_before_nodes || (reading.has_header && IsIndexWord(name));
  }

  // Those that the header pairs, with its points, and unless it is sure all that are of one kind.
  std::map<Ends, double> Pairs() {
    if (!options_.columns.empty()) return {{ChosenColumns(options_.columns, header_), 0}};
    FindIndex();
    std::map<Ends, double> pairs;
    for (const auto& [ends, names_nodes] : FindPairedColumns(header_))
      pairs[ends] = names_nodes ? 12 : 5;
    if (const std::optional<Ends> named = FindNamedEnds(header_)) {
      pairs[*named] = kForNamedEnds;
      return pairs;
    }
    pairs.insert({start_.reading.ends, 0});
    const std::size_t end = std::min(start_.reading.greatest_width, first_ + kMaxColumns);
    for (std::size_t source = first_; source < end; ++source) {
      for (std::size_t target = std::max(source, second_) + 1; target < end; ++target) {
        // Numbers are too alike to be paired across other columns.
        const bool is_like = At(source).kind == At(target).kind &&
                             (At(source).kind == CellKind::kText ||
                              (At(source).has_numbers() && target == source + 1));
        if (is_like || Ends{source, target} == Ends{second_, second_ + 1})
          pairs.insert({{source, target}, 0});
      }
    }
    return pairs;
  }

  void Weigh(Ends ends, double for_header) {
    Candidate& candidate = candidates_.emplace_back(start_);
    Reading& reading = candidate.reading;
    reading.ends = ends;
    reading.is_named = for_header > 0;
    reading.has_numbers = Mostly(rows_, [&](auto& row) { return IsNumeric(row, ends); });
    if (reading.separator == kBlanks && !reading.has_numbers && for_header != kForNamedEnds)
      reading.width_for_words = std::max(reading.least_width, header_.cells.size());
    if (!reading.has_header && rows_.size() > 1 && At(ends.source).is_distinct)
      reading.width_for_cells = reading.greatest_width;
    Links links;
    for (const SampleRow& row : data_) links.Add(row[ends.source], row[ends.target], row);
    links.Weigh(candidate, options_);
    if (!options_.columns.empty()) return candidate.Add(links.edges.empty() ? -20 : 0);
    candidate.Add(PointsForPlace(ends, links) + for_header);
    const auto odd = std::ranges::find_if(data_, [&](const SampleRow& row) {
      return (row[ends.source].text.empty() && row[ends.target].text.empty()) ||
             reading.IsOdd(*row.text, IsNumeric(row, ends));
    });
    if (odd != data_.end() && start_.points == 0)
      candidate.RuleOut(*odd->text, DescribeOddRow(*odd->text));
    if (links.edges.empty()) return;
    candidate.meaning =
        Concat("an edge from each row, such as ", Quoted(links.edges[0].source->text), " to ",
               Quoted(links.edges[0].target->text));
    if (for_header == kForNamedEnds) return;
    WeighOtherCells(ends, links, candidate);
    if (!reading.is_named) WeighAsNodes(ends, links, candidate);
    WeighColumns(ends, links, candidate);
    if (!reading.is_named) DoubtUnusualPlace(ends, links, candidate);
  }

  static bool IsNumeric(const SampleRow& row, Ends ends) {
    const auto fits = [](const Cell& cell) { return cell.empty() || IsDigits(cell.name->text); };
    return fits(row[ends.source]) && fits(row[ends.target]);
  }

  // A few words that say what a row is: "arc" before two numbers, or "eats" between two names.
  bool IsKeyword(std::size_t index) {
    const std::set<const Cell*>& words = At(index).names;
    if (At(index).kind != CellKind::kText || rows_.size() < 2) return false;
    const auto is_source = [&](const Cell* word) { return At(first_).names.contains(word); };
    if (index != first_)
      return words.size() <= At(index + 1).names.size() && std::ranges::none_of(words, is_source);
    return words.size() <= 2 && rows_.size() >= 2 * words.size() && At(index + 1).has_numbers() &&
           At(index + 2).has_numbers();
  }

  // The ends usually come first and side by side, so to pass over a column costs points: the fewer,
  // the clearer it is that the column is an index, a keyword, a counter or a key.
  double CostToPass(std::size_t index, Ends ends, const Links& links) {
    if (index > first_) return index > ends.source && IsKeyword(index) ? 1 : 8;
    if (has_index_ || rows_.empty()) return 0;
    if (IsKeyword(index)) return 1;
    // pandas counts from 0.
    if (At(index).counts_rows && rows_.size() > 1 && !IsKeyWord(header_[index]))
      return rows_[0][index].value == 0 && start_.reading.separator != kBlanks ? -1 : 3;
    if (rows_[0][index].shape != rows_[0][index + 1].shape)
      return links.overlap >= kTellingOverlap ? 3 : 5;
    return At(ends.target).counts_rows && !At(index).is_distinct ? 8 : 5;
  }

  double PointsForPlace(Ends ends, const Links& links) {
    if (ends.source > ends.target || (ends.source == first_ && has_index_)) return 0;
    double points = ends.source == first_ && IsKeyword(first_) && !At(second_).is_distinct ? 4 : 8;
    for (std::size_t index = first_; index < ends.target && ends != start_.reading.ends; ++index)
      points -= index == ends.source ? 0 : CostToPass(index, ends, links);
    return std::max(points, 0.0);
  }

  void WeighColumns(Ends ends, const Links& links, Candidate& candidate) {
    const Row& top = *rows_[0].text;
    const std::size_t width = start_.reading.greatest_width;
    for (const auto& [index, other] :
         {std::pair(ends.source, ends.target), {ends.target, ends.source}}) {
      const bool has_decimals = At(index).kind == CellKind::kWholeReal &&
                                At(other).kind == CellKind::kInteger && width > 2 &&
                                links.lone.empty();
      if (has_decimals || (At(index).kind != CellKind::kText && NamesMeasure(header_[index]) &&
                           !HasNodeWord(header_[index])))
        candidate.Object(12, top,
                         Concat("column ", index + 1, " seems to hold a measure, and no nodes"));
    }
    const auto is_bit = [](auto& entry) { return std::abs(entry.first->value) <= 1; };
    const bool has_bits =
        links.uses.size() <= 2 && std::ranges::all_of(links.uses, is_bit) && rows_.size() > 1 &&
        width > 2 &&
        (links.loops > 0 || width > 3 || std::abs(rows_[0][ends.target + 1].value) <= 1);
    const auto is_label = [&](auto cell) {
      return !ParseReal(cell) && std::ranges::count(At(0).names, cell, &Cell::text) > 0;
    };
    const bool has_labels = CountIf((header_.cells.empty() ? top : header_).cells, is_label) > 2;
    if (At(ends.target).kind != CellKind::kText &&
        (has_bits || has_labels || (width > 3 && 3 * links.loops > rows_.size())))
      candidate.Object(20, top, "these look like coordinates, or a matrix that is not square");
  }

  // Unless the header says so, the ends are elsewhere only if they have names in common, which
  // small numbers also have by chance, and if the first row is surely one of the edges.
  void DoubtUnusualPlace(Ends ends, const Links& links, Candidate& candidate) {
    const bool is_next = ends.source == second_ && ends.target == second_ + 1;
    if (ends == start_.reading.ends || (is_next && has_index_)) return;
    const Row& top = *rows_[0].text;
    if (links.uses.size() <= 2) return candidate.RuleOut(top, "no two columns have enough names");
    const bool follows_key =
        is_next && At(first_).is_distinct && HeaderWord(header_[first_]) == "id";
    const auto is_used_once = [&](const Cell& cell) {
      return !cell.is_number() && links.uses.contains(&cell) &&
             links.uses.at(&cell).first + links.uses.at(&cell).second == 1;
    };
    const bool may_be_header = !candidate.reading.has_header && !rows_[0][first_].is_number() &&
                               is_used_once(rows_[0][ends.source]) &&
                               is_used_once(rows_[0][ends.target]);
    if (links.overlap < kTellingOverlap || (At(ends.source).has_numbers() && !follows_key) ||
        (!is_next && links.loops > 0) || may_be_header)
      candidate.Doubt(top, "the ends of the edges may not be in the first two columns");
    if (!may_be_header || options_.header) return;
    Candidate& twin = candidates_.emplace_back(candidate);
    twin.reading.has_header = true;
    twin.meaning = "an edge from each row below the first";
    ++twin.fingerprint;
  }

  // Cells that the reading ignores should not be nodes.
  void WeighOtherCells(Ends ends, const Links& links, Candidate& candidate) {
    const Row& top = *rows_[0].text;
    const std::size_t with_names = CountIf(rows_, [&](const SampleRow& row) {
      return std::ranges::any_of(row.cells, [&](const Cell* cell) {
        return !cell->is_number() && links.uses.contains(cell) && cell != &row[ends.source] &&
               cell != &row[ends.target];
      });
    });
    // Between blanks they may be parts of names.
    const bool has_parts = candidate.reading.separator == kBlanks && !candidate.reading.is_named;
    if (with_names > 0)
      candidate.Object(2 + 4 * Share(with_names, rows_.size()), top,
                       "other columns hold names of nodes too",
                       has_parts ? Candidate::Standing::kDoubtful : Candidate::Standing::kSound);
    // All the pairs on one line, or the sources on one and the targets on the next.
    const auto is_long = [&](const SampleRow& row) {
      const std::size_t alike =
          CountIf(row.cells, [&](auto cell) { return cell->shape == row[ends.target].shape; });
      if (rows_.size() == 1 && !row[0].is_number()) return alike > 2;
      return alike + (row[0].shape == row[1].shape ? 0 : 1) == row.width() &&
             alike >= std::max<std::size_t>(2 * rows_.size(), 4);
    };
    if (!candidate.reading.has_header && std::ranges::all_of(rows_, is_long))
      candidate.Object(20, top,
                       "the rows are too few and too long; give each edge a row of its own");
  }

  // In a table of nodes each row starts with a new name, and goes on with that node's attributes.
  void WeighAsNodes(Ends ends, const Links& links, Candidate& candidate) {
    const Column& source = At(ends.source);
    const Column& target = At(ends.target);
    if (!source.is_distinct || options_.format == "edges") return;
    const bool is_unlinked = links.overlap == 0 && rows_.size() > 1;
    const bool has_key =
        IsKeyWord(header_[ends.source]) &&
        (links.overlap == 0 || (target.has_numbers() && !HasNodeWord(header_[ends.target])));
    const bool has_attributes = target.is_distinct || At(ends.target + 1).kind == CellKind::kText ||
                                (source.kind != target.kind && target.names.size() > 1);
    const std::string cause =
        Concat("this looks like a table of nodes: each row starts with a new name, and column ",
               ends.target + 1, " does not draw on those names");
    if (has_key || (is_unlinked && has_attributes && !links.AreAlike())) {
      // The rest of a longer file may show otherwise.
      candidate.reading.may_be_nodes = true;
      candidate.Object(start_.sample->is_whole ? 12 : 2, *rows_[0].text, cause);
    } else if (is_unlinked && source.counts_rows && target.is_distinct &&
               start_.reading.least_width > 2) {
      candidate.Doubt(*rows_[0].text, cause);
    } else if (rows_.size() > 2 &&
               (target.has_numbers() ? source.counts_rows && target.names.size() > 1 &&
                                           rows_.size() >= 4 * target.names.size()
                                     : is_unlinked)) {
      candidate.notes.emplace_back(
          "took the rows for edges, though each of the first starts with a new name, as in a table "
          "of nodes");
    }
  }

  Candidate start_;
  const ReadOptions& options_;
  // The usual columns.
  std::size_t first_;
  std::size_t second_;
  // Empty if there is none.
  Row header_;
  // The rows of data, those of them that have two cells or more, and how many have each width.
  std::vector<SampleRow> data_;
  std::vector<SampleRow> rows_;
  std::map<std::size_t, std::size_t> widths_;
  std::map<std::size_t, Column> columns_;
  std::vector<Candidate> candidates_;
  bool has_index_ = false;
};

}  // namespace

std::vector<Candidate> ListEdges(const Candidate& start, const ReadOptions& options) {
  return EdgeLister(start, options).List();
}

}  // namespace stillwood::internal

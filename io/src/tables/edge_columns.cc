#include "io/src/tables/edge_columns.h"

#include <algorithm>

#include "io/src/text/encoding.h"

namespace stillwood::internal {
namespace {

using Kind = Column::Kind;

// Pairs are sought among this many columns.
constexpr std::size_t kMaxColumns = 16;
// Fewer rows of numbers than this overlap by chance too often.
constexpr std::size_t kTellingRows = 10;
// Columns that share this much of their names do not do so by chance.
constexpr double kTellingOverlap = 0.2;

class ColumnChooser {
 public:
  ColumnChooser(Table& table, const Header& header, const Sample& rows)
      : table_(table), header_(header), rows_(rows), usual_(FirstColumns(table.head())) {}

  EdgeColumns Choose() && {
    if (header_.row) {
      if (const auto named = FindNamedEnds(*header_.row)) return {PastRowNames(*named), true};
    }
    if (rows_.empty()) return {usual_};
    if (usual_.target != usual_.source + 1) return {usual_, true};
    const bool has_index = HasIndexColumn();
    if (has_index) usual_ = Shifted(usual_);
    for (std::size_t index = 0; index < usual_.source + kMaxColumns; ++index)
      columns_.emplace_back(rows_, index);
    if (const auto paired = header_.row ? ChoosePaired() : std::nullopt) return {*paired, true};
    const Ends ends = ChooseByNames();
    if (has_index && header_.row) CheckIndexIsNoNode(ends);
    return {ends};
  }

 private:
  static Ends Shifted(Ends ends) { return {ends.source + 1, ends.target + 1}; }

  bool All(auto holds) const { return !rows_.empty() && std::ranges::all_of(rows_, holds); }

  // R quotes its row names even where they are numbers.
  bool HasQuotedRowNumbers() const {
    return All([](const Row* row) {
             return row->IsQuoted(0) && IsDigits((*row)[0]) && row->cells.size() > 2;
           }) &&
           Column(rows_, 0).IsDistinct() &&
           (!rows_[0]->IsQuoted(1) || Column(rows_, 1).kind == Kind::kText);
  }

  // R writes row names in a first column that its header does not count.
  Ends PastRowNames(Ends ends) const {
    const std::size_t width = header_.row->cells.size();
    if (!All([&](const Row* row) { return row->cells.size() == width + 1; })) return ends;
    const Column first(rows_, 0);
    const Column source(rows_, ends.source + 1);
    const Column target(rows_, ends.target + 1);
    if (!first.IsDistinct() || source.kind != target.kind) return ends;
    const bool are_linked =
        ColumnPair(Column(rows_, ends.source), Column(rows_, ends.target)).overlap > 0;
    const bool is_counted = rows_.size() > 1 && first.CountsRows() && first.cells[0] == "1";
    if (is_counted || HasQuotedRowNumbers()) return Shifted(ends);
    if (!are_linked && ColumnPair(source, target).overlap > 0) RefuseEither({ends, Shifted(ends)});
    return ends;
  }

  bool HasIndexColumn() const {
    if (HasQuotedRowNumbers()) return true;
    return header_.row && header_.row->cells.size() > usual_.target + 1 &&
           IsOneOf(HeaderWord((*header_.row)[usual_.source]),
                   {"", "unnamed0", "id", "index", "edge", "edgeid", "link", "linkid"}) &&
           IsAscii((*header_.row)[usual_.source]) && Column(rows_, usual_.source).IsDistinct();
  }

  // "id,age,height" has a node in each row, and "id,user,item" an edge.
  void CheckIndexIsNoNode(Ends ends) const {
    const Row& names = *header_.row;
    const std::size_t index = usual_.source - 1;
    const bool is_row_number = columns_[index].CountsRows() && !IsKeyWord(names[index]);
    if (is_row_number || Pair(ends).overlap >= kTellingOverlap ||
        (HasNodeWord(names[ends.source]) && HasNodeWord(names[ends.target])))
      return;
    table_.Refuse(
        names.line, "this looks like a table of nodes: no two columns draw on the same names",
        {EdgeReading(header_, rows_, ends), EdgeReading(header_, rows_, {index, index + 1})});
  }

  std::optional<Ends> ChoosePaired() const {
    std::vector<Ends> all;
    std::vector<Ends> likely;
    for (auto [ends, names_nodes] : FindPairedColumns(*header_.row)) {
      ends = PastRowNames(ends);
      if (ends == usual_ || ends == Ends{usual_.target, usual_.source}) return ends;
      if (!Column(rows_, ends.source).MayHoldNames() || !Column(rows_, ends.target).MayHoldNames())
        continue;
      all.push_back(ends);
      const bool follows_key = ends == Shifted(usual_) && columns_[usual_.source].IsDistinct();
      if (names_nodes || follows_key) likely.push_back(ends);
    }
    if (likely.size() == 1) return likely[0];
    if (all.empty() || (likely.empty() && Pair(usual_).overlap >= kTellingOverlap))
      return std::nullopt;
    all.push_back(usual_);
    RefuseEither(all);
  }

  Ends ChooseByNames() const {
    const ColumnPair usual = Pair(usual_);
    std::vector<Ends> rivals;
    for (std::size_t source = usual_.source; source < columns_.size(); ++source) {
      for (std::size_t target = source + 1; target < columns_.size(); ++target) {
        if (Ends{source, target} != usual_ && IsRival({source, target}, usual))
          rivals.push_back({source, target});
      }
    }
    if (rivals.empty()) return usual_;
    // With a key in front, as in "C-1,lon,par", the first two columns are no reading at all.
    if (rivals.size() == 1 && rivals[0].source > usual_.source && usual.overlap == 0 &&
        !usual.has_like_names && columns_[usual_.source].IsDistinct() &&
        columns_[rivals[0].source].kind == Kind::kText &&
        Pair(rivals[0]).overlap >= kTellingOverlap && Pair(rivals[0]).loops == 0) {
      return rivals[0];
    }
    rivals.push_back(usual_);
    RefuseEither(rivals);
  }

  // Whether these columns explain the rows at least as well as the usual ones.
  bool IsRival(Ends ends, const ColumnPair& usual) const {
    const Column& source = columns_[ends.source];
    const Column& target = columns_[ends.target];
    if (!source.MayHoldNames() || target.kind != source.kind) return false;
    const ColumnPair pair(source, target);
    if (10 * pair.loops > rows_.size()) return false;
    const Column& first = columns_[usual_.source];
    const Column& second = columns_[usual_.target];
    // In "ash feeds birch" the middle column has few words, and they are no names.
    if (ends == Ends{usual_.source, usual_.target + 1} && usual.overlap == 0 &&
        second.kind == Kind::kText) {
      return rows_.size() > 1 && second.names.size() <= target.names.size() &&
             Pair(Shifted(usual_)).overlap < kTellingOverlap;
    }
    if (source.kind == Kind::kText)
      return pair.overlap > 3 * usual.overlap &&
             (pair.overlap >= kTellingOverlap || !usual.has_like_names);
    if (ends.target != ends.source + 1) return false;
    if (ends == Shifted(usual_) && first.CountsRows()) return IsRivalAfterCounter(pair, usual);
    // As after a time of contact, where the same edges come again and again.
    if (usual.overlap == 0 && pair.loops == 0 && pair.overlap >= 0.5 &&
        rows_.size() >= 2 * kTellingRows)
      return true;
    const bool is_usual_sound = usual.IsSimpleGraph() && usual.is_dense;
    return !is_usual_sound && pair.overlap >= kTellingOverlap && pair.overlap > 3 * usual.overlap &&
           pair.repeats <= usual.repeats &&
           (rows_.size() >= kTellingRows || first.IsDistinct() || first.kind != second.kind);
  }

  // The rows may be "edge source target", or "child parent weight".
  bool IsRivalAfterCounter(const ColumnPair& pair, const ColumnPair& usual) const {
    const Column& first = columns_[usual_.source];
    const Column& second = columns_[usual_.target];
    if (rows_.size() < 2 || pair.repeats > rows_.size() / 2) return false;
    if (!usual.IsSimpleGraph()) return true;
    const bool is_path = second.CountsRows() && second.cells[0] == first.cells[1];
    const bool is_like_pandas = first.cells[0] == "0" && table_.separator() != kBlanks;
    if (is_path) return is_like_pandas && columns_[usual_.target + 1].CountsRows();
    if (pair.repeats > 0) return false;
    return is_like_pandas || (usual.overlap == 0 && !usual.is_dense && second.names.size() > 1) ||
           (pair.overlap > usual.overlap && rows_.size() >= kTellingRows);
  }

  ColumnPair Pair(Ends ends) const { return {columns_[ends.source], columns_[ends.target]}; }

  [[noreturn]] void RefuseEither(const std::vector<Ends>& choices) const {
    constexpr std::size_t kMaxChoices = 6;
    std::vector<Reading> readings;
    for (const Ends ends : choices) {
      if (readings.size() == kMaxChoices) readings.pop_back();
      readings.push_back(EdgeReading(header_, rows_, ends));
    }
    table_.Refuse(rows_[0]->line, "more than one pair of columns might hold the ends of the edges",
                  readings);
  }

  Table& table_;
  const Header& header_;
  const Sample& rows_;
  Ends usual_;
  std::vector<Column> columns_;
};

}  // namespace

EdgeColumns ChooseEdgeColumns(Table& table, const Header& header, const Sample& rows) {
  return ColumnChooser(table, header, rows).Choose();
}

Reading EdgeReading(const Header& header, const Sample& rows, Ends ends) {
  const std::string example = rows.empty() ? ""
                                           : Concat(", such as ", Quoted((*rows[0])[ends.source]),
                                                    " to ", Quoted((*rows[0])[ends.target]));
  return {header.flags + ColumnsFlag(ends), "an edge from each row" + example};
}

}  // namespace stillwood::internal

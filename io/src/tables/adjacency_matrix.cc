#include "io/src/tables/adjacency_matrix.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "io/src/graphs/named_graph.h"
#include "io/src/tables/cell_kinds.h"
#include "io/src/tables/header_words.h"

namespace stillwood::internal {
namespace {

std::optional<double> ValueOf(std::string_view cell) {
  if (cell.empty() || IsMissingWord(cell)) return 0;
  if (const auto value = ParseReal(cell)) return value;
  const std::string word = Lowercase(cell);
  if (IsListed(word, "inf infinity false .")) return 0;
  return word == "true" ? std::optional(1.0) : std::nullopt;
}

struct MatrixLayout {
  std::size_t size = 0;
  // The first row of values, in the head, and the first column of them.
  std::size_t top = 0;
  std::size_t left = 0;
  // Those along the top, if there are any.
  std::vector<std::string_view> labels = {};
  bool has_corner = false;
};

// R's read.csv turns the column "7" into "X7".
bool NamesRow(std::string_view label, std::string_view row_name) {
  return label == row_name || (label.starts_with('X') && label.substr(1) == row_name);
}

// The layouts that the first row allows, likeliest first.
std::vector<MatrixLayout> Layouts(const Rows& head, std::size_t start) {
  const auto& top = head[start].cells;
  std::vector<MatrixLayout> layouts;
  // Labels along the top and down the side, with a cell in the corner and without.
  for (const std::size_t corner : {1U, 0U}) {
    const std::vector labels(top.begin() + static_cast<std::ptrdiff_t>(corner), top.end());
    const auto is_labelled = [&](const Row& row) {
      return std::ranges::any_of(labels, [&](auto label) { return NamesRow(label, row[0]); });
    };
    const bool is_numeric =
        ParseReal(top[0]) && start + 1 < head.size() && head[start + 1].cells.size() == top.size();
    if (!is_numeric && std::set(labels.begin(), labels.end()).size() == labels.size() &&
        std::all_of(head.begin() + static_cast<std::ptrdiff_t>(start + 1), head.end(),
                    is_labelled)) {
      layouts.push_back({labels.size(), start + 1, 1, labels, corner == 1});
    }
  }
  layouts.push_back({top.size(), start, 0});
  if (!top[0].empty() && std::set(top.begin(), top.end()).size() == top.size())
    layouts.push_back({top.size(), start + 1, 0, top});
  if (!ParseReal(top[0])) layouts.push_back({top.size() - 1, start, 1});
  return layouts;
}

// Empty cells at the end of a row leave no trace.
bool MayOmitCells(const Table& table, const MatrixLayout& layout) {
  return table.separator() != kBlanks && layout.left == 1 && !layout.labels.empty() &&
         layout.has_corner;
}

enum class MatrixFit : std::uint8_t { kNone, kSquare, kLikeAGraph, kSurelyAGraph };

MatrixFit FitOf(const Table& table, const MatrixLayout& layout) {
  const Rows& head = table.head();
  const std::size_t rows = head.size() - layout.top;
  if (rows == 0 || (table.is_all_in_head() ? rows != layout.size : rows > layout.size))
    return MatrixFit::kNone;
  bool has_only_bits = true;
  for (std::size_t index = layout.top; index < head.size(); ++index) {
    const auto& cells = head[index].cells;
    if (cells.size() > layout.left + layout.size ||
        (!MayOmitCells(table, layout) && cells.size() < layout.left + layout.size))
      return MatrixFit::kNone;
    for (std::size_t column = layout.left; column < cells.size(); ++column) {
      const auto value = ValueOf(cells[column]);
      if (!value) return MatrixFit::kNone;
      has_only_bits = has_only_bits && (*value == 0 || *value == 1);
    }
  }
  const auto at = [&](std::size_t i, std::size_t j) {
    return ValueOf(head[layout.top + i][layout.left + j]);
  };
  bool is_symmetric = true;
  bool has_no_loops = true;
  for (std::size_t i = 0; i < rows; ++i) {
    has_no_loops = has_no_loops && at(i, i) == 0;
    for (std::size_t j = 0; j < i; ++j) is_symmetric = is_symmetric && at(i, j) == at(j, i);
  }
  const bool has_both_labels = layout.left == 1 && !layout.labels.empty();
  if (has_only_bits || (is_symmetric && has_no_loops) ||
      (has_both_labels && (layout.size > 3 || !IsDigits(layout.labels[0]))))
    return MatrixFit::kSurelyAGraph;
  return has_no_loops || (is_symmetric && rows > 3) ? MatrixFit::kLikeAGraph : MatrixFit::kSquare;
}

std::pair<MatrixLayout, MatrixFit> BestLayout(const Table& table, std::size_t start) {
  std::pair best(MatrixLayout{}, MatrixFit::kNone);
  for (const MatrixLayout& layout : Layouts(table.head(), start)) {
    if (const MatrixFit fit = FitOf(table, layout); fit > best.second) best = {layout, fit};
  }
  return best;
}

// Whether the names in this row label the rows of numbers below it, whatever else is wrong.
bool LabelsRowsBelow(const Rows& head, std::size_t start) {
  std::map<std::string, std::size_t> columns;
  for (const std::string_view cell : head[start].cells) {
    if (!ValueOf(cell)) columns.emplace(Lowercase(cell), columns.size());
  }
  std::set<std::size_t> labelled;
  for (std::size_t index = start + 1; index < head.size(); ++index) {
    const auto is_label = [&](auto cell) { return columns.contains(Lowercase(cell)); };
    if (std::ranges::count_if(head[index].cells, is_label) != 1 || head[index].cells.size() < 2)
      continue;
    if (std::ranges::none_of(head[index].cells,
                             [](auto cell) { return ValueOf(cell).has_value(); }))
      continue;
    labelled.insert(columns[Lowercase(*std::ranges::find_if(head[index].cells, is_label))]);
  }
  return labelled.size() >= 3 && 2 * labelled.size() >= head.size() - start;
}

class MatrixReader {
 public:
  MatrixReader(Table& table, MatrixLayout layout)
      : table_(table), input_(table.input()), layout_(std::move(layout)) {}

  Listing Read() && {
    if (layout_.top == 1) table_.Next();
    for (Node v = 0; v < layout_.labels.size(); ++v) {
      // "X7" may head the column of the row "7".
      if (layout_.labels[v].starts_with('X')) columns_.emplace(layout_.labels[v].substr(1), v);
    }
    for (Node v = 0; v < layout_.labels.size(); ++v) columns_[layout_.labels[v]] = v;
    names_.resize(layout_.size);
    std::size_t rows = 0;
    while (const Row* row = table_.Next()) {
      if (rows == layout_.size) FailOnShape(row->line, "more");
      ReadRow(*row, static_cast<Node>(rows++));
    }
    if (rows < layout_.size) FailOnShape(input_.line(), "fewer");
    if (has_weights_) table_.found().NoteWeights(": each value other than 0 is an edge");
    table_.found().NoteUnendedLastLine(input_);
    return Finish();
  }

 private:
  void ReadRow(const Row& row, Node v) {
    if (layout_.left == 1 && !layout_.labels.empty()) {
      const auto column = columns_.find(row.Use(0));
      if (column == columns_.end())
        FailAt(row.line, "no column has this row's label, ", Quoted(row[0]));
      v = column->second;
    }
    if (!names_[v].empty()) FailAt(row.line, "a second row for ", Quoted(row[0]));
    names_[v] = layout_.left == 1        ? std::string(row.Use(0))
                : layout_.labels.empty() ? std::to_string(v + 1)
                                         : std::string(layout_.labels[v]);
    const std::size_t values = row.cells.size() - layout_.left;

    if (values > layout_.size || (values < layout_.size && !MayOmitCells(table_, layout_))) {
      FailAt(row.line, "expected ", Counted(layout_.size, "value"), ", found ", values);
    }
    for (Node column = 0; column < values; ++column) {
      const std::string_view cell = row.Use(layout_.left + column);
      const auto value = cell == "0" ? 0 : ValueOf(cell);
      if (!value) FailAt(row.line, "expected a number, found ", Quoted(cell));
      if (*value == 0) continue;
      has_weights_ = has_weights_ || *value != 1;
      if (edges_.size() == input_.limits().edges) FailPastLimit(row.line, edges_.size(), "edges");
      edges_.push_back({v, column});
      table_.found().attributes.AddWeight(ParseReal(cell) ? cell : "1", row.line);
    }
  }

  Listing Finish() {
    if (Imbalance(edges_) == 0) {
      table_.found().attributes.DropMirrors(edges_);
    } else {
      table_.found().NoteDirections();
    }
    NamedGraph graph(input_.limits(), table_.found());
    for (const std::string& name : names_) graph.AddNode(name, 0);
    std::vector<Node> nodes;
    Listing listing = std::move(graph).Finish(&nodes);
    if (listing.names.size() < names_.size()) FailAt(0, "two rows have the same label");
    for (const auto [u, v] : edges_) listing.edges.push_back({nodes[u], nodes[v]});
    return listing;
  }

  [[noreturn]] void FailOnShape(std::uint64_t line, std::string_view comparison) const {
    table_.Refuse(line,
                  Concat("the matrix has ", comparison, " rows than its ",
                         Counted(layout_.size, "column"), ", but that of a graph is square"),
                  {{"--columns 1,2", "an edge from each row"}});
  }

  Table& table_;
  TextInput& input_;
  MatrixLayout layout_;
  std::map<std::string_view, Node> columns_;
  std::vector<std::string> names_;
  std::vector<Edge> edges_;
  bool has_weights_ = false;
};

}  // namespace

bool ReachAdjacencyMatrix(Table& table) {
  constexpr std::size_t kMaxTitles = 4;
  // No table of edges is this wide and this square by chance.
  constexpr std::size_t kTellingSize = 5;
  const Rows& head = table.head();
  for (std::size_t start = 0; start <= kMaxTitles && start < head.size(); ++start) {
    const auto [layout, fit] = BestLayout(table, start);
    const bool is_like_two_edges = layout.size == 2 && layout.left == 0;
    const bool is_small = layout.size < kTellingSize;
    const bool may_fit = fit > (is_small ? MatrixFit::kSquare : MatrixFit::kNone) &&
                         layout.size >= (layout.labels.empty() || layout.labels[0] == "0" ? 3 : 2);
    const bool has_named_ends =
        layout.top > start && (FindNamedEnds(head[start]) ||
                               (is_like_two_edges && !FindPairedColumns(head[start]).empty()));
    if (may_fit && !has_named_ends) {
      if (!is_like_two_edges &&
          fit >= (is_small ? MatrixFit::kSurelyAGraph : MatrixFit::kLikeAGraph)) {
        table.SkipTitles(start);
        return true;
      }
      const std::string skip = start == 0 ? "" : Concat("--skip ", head[start].line - 1, ' ');
      table.Refuse(head[start].line, "this may be an adjacency matrix, or a list of edges",
                   {{skip + "--format matrix", "a matrix"},
                    {skip + "--columns 1,2", "an edge from each row"}});
    }
    if (LabelsRowsBelow(head, start)) {
      table.Refuse(head[start].line,
                   "this looks like an adjacency matrix, but one needs a label and a number for "
                   "each column in each row, and nothing else",
                   {{"--columns 1,2", "an edge from each row"}});
    }
    // A title has no row of numbers, unless it is a count of the nodes.
    if (head[start].cells.size() > 1 && ParseReal(head[start].cells.back()) &&
        ParseReal(head[start][0]))
      break;
  }
  return false;
}

Listing ReadAdjacencyMatrix(Table& table) {
  if (table.head().empty()) return {};
  auto [layout, fit] = BestLayout(table, 0);
  // The likeliest layout then names the row that does not fit it.
  if (fit == MatrixFit::kNone) layout = Layouts(table.head(), 0)[0];
  return MatrixReader(table, std::move(layout)).Read();
}

}  // namespace stillwood::internal

// A square table with a row and a column for each node, with labels or without.
#include <algorithm>
#include <map>
#include <utility>

#include "io/src/graphs/named_graph.h"
#include "io/src/tables/cell_kinds.h"
#include "io/src/tables/reading.h"

namespace stillwood::internal {
namespace {

class MatrixReader {
 public:
  MatrixReader(Table& table, Findings& found, const Reading& reading, const ReadOptions& options)
      : table_(table), found_(found), reading_(reading), options_(options) {
    if (!reading.has_header) return;
    labels_ = std::span(table.Next()->cells).last(size_);
    for (Node v = 0; v < size_; ++v) {
      if (labels_[v].starts_with('X')) columns_.emplace(labels_[v].substr(1), v);
    }
    for (Node v = 0; v < size_; ++v) columns_[labels_[v]] = v;
  }

  Listing Read() && {
    std::size_t rows = 0;
    const Row* row = nullptr;
    while ((row = table_.Next()) != nullptr && rows < size_)
      ReadRow(*row, static_cast<Node>(rows++));
    if (row != nullptr || rows < size_) {
      FailAt(row != nullptr ? row->line : table_.input().line(), "the matrix has ",
             rows < size_ ? "fewer" : "more", " rows than its ", Counted(size_, "column"),
             ", but that of a graph is square");
    }
    if (options_.missing.empty() && least_ == -1 && off_diagonal_ == size_ * (size_ - 1)) {
      throw table_.Refusal(
          0, "every pair of nodes would be linked, unless -1 stands for no edge",
          {{"--missing -1", "it as no edge"}, {"--missing none", "it as a weight"}});
    }
    if (Imbalance(edges_) == 0) {
      found_.attributes.DropMirrors(edges_);
    } else {
      found_.NoteDirections();
    }
    NamedGraph graph(table_.input().limits(), found_);
    for (const std::string& name : names_) graph.AddNode(name, 0);
    std::vector<Node> nodes;
    Listing listing = std::move(graph).Finish(&nodes);
    if (listing.names.size() < size_) FailAt(0, "two rows have the same label");
    for (const auto [u, v] : edges_) listing.edges.push_back({nodes[u], nodes[v]});
    return listing;
  }

 private:
  void ReadRow(const Row& row, Node v) {
    if (left_ == 1 && !labels_.empty()) {
      const auto column = columns_.find(row.Use(0));
      if (column == columns_.end())
        FailAt(row.line, "no column has this row's label, ", Quoted(row[0]));
      v = column->second;
    }
    if (!names_[v].empty()) FailAt(row.line, "a second row for ", Quoted(row[0]));
    names_[v] = left_ == 1        ? std::string(row.Use(0))
                : labels_.empty() ? std::to_string(v + 1)
                                  : std::string(labels_[v]);
    const std::size_t values = row.cells.size() - left_;
    if (!reading_.FitsMatrix(row))
      FailAt(row.line, "expected ", Counted(size_, "value"), ", found ", values);
    for (Node column = 0; column < values; ++column) {
      const std::string_view cell = row.Use(left_ + column);
      if (cell != "0" && !missing_.contains(cell)) ReadValue(cell, {v, column}, row.line);
    }
  }

  void ReadValue(std::string_view cell, Edge edge, std::uint64_t line) {
    const auto value = ValueInMatrix(cell);
    if (!value && edge.u != edge.v) FailAt(line, "expected a number, found ", Quoted(cell));
    const auto is_same = [&](std::string_view word) { return ParseReal(word) == value; };
    if (value.value_or(0) == 0 || std::ranges::any_of(missing_, is_same)) return;
    if (*value != 1) found_.NoteWeights(": each value other than 0 is an edge");
    if (edge.u != edge.v) {
      ++off_diagonal_;
      least_ = std::min(least_, *value);
    }
    CheckLimit(line, edges_.size() + 1, table_.input().limits().edges, "edges");
    edges_.push_back(edge);
    found_.attributes.AddWeight(ParseReal(cell) ? cell : "1", line);
  }

  Table& table_;
  Findings& found_;
  const Reading& reading_;
  std::size_t size_ = reading_.size;
  std::size_t left_ = reading_.has_row_names ? 1 : 0;
  const ReadOptions& options_;
  MissingWords missing_ = ParseMissing(options_.missing);
  std::span<const std::string_view> labels_;
  std::map<std::string_view, Node> columns_;
  std::vector<std::string> names_ = std::vector<std::string>(size_);
  std::vector<Edge> edges_;
  std::size_t off_diagonal_ = 0;
  double least_ = 0;
};

}  // namespace

std::optional<double> ValueInMatrix(std::string_view cell) {
  if (const auto value = ParseReal(cell)) return value;
  if (cell.empty() || IsMissingWord(cell)) return 0;
  const std::string word = Lowercase(cell);
  if (IsListed(word, "inf +inf -inf infinity -infinity \u221E false .")) return 0;
  return word == "true" ? std::optional(1.0) : std::nullopt;
}

Listing ReadAdjacencyMatrix(Table& table, Findings& found, const Reading& reading,
                            const ReadOptions& options) {
  return MatrixReader(table, found, reading, options).Read();
}

}  // namespace stillwood::internal

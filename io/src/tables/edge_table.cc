#include "io/src/tables/edge_table.h"

#include <algorithm>
#include <set>
#include <utility>

#include "io/src/graphs/named_graph.h"
#include "io/src/graphs/numbered_graph.h"
#include "io/src/tables/edge_columns.h"
#include "io/src/tables/name_column.h"

namespace stillwood::internal {
namespace {

// A first row of "NODES", "NODES EDGES" or "NODES NODES EDGES", or an edge that looks like one.
struct Counts {
  std::uint64_t nodes = 0;
  std::optional<std::uint64_t> edges;
  Row row;
};

std::optional<Counts> AsCounts(const Row& row) {
  const auto nodes = ParseUnsigned(row[0]);
  const auto last = ParseUnsigned(row.cells.back());
  const std::size_t width = row.cells.size();
  if (!nodes || !last || width > 3 || (width == 3 && row[0] != row[1])) return std::nullopt;
  return Counts{*nodes, width > 1 ? last : std::nullopt, row};
}

// The number after `label` in a comment such as "# Nodes: 7 Edges: 9".
std::optional<std::uint64_t> FindStatedCount(const Table& table, std::string_view label) {
  for (const std::string& comment : table.head_comments()) {
    const std::string lower = Lowercase(comment);
    const std::size_t start = lower.find(label);
    if (start == std::string::npos) continue;
    std::string_view rest = std::string_view(lower).substr(start + label.size());
    if (const auto count = ParseUnsigned(TakeWord(rest))) return count;
  }
  return std::nullopt;
}

// Square, and either of zeros and ones or with the same names along the top and down the side.
void RefuseAdjacencyMatrix(const std::deque<Row>& head) {
  const auto is_bit = [](auto cell) { return IsOneOf(cell, {"0", "1", "0.0", "1.0"}); };
  bool has_bits = head.size() >= 3;
  bool has_labels = head.size() >= 4;
  for (std::size_t index = 0; index < head.size(); ++index) {
    const Row& row = head[index];
    if (row.cells.size() < head.size()) return;
    has_bits = has_bits && std::ranges::all_of(row.cells, is_bit);
    has_labels = has_labels && (index == 0 || row[0] == head[0][index]);
  }
  if (has_bits || has_labels) {
    FailAt(head[0].line, "this looks like an adjacency matrix, not a list of edges; if it is one ",
           "of edges, say --columns 1,2");
  }
}

// Read as an edge list, it would lose all but the first neighbour of each node.
void RefuseAdjacencyList(const std::deque<Row>& head) {
  constexpr std::size_t kTellingWidths = 3;
  std::set<std::size_t> widths;
  for (const Row& row : head) {
    if (!std::ranges::all_of(row.cells, IsDigits)) return;
    // The first row may give counts.
    if (&row != &head[0]) widths.insert(row.cells.size());
  }
  if (widths.size() >= kTellingWidths && *widths.rbegin() > 3) {
    FailAt(head[0].line, "the rows differ in length, like lists of neighbours; say --format metis ",
           "if they are, or --columns 1,2 if each is one edge");
  }
}

// How many rows are of some kind, and where the first is.
struct Tally {
  std::uint64_t rows = 0;
  std::uint64_t first_line = 0;

  void Add(const Row& row) {
    if (rows++ == 0) first_line = row.line;
  }
};

class EdgeTableReader {
 public:
  EdgeTableReader(Table& table, const ReadOptions& options)
      : table_(table),
        input_(table.input()),
        options_(options),
        columns_(ReadEdgeColumns(table, options)),
        source_names_(table, columns_.source, columns_.target),
        target_names_(table, columns_.target, columns_.source),
        graph_(input_) {}

  Listing Read() && {
    if (options_.columns.empty() && !columns_.header) RefuseAdjacencyList(table_.head());

    const std::optional<Counts> counts = HoldBackCounts();
    while (const Row* row = table_.Next()) AddRow(*row);
    if (counts) Settle(*counts);
    NoteOddRows();
    input_.NoteUnendedLastLine();
    Listing listing = std::move(graph_).Finish();
    CompareWithComments(table_, listing.names.size(), edge_rows_, input_);
    return listing;
  }

 private:
  // The row stays in the graph for now, so that it keeps its place in the order of appearance.
  std::optional<Counts> HoldBackCounts() {
    if (columns_.header || options_.header == false || table_.head().empty()) return std::nullopt;
    const bool is_certain = options_.header.has_value();
    if (!is_certain && (table_.head().size() == 1 || !options_.columns.empty()))
      return std::nullopt;
    auto counts = AsCounts(table_.head()[0]);
    if (!counts && !is_certain) return std::nullopt;
    const Row& row = *table_.Next();
    if (!counts) return std::nullopt;
    if (counts->edges) {
      graph_.AddEdge(row[0], row[1], row.line);
    } else {
      graph_.AddNode(row[0], row.line);
    }
    return counts;
  }

  void AddRow(const Row& row) {
    if (columns_.header && row.cells == columns_.header->cells) return;
    const std::string_view source = source_names_.Read(row);
    const std::string_view target = target_names_.Read(row);
    if (source.empty() && target.empty()) {
      FailAt(row.line, "no node in columns ", columns_.source + 1, " and ", columns_.target + 1,
             " of ", row.Describe());
    }
    if (source.empty() || target.empty()) {
      AddLoneNode(row, source.empty() ? target : source);
    } else {
      graph_.AddEdge(source, target, row.line);
      ++edge_rows_;
      if (row.cells.size() > 2 && !HasOnlyEnds(row)) wide_.Add(row);
    }
    const bool source_is_number = See(source);
    const bool target_is_number = See(target);
    (source_is_number && target_is_number ? numeric_ : textual_).Add(row);
  }

  // NetworkX writes {} for an edge without attributes.
  bool HasOnlyEnds(const Row& row) const {
    return row.cells.size() == columns_.target + 1
               ? std::ranges::count(row.cells, "") == std::ssize(row.cells) - 2
               : row.cells.size() == 3 && row[2] == "{}";
  }

  void AddLoneNode(const Row& row, std::string_view name) {
    const bool is_bare = row.cells.size() == 1 && !row.ends_with_separator;
    if (is_bare && lone_.rows == 0 && row.line == input_.line() &&
        input_.is_on_unended_last_line()) {
      FailAt(row.line, "the last line has one node and no line end; is the file cut short?");
    }
    const bool has_two_numbers = name.find_first_of(" \t,;|") != std::string_view::npos &&
                                 name.find_first_not_of(" \t,;|0123456789") == name.npos;
    if (has_two_numbers) {
      FailAt(row.line, Quoted(name), " does not use the separator of the other rows");
    }
    graph_.AddNode(name, row.line);
    lone_.Add(row);
  }

  // Returns false for text.
  bool See(std::string_view name) {
    const auto number = ParseUnsigned(name);
    if (!number && !IsDigits(name)) return name.empty();
    least_ = std::min(least_, number.value_or(UINT64_MAX));
    largest_ = std::max(largest_, number.value_or(UINT64_MAX));
    return true;
  }

  // Decides whether the first row gave counts, now that they can be compared with the rest.
  void Settle(const Counts& counts) {
    const bool in_range = textual_.rows == 0 && largest_ < counts.nodes + FirstNumber();
    const bool edges_fit = !counts.edges || *counts.edges == edge_rows_;
    if (options_.header || (edges_fit && (in_range || graph_.CountLaterNames() == counts.nodes))) {
      AcceptCounts(counts, in_range);
    } else if (counts.edges) {
      KeepAsEdge(counts, in_range, edges_fit);
    } else {
      input_.Note("took line ", counts.row.line, " (", counts.row.Describe(),
                  ") for a node on its own; --skip ", counts.row.line, " passes over it");
    }
  }

  std::uint64_t FirstNumber() const { return least_ == 0 ? 0 : 1; }

  // Where the nodes are numbered within the count, it also tells which of them have no edges.
  void AcceptCounts(const Counts& counts, bool in_range) {
    const std::uint64_t line = counts.row.line;
    CheckCount(line, counts.edges.value_or(edge_rows_), edge_rows_, "edge");
    CheckDeclaredNodes(input_.limits(), line, counts.nodes, edge_rows_,
                       " (--header no reads that line as data)");
    if (!in_range) CheckCount(line, counts.nodes, graph_.CountLaterNames(), "node");
    graph_.ForgetFirstMention();
    for (std::uint64_t i = 0; in_range && i < counts.nodes; ++i) {
      graph_.AddNode(std::to_string(FirstNumber() + i), line);
    }
    if (options_.header) return;
    input_.Note("took line ", line, " (", counts.row.Describe(), ") for counts",
                in_range ? Concat(", of nodes numbered from ", FirstNumber()) : "",
                "; --header no reads it as data");
  }

  void KeepAsEdge(const Counts& counts, bool nodes_fit, bool edges_fit) {
    const std::uint64_t line = counts.row.line;
    const bool stands_apart = *counts.edges > counts.nodes + 1 || counts.row.cells.size() == 3;
    if (nodes_fit && stands_apart && largest_ + 1 >= counts.nodes && wide_.rows == 0) {
      FailAt(line, counts.row.Describe(),
             " looks like counts of nodes and edges, but the file has ",
             Counted(edge_rows_, "edge"), "; if it is an edge, say --header no");
    }
    if (nodes_fit || (edges_fit && largest_ <= counts.nodes + 1) || numeric_.rows == 0) {
      input_.Note("took line ", line, " (", counts.row.Describe(),
                  ") for an edge, since as counts ",
                  "it does not match the rest; --header yes or no settles it");
    }
    ++edge_rows_;
    numeric_.Add(counts.row);
    if (counts.row.cells.size() > 2) wide_.Add(counts.row);
  }

  void NoteOddRows() {
    if (wide_.rows > 0) {
      input_.Note("read columns ", columns_.source + 1, " and ", columns_.target + 1,
                  ", and ignored the others (weights, for example)");
    }
    if (lone_.rows > 0) {
      input_.Note("read ", Counted(lone_.rows, "row"), " with one name as a node without an edge, ",
                  "first on line ", lone_.first_line);
    }
    // A footer, or a missing value, would look like this.
    if (textual_.rows > 0 && textual_.rows <= numeric_.rows) {
      input_.Note("most names are numbers, but line ", textual_.first_line,
                  " has text, which was read as a name too");
    }
  }

  Table& table_;
  TextInput& input_;
  const ReadOptions& options_;
  EdgeColumns columns_;
  NameColumn source_names_;
  NameColumn target_names_;
  NamedGraph graph_;
  std::uint64_t edge_rows_ = 0;
  std::uint64_t least_ = UINT64_MAX;
  std::uint64_t largest_ = 0;
  Tally numeric_;
  Tally textual_;
  Tally wide_;
  Tally lone_;
};

}  // namespace

void CompareWithComments(const Table& table, Node nodes, std::uint64_t edge_rows,
                         TextInput& input) {
  const auto stated_nodes = FindStatedCount(table, "nodes:");
  const auto stated_edges = FindStatedCount(table, "edges:");
  if (stated_edges && edge_rows < *stated_edges) {
    FailAt(input.line(), "a comment declares ", Counted(*stated_edges, "edge"),
           " but the file ends after ", edge_rows,
           "; is it cut short? If not, pass over the comment with --skip");
  }
  if (stated_nodes && nodes != *stated_nodes) {
    input.Note("a comment declares ", Counted(*stated_nodes, "node"), " but the file has ", nodes);
  }
  for (const std::string& comment : table.head_comments()) {
    // KONECT numbers each side of a bipartite graph from 1.
    if (comment.starts_with("% bip ")) {
      input.Note("a comment says bipartite, but a name in both columns was read as one node");
    }
    if (comment.starts_with("% asym ") || Lowercase(comment).find(" directed") != comment.npos) {
      input.Note(kIgnoredDirections);
      return;
    }
  }
}

Listing ReadEdgeTable(Table& table, const ReadOptions& options) {
  if (options.columns.empty()) RefuseAdjacencyMatrix(table.head());
  return EdgeTableReader(table, options).Read();
}

}  // namespace stillwood::internal

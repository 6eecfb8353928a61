#include "io/src/tables/edge_table.h"

#include <algorithm>
#include <map>
#include <utility>

#include "io/src/graphs/named_graph.h"
#include "io/src/tables/cell_kinds.h"
#include "io/src/tables/counts_row.h"
#include "io/src/tables/edge_evidence.h"

namespace stillwood::internal {
namespace {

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

// KONECT's first comment gives the kind of graph.
bool IsOfKind(const Table& table, std::string_view kind) {
  return std::ranges::any_of(table.head_comments(), [&](std::string_view comment) {
    return TakeUntil(comment, '%').empty() && TakeWord(comment) == kind;
  });
}

void DescribeRows(const Sample& rows, EdgeLayout& layout) {
  std::map<std::size_t, std::size_t> rows_of_width;
  std::size_t numeric = 0;
  const auto is_number = [](auto cell) {
    return cell.empty() || IsDigits(cell) || ParseWholeReal(cell) || IsMissingWord(cell);
  };
  for (const Row* row : rows) {
    layout.widths.insert(row->cells.size());
    if (++rows_of_width[row->cells.size()] > rows_of_width[layout.usual_width])
      layout.usual_width = row->cells.size();
    if (is_number((*row)[layout.ends.source]) && is_number((*row)[layout.ends.target])) ++numeric;
  }
  layout.has_numbers = 2 * numeric > rows.size();
  layout.has_distinct_sources = rows.size() > 1 && Column(rows, layout.ends.source).IsDistinct();
}

bool HasDistinctSources(const Listing& listing) {
  std::vector<bool> is_source(listing.names.size());
  return std::ranges::none_of(listing.edges, [&](Edge edge) {
    const bool was_source = is_source[edge.u];
    is_source[edge.u] = true;
    return was_source;
  });
}

}  // namespace

EdgeTable::EdgeTable(Table& table, const ReadOptions& options)
    : table_(table),
      input_(table.input()),
      options_(options),
      layout_{ReadHeader(table, options), {}} {
  HoldBackCounts();
  ChooseColumns();
  const std::size_t width = layout_.widths.empty() ? 0 : *layout_.widths.rbegin();
  layout_.attributes = ChooseAttributeColumns(table, layout_.header, layout_.ends, width);
  if (!options.missing.empty()) layout_.missing.emplace();
  for (std::string_view words = options.missing; options.missing != "none" && !words.empty();) {
    layout_.missing->emplace(TakeUntil(words, ','));
  }
  layout_.has_two_sides = IsOfKind(table, "bip");
  if (layout_.has_two_sides)
    table_.found().Note(
        "a comment says bipartite, so the two sides' names start with L and with R");
}

void EdgeTable::HoldBackCounts() {
  const Rows& head = table_.head();
  if (layout_.header.row || options_.header == false || head.empty() || IsOfKind(table_, "bip"))
    return;
  if (!options_.header && (head.size() == 1 || !options_.columns.empty())) return;
  if (MayHoldCounts(head[0])) counts_ = head[0];
  if (!counts_ && options_.header) table_.Next();
}

void EdgeTable::ChooseColumns() {
  const Header& header = layout_.header;
  const Row* const names = header.row ? &*header.row : nullptr;
  Sample rows = DataRows(table_.head(), names);
  // The first row is evidence like any other, unless it stands out.
  const bool stands_out =
      counts_ &&
      (options_.header || (rows.size() > 1 && counts_->cells.size() != rows[1]->cells.size()));
  if (stands_out) {
    table_.Next();
    rows = DataRows(table_.head(), names);
  }
  layout_.is_chosen = !options_.columns.empty();
  if (layout_.is_chosen) {
    layout_.ends = ChosenColumns(options_.columns, names);
  } else {
    const bool says_edges = options_.format == "edges";
    if (!says_edges && !counts_) CheckSomeRowSplits(table_, header);
    CheckRowShapes(table_, header, rows);
    const auto [ends, are_named] = ChooseEdgeColumns(table_, header, rows);
    layout_.ends = ends;
    layout_.is_named = are_named;
    if (!are_named) CheckIsNoMatrix(table_, header, rows, ends);
    if (!are_named && !says_edges)
      table_of_nodes_ = SuspectTableOfNodes(table_, header, rows, ends);
  }
  DescribeRows(rows, layout_);
  layout_.may_be_nodes = table_of_nodes_.has_value();
  if (layout_.ends != Ends{} && !options_.header && !stands_out) counts_.reset();
  if (counts_ && !stands_out) table_.Next();
}

void EdgeTable::Settle(RowTotals& totals, EdgeSink& sink) {
  const std::uint64_t edges = totals.edges;
  if (counts_) SettleCounts(table_, *counts_, options_.header.has_value(), layout_, totals, sink);
  if (counts_ && totals.edges > edges && !layout_.attributes.empty()) {
    const Row& row = *counts_;
    table_.found().attributes.AddEdge(AttributesIn(row, layout_.attributes), row.line);
    for (Attribute& attribute : table_.found().attributes.wanted) {
      if (attribute.of_edges) std::ranges::rotate(attribute.texts, attribute.texts.end() - 1);
    }
    totals.wide = {};
  }
  NoteOddRows(totals);
}

void EdgeTable::NoteOddRows(const RowTotals& totals) const {
  const auto note = [&](const Tally& tally, const auto&... parts) {
    if (tally.rows > 0) table_.found().Note(parts..., ", first on line ", tally.first_line);
  };
  if (totals.wide.rows > 0) {
    table_.found().Note("read columns ", layout_.ends.source + 1, " and ", layout_.ends.target + 1,
                        ", and ignored the others (weights, for example)",
                        layout_.is_chosen ? "" : "; --columns overrides");
  }
  note(totals.real, "read names such as 7.0 as whole numbers");
  if (!layout_.missing)
    note(totals.missing, "took NA or the like for no node (--missing none keeps it)");
  note(totals.kept_missing, "took NA, None or the like for a name (--missing WORD drops it)");
  note(totals.sums, "skipped ", Counted(totals.sums.rows, "row"), " of totals, such as 'Total'");
  note(totals.lone, "read ", Counted(totals.lone.rows, "row"),
       " with one name as a node without an edge");
  if (totals.textual.rows > 0 && totals.textual.rows <= totals.numeric.rows) {
    table_.found().Note("most names are numbers, but line ", totals.textual.first_line,
                        " has text, which was read as a name too");
  }
}

// Collections count repeated edges and loops in their own ways, so only a shortfall is an error.
void EdgeTable::CompareWithComments(Node nodes, const RowTotals& totals) const {
  const auto stated_nodes = FindStatedCount(table_, "nodes:");
  const auto stated_edges = FindStatedCount(table_, "edges:");
  if (stated_edges && totals.edges < *stated_edges) {
    input_.Fail("a comment declares ", Counted(*stated_edges, "edge"), " but the file ends after ",
                totals.edges, "; is it cut short? If not, pass over the comment with --skip");
  }
  if (stated_nodes && nodes != *stated_nodes) {
    table_.found().Note("a comment declares ", Counted(*stated_nodes, "node"), " but the file has ",
                        nodes);
  }
  const auto says_directed = [](const std::string& comment) {
    return Lowercase(comment).find(" directed") != comment.npos;
  };
  if (IsOfKind(table_, "asym") || std::ranges::any_of(table_.head_comments(), says_directed))
    table_.found().NoteDirections();
}

Listing ReadEdgeTable(Table& table, const ReadOptions& options) {
  EdgeTable edges(table, options);
  NamedGraph graph(table.input().limits(), table.found(), NamedGraph::Invisibles::kAreAccidents);
  RowTotals totals = ReadEdgeRows(table, edges.layout(), graph);
  edges.Settle(totals, graph);
  table.found().NoteUnendedLastLine(table.input());
  Listing listing = std::move(graph).Finish();
  if (edges.table_of_nodes() && HasDistinctSources(listing))
    throw ReadError(*edges.table_of_nodes());
  edges.CompareWithComments(listing.names.size(), totals);
  return listing;
}

}  // namespace stillwood::internal

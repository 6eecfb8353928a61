#include "io/src/tables/edge_table.h"

#include <algorithm>

#include "io/src/graphs/named_graph.h"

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

}  // namespace

EdgeTable::EdgeTable(Table& table, Findings& found, const Reading& reading,
                     const ReadOptions& options, EdgeSink& sink)
    : table_(table),
      found_(found),
      reading_(reading),
      options_(options),
      sink_(sink),
      header_(reading.has_header ? table.Next() : nullptr),
      has_two_sides_(IsOfKind(table, "bip")),
      missing_(ParseMissing(options.missing)) {
  ChooseAttributeColumns();
  if (has_two_sides_)
    found.Note("a comment says bipartite, so the two sides' names start with L and with R");
  const std::span<const Row> head = table.head();
  const std::size_t rows = RowsOfCounts(head);
  // A row as wide as the edges is one of them, if their ends are elsewhere.
  const bool may_count =
      head.size() > rows && options.columns.empty() && !has_two_sides_ &&
      (reading.ends == Ends{} || head[0].cells.size() != head[rows].cells.size());
  if (!reading.has_header && options.header.value_or(may_count)) counts_ = head.first(rows);
  for (std::size_t row = 0; row < counts_.size(); ++row) table.Next();
}

void EdgeTable::Settle() {
  if (!counts_.empty()) SettleCounts();
  const auto note = [&](const Tally& tally, const auto&... parts) {
    if (tally.rows > 0) found_.Note(parts..., ", first on line ", tally.first_line);
  };
  if (totals_.wide.rows > 0) {
    found_.Note("read columns ", reading_.ends.source + 1, " and ", reading_.ends.target + 1,
                ", and ignored the others (weights, for example)",
                options_.columns.empty() ? "; --columns overrides" : "");
  }
  note(totals_.real, "read names such as 7.0 as whole numbers");
  if (options_.missing.empty())
    note(totals_.missing, "took NA or the like for no node (--missing none keeps it)");
  note(totals_.kept_missing, "took NA, None or the like for a name (--missing WORD drops it)");
  note(totals_.sums, "skipped ", Counted(totals_.sums.rows, "row"), " of totals, such as 'Total'");
  note(totals_.lone, "read ", Counted(totals_.lone.rows, "row"),
       " with one name as a node without an edge");
  if (totals_.textual.rows > 0 && totals_.textual.rows <= totals_.numeric.rows) {
    found_.Note("most names are numbers, but line ", totals_.textual.first_line,
                " has text, which was read as a name too");
  }
}

// Collections count repeated edges and loops in their own ways, so only a shortfall is an error.
void EdgeTable::CompareWithComments(Node nodes) const {
  const auto stated_nodes = FindStatedCount(table_, "nodes:");
  const auto stated_edges = FindStatedCount(table_, "edges:");
  if (stated_edges && totals_.edges < *stated_edges) {
    table_.input().Fail("a comment declares ", Counted(*stated_edges, "edge"),
                        " but the file ends after ", totals_.edges,
                        "; is it cut short? If not, pass over the comment with --skip");
  }
  if (stated_nodes && nodes != *stated_nodes) {
    found_.Note("a comment declares ", Counted(*stated_nodes, "node"), " but the file has ", nodes);
  }
  const auto says_directed = [](const std::string& comment) {
    return Lowercase(comment).find(" directed") != comment.npos;
  };
  if (IsOfKind(table_, "asym") || std::ranges::any_of(table_.head_comments(), says_directed))
    found_.NoteDirections();
}

Listing ReadEdgeTable(Table& table, Findings& found, const Reading& reading,
                      const ReadOptions& options) {
  NamedGraph graph(table.input().limits(), found, NamedGraph::Invisibles::kAreAccidents);
  EdgeTable edges(table, found, reading, options, graph);
  edges.ReadRows();
  edges.Settle();
  Listing listing = std::move(graph).Finish();
  std::vector<Edge> sorted = reading.may_be_nodes ? listing.edges : std::vector<Edge>();
  std::ranges::sort(sorted);
  if (reading.may_be_nodes && std::ranges::adjacent_find(sorted, {}, &Edge::u) == sorted.end())
    throw table.Refusal(0, "this looks like a table of nodes: each row starts with a new name", {});
  edges.CompareWithComments(listing.names.size());
  return listing;
}

}  // namespace stillwood::internal

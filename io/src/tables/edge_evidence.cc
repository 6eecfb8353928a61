#include "io/src/tables/edge_evidence.h"

#include <algorithm>
#include <set>

#include "io/src/tables/adjacency_list.h"
#include "io/src/tables/cell_kinds.h"

namespace stillwood::internal {
namespace {

using Kind = Column::Kind;

bool IsText(std::string_view cell) {
  return !cell.empty() && !ParseReal(cell) && !IsMissingWord(cell) && cell[0] != '{';
}

// Where a row for each node gives way to edges between those nodes, as in TGF, Inet and BRITE.
std::optional<std::size_t> FindEdgesBelowNodes(const Sample& rows) {
  std::set<std::string_view> nodes;
  std::size_t start = 0;
  while (start < rows.size() && nodes.insert((*rows[start])[0]).second) ++start;
  if (start < 2 || start == rows.size()) return std::nullopt;
  // The edges may have a header of their own, which passed for one more node.
  const std::size_t last =
      start - (start > 2 && IsText((*rows[start - 1])[1]) != IsText((*rows[start - 2])[1]) ? 2 : 1);
  const auto links_nodes = [&](const Row* row) {
    return nodes.contains((*row)[0]) && nodes.contains((*row)[1]);
  };
  const auto split = rows.begin() + static_cast<std::ptrdiff_t>(start);
  if (!std::all_of(split, rows.end(), links_nodes)) return std::nullopt;
  const auto linked = static_cast<std::size_t>(std::count_if(rows.begin(), split, links_nodes));
  const Row& above = *rows[last];
  const Row& below = *rows[start];
  const bool changes =
      above.cells.size() != below.cells.size() || IsText(above[1]) != IsText(below[1]);
  const bool has_gap = below.line > above.line + 1 && rows[1]->line == rows[0]->line + 1;
  const Sample section(rows.begin(), split);
  const bool has_attributes = !ColumnPair(Column(section, 0), Column(section, 1)).has_like_names;
  const bool is_section =
      linked == 0 ? changes || has_gap || has_attributes : changes && 2 * linked < start;
  return is_section ? std::optional(start) : std::nullopt;
}

// As in LGL, where "# a" heads the rows of a's neighbours. If each source has such a comment, the
// comments only group the edges.
bool CommentsNameNodes(const Table& table, const Sample& rows) {
  const Column first(rows, 0);
  std::set<std::string_view> words;
  for (const std::string& comment : table.head_comments()) {
    const auto parts = SplitList(comment);
    if (parts.size() == 2 && parts[0] == "#") words.insert(parts[1]);
  }
  const auto named =
      std::ranges::count_if(words, [&](auto word) { return first.names.contains(word); });
  return words.size() > 1 && named > 0 && named < std::ssize(first.names);
}

// Whether the further cells of some rows might be parts of names, or more names.
bool HasStrayText(const Table& table, const Sample& rows, std::size_t width, Ends ends) {
  const Column source(rows, ends.source);
  const Column target(rows, ends.target);
  const bool may_be_part = table.separator() == kBlanks && source.kind == Kind::kText;
  return std::ranges::any_of(rows, [&](const Row* row) {
    const bool is_wider = row->cells.size() > width;
    for (std::size_t column = ends.target + 1; column < row->cells.size(); ++column) {
      if (!IsText((*row)[column])) continue;
      const bool is_name =
          source.names.contains((*row)[column]) || target.names.contains((*row)[column]);
      if (is_wider ? may_be_part || is_name : may_be_part && target.names.contains((*row)[column]))
        return true;
    }
    return false;
  });
}

}  // namespace

void CheckRowShapes(const Table& table, const Header& header, const Sample& rows) {
  if (rows.empty()) return;
  const Ends ends = FirstColumns(table.head());
  const Reading as_edges = EdgeReading(header, rows, ends);
  const Row& first = *rows[0];
  if (const auto start = FindEdgesBelowNodes(rows)) {
    const Header skip = {.flags = Concat("--skip ", rows[*start]->line - 1, " --header no ")};
    const Sample section(rows.begin() + static_cast<std::ptrdiff_t>(*start), rows.end());
    const bool is_numbered = section[0]->cells.size() > 3 && Column(section, 0).CountsRows() &&
                             IsDigits((*section[0])[2]);
    Reading below = EdgeReading(skip, section, is_numbered ? Ends{1, 2} : ends);
    below.meaning += ", from here on; nodes without one are lost";
    table.Refuse(rows[*start]->line, "edges seem to start here, below a section of nodes",
                 {below, as_edges});
  }
  if (header.row && FindNamedEnds(*header.row)) return;
  if (CommentsNameNodes(table, rows)) {
    table.Refuse(first.line,
                 "the comments name nodes, so the rows below each may be its neighbours",
                 {as_edges});
  }
  if (MayBeAdjacencyList(table, rows)) {
    table.Refuse(
        first.line, "the rows look like lists of neighbours",
        {{header.flags + "--format adjlist", "a node and then its neighbours from each row"},
         as_edges});
  }
  const auto width_of = [](const Row* row) { return row->cells.size(); };
  const auto [narrowest, widest] = std::ranges::minmax(rows, {}, width_of);
  const std::size_t width =
      std::max(width_of(narrowest), header.row ? header.row->cells.size() : 0);
  std::set<std::size_t> widths;
  for (const Row* row : rows) widths.insert(row->cells.size());
  const bool has_only_numbers = std::ranges::all_of(
      rows, [](const Row* row) { return std::ranges::all_of(row->cells, IsDigits); });
  if (HasStrayText(table, rows, width, ends) || (has_only_numbers && widths.size() > 2)) {
    table.Refuse(
        widest->line,
        "the rows do not split alike; is the separator right, and are names that hold it quoted?",
        {as_edges});
  }
  if (table.head().size() == 1 && !header.row &&
      std::ranges::count_if(first.cells, IsText) > (table.separator() == kBlanks ? 2 : 3)) {
    table.Refuse(first.line, "this is one long row, and no list of edges", {as_edges});
  }
}

void CheckIsNoMatrix(const Table& table, const Header& header, const Sample& rows, Ends ends) {
  std::size_t cells = 0;
  std::size_t zeros = 0;
  bool has_only_bits = true;
  bool is_wide = false;
  for (const Row* row : rows) {
    is_wide = is_wide || row->cells.size() >= ends.source + 3;
    for (std::size_t column = ends.source; column < row->cells.size(); ++column) {
      const auto value = ParseReal((*row)[column]);
      if (!value) return;
      ++cells;
      zeros += *value == 0 ? 1U : 0U;
      has_only_bits = has_only_bits && (*value == 0 || *value == 1 || *value == -1);
    }
  }
  const ColumnPair pair(Column(rows, ends.source), Column(rows, ends.target));
  if (!is_wide || rows.size() < 2 || pair.IsSimpleGraph() ||
      !(has_only_bits || (2 * zeros > cells && pair.loops > 0)))
    return;
  table.Refuse(rows[0]->line, "this looks like a matrix, but not like the square one of a graph",
               {EdgeReading(header, rows, ends)});
}

void CheckSomeRowSplits(const Table& table, const Header& header) {
  const Rows& head = table.head();
  const auto is_split = [](const Row& row) {
    return row.cells.size() > 1 || row.ends_with_separator;
  };
  if (head.empty() || std::ranges::any_of(head, is_split)) return;
  const auto is_plain = [](char c) { return IsDigit(c) || IsLetter(c); };
  if (head.size() == 1 && std::ranges::all_of(head[0][0], is_plain)) return;
  std::vector<Reading> readings;
  for (const char separator : std::string_view("-:>/=_")) {
    const auto splits = [&](const Row& row) { return std::ranges::count(row[0], separator) == 1; };
    if (!std::ranges::all_of(head, splits)) continue;
    readings.push_back({Concat(header.flags, "--separator '", separator, "' ", ColumnsFlag({})),
                        "an edge from each row"});
  }
  readings.push_back({header.flags + ColumnsFlag({}), "a node without an edge from each row"});
  table.Refuse(head[0].line, "no row has two names, so this is no list of edges", readings);
}

std::optional<ReadError> SuspectTableOfNodes(Table& table, const Header& header, const Sample& rows,
                                             Ends ends) {
  const Column source(rows, ends.source);
  const Column target(rows, ends.target);
  if (rows.empty() || !source.IsDistinct() || target.names.empty()) return std::nullopt;
  const ColumnPair pair(source, target);
  const bool has_numbers = source.kind == Kind::kNumbers && target.kind == Kind::kNumbers;
  const bool is_keyed = header.row && IsKeyWord((*header.row)[ends.source]);
  const bool has_attribute =
      is_keyed && (pair.overlap == 0 || (has_numbers && !HasNodeWord((*header.row)[ends.target])));
  const bool has_more_text =
      std::ranges::any_of(rows, [&](const Row* row) { return IsText((*row)[ends.target + 1]); });
  const bool has_unlike_names = rows.size() > 1 && pair.overlap == 0 && !pair.has_like_names &&
                                (target.IsDistinct() || has_more_text ||
                                 (source.kind != target.kind && target.names.size() > 1));
  if (has_attribute || has_unlike_names) {
    return table.Refusal(
        rows[0]->line,
        Concat("this looks like a table of nodes: each row starts with a new name, and column ",
               ends.target + 1, " does not draw on those names"),
        {EdgeReading(header, rows, ends)});
  }
  constexpr std::size_t kRowsToAGroup = 4;
  const bool is_grouped = source.CountsRows() && target.names.size() > 1 &&
                          rows.size() >= kRowsToAGroup * target.names.size();
  if (rows.size() > 2 && table.is_all_in_head() && (has_numbers ? is_grouped : pair.overlap == 0)) {
    table.found().Note(
        "took the rows for edges, though each starts with a new name, as in a table of nodes");
  }
  return std::nullopt;
}

}  // namespace stillwood::internal

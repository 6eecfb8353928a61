#include "io/src/tables/adjacency_list.h"

#include <algorithm>
#include <set>
#include <utility>

#include "io/src/graphs/named_graph.h"
#include "io/src/tables/cell_kinds.h"
#include "io/src/tables/header_words.h"

namespace stillwood::internal {
namespace {

// NetworkX can write "NODE COUNT", and then "NEIGHBOUR {...}" on each of so many lines.
bool IsMultiline(const Rows& head) {
  return std::ranges::any_of(head, [](const Row& row) { return row[1].starts_with('{'); });
}

// NetworkX starts with the program's name and the time.
bool IsByNetworkX(const Table& table) {
  return table.head_comments().size() >= 2 && table.head_comments()[1].starts_with("# GMT ");
}

// Whether cells hold several names each: the first column's names are single words, and are most
// of the words in the cells after it.
bool HasListsInCells(const Rows& head) {
  std::set<std::string_view> nodes;
  for (const Row& row : head) {
    const auto parts = SplitList(row[0]);
    if (parts.size() > 1 && !parts[0].ends_with(':')) return false;
    if (!parts.empty()) nodes.insert(parts[0].substr(0, parts[0].find(':')));
  }
  const bool has_numbers = 2 * std::ranges::count_if(nodes, IsDigits) > std::ssize(nodes);
  std::ptrdiff_t balance = 0;
  for (const Row& row : head) {
    const auto parts = SplitList(row[1]);
    if (parts.size() < 2 && !row[1].starts_with('[') && SplitList(row[0]).size() < 2) continue;
    for (const auto part : parts)
      balance += nodes.contains(part) || (has_numbers && IsDigits(part)) ? 1 : -1;
  }
  return balance > 0;
}

std::vector<std::string_view> NamesIn(const Row& row, bool has_lists_in_cells) {
  std::vector<std::string_view> names;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (has_lists_in_cells) {
      std::ranges::copy(SplitList(row.Use(column)), std::back_inserter(names));
    } else if (!row.Use(column).empty()) {
      names.push_back(row[column]);
    }
  }
  if (names.size() > 1 && IsOneOf(names[1], {":", "->", "--"})) names.erase(names.begin() + 1);
  if (!names.empty() && names[0].size() > 1 && names[0].ends_with(':')) names[0].remove_suffix(1);
  return names;
}

// How well the head reads as lists of neighbours.
struct ListFit {
  explicit ListFit(const Rows& head) {
    const bool has_lists_in_cells = HasListsInCells(head);
    std::set<std::string_view> neighbors;
    for (const Row& row : head) {
      const auto names = NamesIn(row, has_lists_in_cells);
      if (names.empty()) continue;
      has_distinct_nodes = nodes.insert(names[0]).second && has_distinct_nodes;
      neighbors.insert(names.begin() + 1, names.end());
      widths.insert(names.size());
      has_repeats = has_repeats || std::set(names.begin(), names.end()).size() < names.size();
    }
    const bool has_numbers = std::ranges::all_of(nodes, IsDigits);
    for (const std::string_view name : neighbors) {
      if (!nodes.contains(name)) ++unlisted;
      if (!nodes.contains(name) && (ParseReal(name).has_value() != has_numbers ||
                                    IsDigits(name) != has_numbers || name[0] == '{'))
        has_other_cells = true;
    }
  }

  bool IsPossible() const { return has_distinct_nodes && !has_other_cells; }

  std::set<std::string_view> nodes;
  std::set<std::size_t> widths;
  // Neighbours without a row of their own.
  std::size_t unlisted = 0;
  bool has_distinct_nodes = true;
  // Whether some row has a name twice.
  bool has_repeats = false;
  // Such as weights.
  bool has_other_cells = false;
};

bool HasColumnNames(const Rows& head) {
  const auto names_first = [&](const Row& row) {
    return std::ranges::count(row.cells, head[0][0]) > 0;
  };
  return head.size() > 1 && head[0].cells.size() == 2 &&
         std::ranges::count_if(head, names_first) == 1 &&
         IsListed(HeaderWord(head[0][1]),
                  "neighbors neighbours adjacency adjacent targets friends links");
}

Listing ReadMultiline(Table& table) {
  NamedGraph graph(table.input().limits(), table.found());
  while (const Row* row = table.Next()) {
    const std::string node(row->Use(0));
    const auto count = ParseUnsigned(row->Use(1));
    if (!count || row->cells.size() > 2)
      FailAt(row->line, "expected a node and its number of neighbours, found ", row->Describe());
    graph.AddNode(node, row->line);
    for (std::uint64_t i = 0; i < *count; ++i) {
      row = table.Next();
      if (row == nullptr)
        table.input().Fail("the file is cut short among the neighbours of ", Quoted(node));
      if (!(*row)[1].starts_with('{'))
        FailAt(row->line, "expected a neighbour and its {...}, found ", row->Describe());
      graph.AddEdge(node, row->Use(0), row->line);
    }
  }
  return std::move(graph).Finish();
}

}  // namespace

bool MayBeAdjacencyList(const Table& table, const Sample& rows) {
  const Rows& head = table.head();
  if (IsMultiline(head) || HasListsInCells(head)) return true;
  const ListFit fit(head);
  if (!fit.IsPossible() || *fit.widths.rbegin() < 3) return false;
  const bool has_numbers = IsDigits(*fit.nodes.begin());
  const Column second(rows, 1);
  const auto names_node = [&](const Row* row) {
    return std::any_of(row->cells.begin() + 2, row->cells.end(), [&](auto cell) {
      return fit.nodes.contains(cell) || second.names.contains(cell);
    });
  };
  // Text in a third column is a neighbour only if it names a node.
  if (!has_numbers)
    return (fit.widths.size() > 2 && table.separator() != kBlanks) ||
           (std::ranges::any_of(rows, names_node) &&
            (fit.unlisted == 0 || ColumnPair(Column(rows, 0), second).overlap > 0));
  if (fit.widths.size() > 2 ||
      (fit.widths.size() == 2 && (!fit.widths.contains(1) || fit.unlisted == 0)))
    return true;
  // Rows of one length may be weighted edges, with each node's parent. Those do not run in circles.
  const ColumnPair ends(Column(rows, 0), Column(rows, 1));
  constexpr std::size_t kTellingRows = 8;
  return !fit.has_repeats && (fit.unlisted == 0 || !table.is_all_in_head()) && rows.size() > 2 &&
         (ends.repeats > 0 || (fit.unlisted == 0 && rows.size() >= kTellingRows));
}

bool IsAdjacencyList(const Table& table, bool is_hinted) {
  const Rows& head = table.head();
  if (head.empty() || FindNamedEnds(head[0])) return false;
  if (IsMultiline(head)) return is_hinted || IsByNetworkX(table);
  const ListFit fit(head);
  // NetworkX gives each node a row, so any other name is a piece of one that has a blank.
  const bool is_complete = fit.unlisted == 0 && table.is_all_in_head();
  if (IsByNetworkX(table)) return fit.IsPossible() && (is_complete || !table.is_all_in_head());
  const auto has_colon = [](const Row& row) { return row[0].size() > 1 && row[0].ends_with(':'); };
  if (is_hinted || std::ranges::all_of(head, has_colon))
    return fit.IsPossible() || HasColumnNames(head);
  return fit.IsPossible() && is_complete && !fit.has_repeats && fit.widths.size() > 2 &&
         *fit.widths.rbegin() > 3;
}

Listing ReadAdjacencyList(Table& table, const ReadOptions& options) {
  if (options.header.value_or(HasColumnNames(table.head()))) table.Next();
  if (IsMultiline(table.head())) return ReadMultiline(table);
  const bool has_lists_in_cells = HasListsInCells(table.head());
  NamedGraph graph(table.input().limits(), table.found());
  while (const Row* row = table.Next()) {
    const auto names = NamesIn(*row, has_lists_in_cells);
    if (names.size() == 1) graph.AddNode(names[0], row->line);
    for (std::size_t i = 1; i < names.size(); ++i) graph.AddEdge(names[0], names[i], row->line);
  }
  table.found().NoteUnendedLastLine(table.input());
  return std::move(graph).Finish();
}

bool MayBeSif(const Table& table) {
  const Rows& head = table.head();
  const auto is_pair = [](const Row& row) { return row.cells.size() == 2; };
  return !head.empty() && !FindNamedEnds(head[0]) && !std::ranges::all_of(head, is_pair) &&
         !(head[0].cells.size() > 2 &&
           std::ranges::any_of(
               WordsOf(head[0][1]),
               [](const auto& word) { return IsListed(word, "type interaction relation"); }) &&
           (head.size() == 1 || head[1][1] != head[0][1]) && HasNodeWord(head[0][0]));
}

Listing ReadSif(Table& table) {
  NamedGraph graph(table.input().limits(), table.found());
  while (const Row* row = table.Next()) {
    if (row->cells.size() == 2)
      FailAt(row->line, "expected a node, a relation and a node, found ", row->Describe());
    if (row->cells.size() == 1) graph.AddNode(row->Use(0), row->line);
    for (std::size_t column = 2; column < row->cells.size(); ++column) {
      const std::string_view name = row->Use(column);
      if (column > 2 && ParseReal(name) && (!IsDigits(name) || !IsDigits((*row)[2]))) {
        table.Refuse(row->line, Concat("SIF has no weights, so ", Quoted(name), " would be a node"),
                     {{"--columns 1,3", "one edge from each row"}});
      }
      if (!name.empty()) graph.AddEdge(row->Use(0), name, row->line);
    }
  }
  table.found().NoteUnendedLastLine(table.input());
  return std::move(graph).Finish();
}

}  // namespace stillwood::internal

// Tables with a row for each node and its neighbours: adjacency lists, and Cytoscape's SIF.
#include <algorithm>
#include <set>
#include <utility>

#include "io/src/graphs/named_graph.h"
#include "io/src/tables/cell_kinds.h"
#include "io/src/tables/reading.h"

namespace stillwood::internal {
namespace {

// The share of the neighbours that have rows of their own, or are numbers like those that do.
double ShareOfKnownNeighbors(std::span<const Row> rows, bool has_lists_in_cells) {
  std::set<std::string_view> nodes;
  std::vector<std::string_view> neighbors;
  for (const Row& row : rows) {
    const auto names = NamesInList(row, has_lists_in_cells);
    if (names.empty()) continue;
    nodes.insert(names[0]);
    neighbors.insert(neighbors.end(), names.begin() + 1, names.end());
  }
  const bool has_numbers = std::ranges::all_of(nodes, IsDigits);
  const auto known = std::ranges::count_if(neighbors, [&](std::string_view name) {
    return has_numbers ? IsDigits(name) : nodes.contains(name);
  });
  return static_cast<double>(known) / std::max(static_cast<double>(neighbors.size()), 1.0);
}

void ReadMultiline(Table& table, NamedGraph& graph) {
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
}

// A node and its neighbours, without the relation between them.
std::vector<std::string_view> NamesInSif(const Table& table, const Row& row) {
  if (row.cells.size() == 2)
    FailAt(row.line, "expected a node, a relation and a node, found ", row.Describe());
  std::vector<std::string_view> names = {row[0]};
  for (std::size_t column = 2; column < row.cells.size(); ++column) {
    const std::string_view name = names.emplace_back(row[column]);
    if (column > 2 && ParseReal(name) && (!IsDigits(name) || !IsDigits(row[2]))) {
      throw table.Refusal(row.line,
                          Concat("SIF has no weights, so ", Quoted(name), " would be a node"),
                          {{"--columns 1,3", "one edge from each row"}});
    }
  }
  return names;
}

}  // namespace

bool IsMultiline(std::span<const Row> rows) {
  const auto has_attributes = [](const Row& row) {
    return KindOf(row.cells.back()) == CellKind::kAttributes;
  };
  return !rows.empty() && IsDigits(rows[0].cells.back()) &&
         std::ranges::any_of(rows, has_attributes) &&
         std::ranges::count(rows, 2U, [](const Row& row) { return row.cells.size(); }) > 0;
}

bool HasListsInCells(std::span<const Row> rows) {
  const auto has_list = [](const Row& row) {
    return row[1].starts_with('[') || (IsArrow(row[1]) && SplitList(row[2]) != std::vector{row[2]});
  };
  const auto has_one_node = [](const Row& row) {
    const auto parts = SplitList(row[0]);
    return parts.size() < 2 || parts[0].ends_with(':');
  };
  if (!std::ranges::all_of(rows, has_one_node)) return false;
  const double split = ShareOfKnownNeighbors(rows, true);
  const double whole = ShareOfKnownNeighbors(rows, false);
  return split > std::max(whole, 0.5) || (split >= whole && std::ranges::any_of(rows, has_list));
}

std::vector<std::string_view> NamesInList(const Row& row, bool has_lists_in_cells) {
  std::vector<std::string_view> names;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    // After two names, "0,5" is a weight.
    if (has_lists_in_cells && (column < 2 || !IsFraction(row[column]))) {
      std::ranges::copy(SplitList(row[column]), std::back_inserter(names));
    } else if (!row[column].empty()) {
      names.push_back(row[column]);
    }
  }
  if (names.size() > 1 && (names[1] == ":" || IsArrow(names[1]))) names.erase(names.begin() + 1);
  if (!names.empty() && names[0].size() > 1 && names[0].ends_with(':')) names[0].remove_suffix(1);
  return names;
}

Listing ReadAdjacencyList(Table& table, Findings& found, const Reading& reading,
                          const ReadOptions& options) {
  if (reading.has_header) table.Next();
  NamedGraph graph(table.input().limits(), found);
  const bool is_sif = reading.format == Format::kSif;
  if (!is_sif && IsMultiline(table.head())) ReadMultiline(table, graph);
  const bool has_lists_in_cells = HasListsInCells(table.head());
  const MissingWords missing = ParseMissing(options.missing);
  while (const Row* row = table.Next()) {
    row->Use(row->cells.size());
    const auto names = is_sif ? NamesInSif(table, *row) : NamesInList(*row, has_lists_in_cells);
    if (!names.empty()) graph.AddNode(names[0], row->line);
    for (std::size_t i = 1; i < names.size(); ++i) {
      if (!names[i].empty() && !missing.contains(names[i]))
        graph.AddEdge(names[0], names[i], row->line);
    }
  }
  return std::move(graph).Finish();
}

}  // namespace stillwood::internal

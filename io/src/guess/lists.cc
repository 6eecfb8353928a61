// The reading with a node and then its neighbours in each row.
#include <set>

#include "io/src/guess/candidate.h"

namespace stillwood::internal {
namespace {

constexpr char kLikeLists[] = "the rows look like lists of neighbours";

bool NamesNeighbors(std::span<const Row> rows) {
  return rows.size() > 1 && rows[0].cells.size() == 2 && !IsDigits(rows[0][0]) &&
         CountIf(rows, [&](auto& row) { return std::ranges::count(row.cells, rows[0][0]) > 0; }) ==
             1 &&
         IsListed(HeaderWord(rows[0][1]),
                  "neighbors neighbours adjacency adjacent targets friends links");
}

// NetworkX starts with the program's name and the time.
bool IsByNetworkX(const Sample& sample) {
  const std::vector<std::string>& comments = sample.table.head_comments();
  return comments.size() > 1 && comments[1].starts_with("# GMT ");
}

// Of the last `count` rows. Also collects their nodes, and their numbers of neighbours.
Links LinksInLists(Sample& sample, std::size_t count, bool has_lists_in_cells,
                   std::set<const Cell*>& nodes, std::set<std::size_t>& lengths) {
  Links links;
  for (const SampleRow& row : std::span(sample.rows).last(count)) {
    std::vector<std::string_view> names = NamesInList(*row.text, has_lists_in_cells);
    if (names.empty()) continue;
    nodes.insert(&sample.CellOf(names[0]));
    lengths.insert(names.size() - 1);
    if (names.size() == 1) names.emplace_back();
    for (const std::string_view name : std::span(names).subspan(1))
      links.Add(sample.CellOf(names[0]), sample.CellOf(name), row);
  }
  return links;
}

double PointsForLengths(std::set<std::size_t> lengths, bool is_complete, bool has_numbers) {
  // A table of edges, too, may have nodes on their own.
  if (!is_complete && lengths.size() == 2) lengths.erase(0);
  if (lengths.size() == 2) return has_numbers ? 6 : 2;
  return lengths.size() > 2 ? 10 : 0;
}

// Returns false if these are no lists at all: a node has two rows, or a cell is a weight.
bool WeighLists(Sample& sample, std::span<const Row> rows, const ReadOptions& options,
                bool is_announced, Candidate& candidate) {
  const bool has_lists_in_cells = HasListsInCells(rows);
  std::set<const Cell*> nodes;
  std::set<std::size_t> lengths;
  Links links = LinksInLists(sample, rows.size(), has_lists_in_cells, nodes, lengths);
  links.Weigh(candidate, options);
  const bool has_numbers = Mostly(nodes, &Cell::is_number);
  const auto has_row = [&](auto& link) { return nodes.contains(link.target); };
  const auto is_name = [&](auto& link) {
    return has_row(link) ||
           link.target->kind == (has_numbers ? CellKind::kInteger : CellKind::kText);
  };
  const bool is_complete = sample.is_whole && std::ranges::all_of(links.edges, has_row);
  const bool has_list = links.edges.size() + links.lone.size() > rows.size();

  // If even nodes without further neighbours have rows, as NetworkX's do, any other name is a piece
  // of one that has a blank.
  const bool lacks_rows = sample.is_whole && !is_complete;
  const bool has_words = !has_numbers && sample.table.separator() == kBlanks;
  const bool is_by_networkx = IsByNetworkX(sample) && has_list;
  const auto is_linked = [&](auto& node) { return links.uses.contains(node.source); };
  if (lacks_rows && (is_by_networkx ||
                     (has_words && !is_announced && std::ranges::any_of(links.lone, is_linked))))
    candidate.RuleOut(rows[0], "some neighbours have no row, as if they were parts of names");
  is_announced = is_announced || (is_by_networkx && (!lacks_rows || has_words));
  is_announced = is_announced || (has_lists_in_cells && IsArrow(rows[0][1]));
  const double for_lengths = PointsForLengths(lengths, is_complete, has_numbers);
  candidate.Add((is_announced ? 16 : 1) + for_lengths + (is_complete ? 3 : 0) +
                (has_lists_in_cells ? 6 : 0) + 8 * Share(links.mirrors, links.edges.size()));
  candidate.Add(-16 * Share(links.loops + links.repeats, links.edges.size()));
  if (!is_complete && RowsOfCounts(rows) == 1 && rows[0][1] == Concat(rows.size() - 1))
    candidate.Add(-10);
  if (!is_announced && links.repeats > 0) candidate.RuleOut(rows[0], kLikeLists);
  if (!is_announced && (!is_complete || links.loops > 0 || lengths.size() < 3))
    candidate.Doubt(rows[0], kLikeLists);
  return (has_list || is_announced) && (nodes.size() == rows.size() || has_lists_in_cells) &&
         std::ranges::all_of(links.edges, is_name);
}

}  // namespace

std::vector<Candidate> ListAdjacency(Sample& sample, std::size_t titles, const ReadOptions& options,
                                     bool is_named) {
  std::span<const Row> rows = sample.table.head().subspan(titles);
  const bool is_chosen = is_named && !options.format.empty();
  const bool has_header = options.header.value_or(NamesNeighbors(rows));
  if (rows.size() <= (has_header ? 1 : 0) || (!is_chosen && FindNamedEnds(rows[0]))) return {};
  rows = rows.last(rows.size() - (has_header ? 1 : 0));
  Candidate candidate = {&sample,
                         {Format::kAdjacencyList, sample.table.separator(), titles, has_header},
                         "a node and then its neighbours from each row"};
  if (!is_named)
    candidate.notes = {"took the rows for lists of neighbours; --columns 1,2 reads them as edges"};
  if (titles > 0) candidate.Doubt(rows[0], kLikeLists);
  if (IsMultiline(rows)) {
    candidate.Add(30);
    if (!is_named && !IsByNetworkX(sample)) candidate.Doubt(rows[0], kLikeLists);
    const auto wide = std::ranges::find_if(rows, [](auto& row) { return row.cells.size() != 2; });
    if (wide != rows.end()) candidate.RuleOut(*wide, DescribeOddRow(*wide));
    return {candidate};
  }
  const bool has_colons =
      std::ranges::all_of(rows, [](auto& row) { return row[0].ends_with(':'); });
  if (!WeighLists(sample, rows, options, is_named || has_colons, candidate) && !is_chosen)
    return {};
  return {candidate};
}

}  // namespace stillwood::internal

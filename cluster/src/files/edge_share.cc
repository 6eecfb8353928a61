// A table of edges between plain numbers. What io/internal/edge_table.cc decides from all rows is
// decided here from sums over the ranks, with the same notes; a test holds the two together.
#include <algorithm>
#include <set>
#include <utility>

#include "cluster/src/files/distributed_listing.h"
#include "io/src/graphs/numbered_graph.h"
#include "io/src/tables/edge_columns.h"
#include "io/src/tables/edge_table.h"
#include "io/src/tables/position_table.h"

namespace stillwood::internal::mpi {
namespace {

// Matrices and lists of neighbours are refused by a closer look than this.
bool MayBeNoEdgeList(const std::deque<Row>& head) {
  std::set<std::size_t> widths;
  for (const Row& row : head) widths.insert(row.cells.size());
  return (head.size() >= 3 && *widths.begin() >= head.size()) ||
         (widths.size() >= 3 && *widths.rbegin() > 3);
}

bool MayBeCounts(const Row& row) {
  return row.cells.size() <= 3 && ParseUnsigned(row[0]) && ParseUnsigned(row.cells.back()) &&
         (row.cells.size() < 3 || row[0] == row[1]);
}

std::uint64_t NameIn(const Row& row, std::size_t column) {
  const auto name = ParsePlainNumber(row.Use(column));
  if (!name) FailAt(row.line, "the name ", Quoted(row[column]), " is not a plain number");
  return *name;
}

class EdgeShareReader {
 public:
  EdgeShareReader(FileShare& file, Table& table, const ReadOptions& options)
      : file_(file),
        world_(file.world()),
        table_(table),
        input_(file.input()),
        options_(options),
        columns_(ReadEdgeColumns(table, options)) {}

  DistributedListing Read() && {
    file_.CheckHeadSufficed();
    const std::optional<Row> first = HoldBackCounts();
    file_.ReadBody([&] {
      while (const Row* row = table_.Next()) {
        if (file_.Owns(row->line)) AddRow(*row);
      }
    });
    AddUpRanks();
    const bool has_counts = first && SettleCounts(*first);
    NoteOddRows();
    file_.NoteUnendedLastLine();
    DistributedListing listing =
        has_counts ? NumberWithin(NameIn(*first, 0)) : NumberByName(world_, ends_, lone_);
    CompareWithComments(table_, listing.distribution.node_count(), edge_rows_, input_);
    return listing;
  }

 private:
  std::optional<Row> HoldBackCounts() {
    const std::deque<Row>& head = table_.head();
    if (columns_.header || options_.header == false || head.empty()) return std::nullopt;
    if (!options_.header && (head.size() == 1 || !options_.columns.empty())) return std::nullopt;
    if (MayBeCounts(head[0])) return *table_.Next();
    if (options_.header) FailAt(head[0].line, "the header has neither names nor counts");
    return std::nullopt;
  }

  void AddRow(const Row& row) {
    if (columns_.header && row.cells == columns_.header->cells) return;
    if (row.Use(columns_.target).empty() && !input_.is_on_unended_last_line()) {
      if (lone_.empty()) first_lone_line_ = row.line;
      lone_.push_back(See(NameIn(row, columns_.source)));
      return;
    }
    ends_.push_back(See(NameIn(row, columns_.source)));
    ends_.push_back(See(NameIn(row, columns_.target)));
    if (row.cells.size() > 2 && !HasOnlyEnds(row)) has_wide_rows_ = true;
  }

  bool HasOnlyEnds(const Row& row) const {
    return row.cells.size() == columns_.target + 1
               ? std::ranges::count(row.cells, "") == std::ssize(row.cells) - 2
               : row.cells.size() == 3 && row[2] == "{}";
  }

  std::uint64_t See(std::uint64_t name) {
    has_zero_ = has_zero_ || name == 0;
    largest_ = std::max(largest_, name);
    return name;
  }

  void AddUpRanks() {
    edge_rows_ = world_.Sum(ends_.size() / 2);
    has_zero_ = world_.Any(has_zero_);
    has_wide_rows_ = world_.Any(has_wide_rows_);
    largest_ = world_.Max(largest_);
  }

  std::uint64_t FirstName() const { return has_zero_ ? 0 : 1; }

  // Returns whether the row gave counts, and otherwise adds it as an edge.
  bool SettleCounts(const Row& row) {
    const std::uint64_t nodes = NameIn(row, 0);
    const std::uint64_t edges = NameIn(row, row.cells.size() - 1);
    const bool nodes_fit = largest_ < nodes + FirstName();
    const bool edges_fit = row.cells.size() == 1 || edges == edge_rows_;
    if (nodes_fit && edges_fit) {
      CheckDeclaredNodes(input_.limits(), row.line, nodes, edge_rows_);
      if (options_.header) return true;
      input_.Note("took line ", row.line, " (", row.Describe(), ") for counts, of nodes numbered ",
                  "from ", FirstName(), "; --header no reads it as data");
      return true;
    }
    const bool stands_apart = edges > nodes + 1 || row.cells.size() == 3;
    if (options_.header || edges_fit ||
        (nodes_fit && stands_apart && largest_ + 1 >= nodes && !has_wide_rows_)) {
      FailAt(row.line, "this may be an edge or counts, which --header no would settle");
    }
    if (nodes_fit) {
      input_.Note("took line ", row.line, " (", row.Describe(), ") for an edge, since as counts ",
                  "it does not match the rest; --header yes or no settles it");
    }
    if (world_.is_root()) ends_.insert(ends_.end(), {nodes, NameIn(row, 1)});
    ++edge_rows_;
    has_wide_rows_ = has_wide_rows_ || row.cells.size() > 2;
    return false;
  }

  DistributedListing NumberWithin(std::uint64_t node_count) const {
    const auto node = [&](std::size_t end) { return static_cast<Node>(ends_[end] - FirstName()); };
    std::vector<Edge> edges(ends_.size() / 2);
    for (std::size_t i = 0; i < edges.size(); ++i) edges[i] = {node(2 * i), node(2 * i + 1)};
    return NumberInTurn(world_, FirstName(), static_cast<Node>(node_count), std::move(edges));
  }

  void NoteOddRows() {
    if (has_wide_rows_) {
      input_.Note("read columns ", columns_.source + 1, " and ", columns_.target + 1,
                  ", and ignored the others (weights, for example)");
    }
    const std::uint64_t lone_rows = world_.Sum(lone_.size());
    if (lone_rows == 0) return;
    input_.Note("read ", Counted(lone_rows, "row"), " with one name as a node without an edge, ",
                "first on line ",
                world_.Min(lone_.empty() ? UINT64_MAX : file_.LineInFile(first_lone_line_)));
  }

  FileShare& file_;
  const World& world_;
  Table& table_;
  TextInput& input_;
  const ReadOptions& options_;
  EdgeColumns columns_;
  std::vector<std::uint64_t> ends_;
  std::vector<std::uint64_t> lone_;
  std::uint64_t first_lone_line_ = 0;
  // These are of the whole file once the ranks are added up.
  std::uint64_t edge_rows_ = 0;
  std::uint64_t largest_ = 0;
  bool has_zero_ = false;
  bool has_wide_rows_ = false;
};

}  // namespace

DistributedListing ReadEdgeShare(FileShare& file, const ReadOptions& options,
                                 char preferred_separator) {
  Table table(file.input(), options, preferred_separator);
  if (options.columns.empty() &&
      (MayBeNoEdgeList(table.head()) || (options.format.empty() && LooksLikePositions(table)))) {
    FailAt(0, "its rows may be something other than edges");
  }
  return EdgeShareReader(file, table, options).Read();
}

}  // namespace stillwood::internal::mpi

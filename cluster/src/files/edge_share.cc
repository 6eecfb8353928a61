// A table of edges between plain numbers.
#include <array>
#include <utility>

#include "cluster/src/files/distributed_listing.h"
#include "io/src/guess/guess.h"
#include "io/src/tables/edge_table.h"

namespace stillwood::internal::mpi {
namespace {

// The names that one rank read.
class NumberSink final : public EdgeSink {
 public:
  explicit NumberSink(const World& world) : world_(world) {}

  void AddNode(std::string_view name, std::uint64_t line) override {
    lone_.push_back(Parse(name, line));
  }

  void AddEdge(std::string_view u, std::string_view v, std::uint64_t line) override {
    ends_.insert(ends_.end(), {Parse(u, line), Parse(v, line)});
  }

  void AddNumberedEdges(std::span<const Edge> edges, std::uint64_t /*line*/) override {
    for (const auto [u, v] : edges) ends_.insert(ends_.end(), {u, v});
  }

  std::uint64_t CountNames() override {
    return NumberByName(world_, ends_, lone_).distribution.node_count();
  }

  void AddFirstRow(std::string_view u, std::string_view v, std::uint64_t line) override {
    if (!world_.is_root()) return;
    v.empty() ? AddNode(u, line) : AddEdge(u, v, line);
  }

  void AddNodeRange(std::uint64_t first, std::uint64_t count, std::uint64_t /*line*/) override {
    range_ = {first, static_cast<Node>(count)};
  }

  DistributedListing Finish() const {
    if (!range_) return NumberByName(world_, ends_, lone_);
    const auto node = [&](std::size_t end) {
      return static_cast<Node>(ends_[end] - range_->first);
    };
    std::vector<Edge> edges(ends_.size() / 2);
    for (std::size_t i = 0; i < edges.size(); ++i) edges[i] = {node(2 * i), node(2 * i + 1)};
    return NumberInTurn(world_, range_->first, range_->second, std::move(edges));
  }

 private:
  static std::uint64_t Parse(std::string_view name, std::uint64_t line) {
    const auto number = ParsePlainNumber(name);
    if (!number) FailAt(line, "the name ", Quoted(name), " is not a plain number");
    return *number;
  }

  const World& world_;
  std::vector<std::uint64_t> ends_;
  std::vector<std::uint64_t> lone_;
  // The first name and the count, if the file declares them.
  std::optional<std::pair<std::uint64_t, Node>> range_;
};

RowTotals AddUp(const FileShare& file, const RowTotals& own) {
  RowTotals in_file;
  in_file.Append(own, file.LineInFile(0));
  RowTotals sum;
  for (const RowTotals& totals : file.world().Allgather<RowTotals>(std::array{in_file}))
    sum.Append(totals);
  return sum;
}

}  // namespace

DistributedListing ReadEdgeShare(FileShare& file, Format format, const ReadOptions& options) {
  Findings& found = file.found();
  const Reading reading = GuessReading(file.input(), found, format, options);
  if (reading.format != Format::kEdges) FailAt(0, "its rows are not edges");
  if (reading.may_be_nodes) FailAt(0, "its rows may be nodes");
  Table table = OpenTable(file.input(), found, reading, options);
  NumberSink sink(file.world());
  EdgeTable edges(table, found, reading, options, sink);
  file.CheckHeadSufficed();
  file.ReadBody([&] { edges.ReadRows(file.first_line()); });
  edges.totals() = AddUp(file, edges.totals());
  edges.Settle();
  DistributedListing listing = sink.Finish();
  edges.CompareWithComments(listing.distribution.node_count());
  file.NoteUnendedLastLine();
  return listing;
}

}  // namespace stillwood::internal::mpi

#include "cluster/src/files/distributed_tree_file.h"

#include <algorithm>
#include <filesystem>
#include <ostream>
#include <utility>

#include "cluster/src/graph/distributed_forest.h"
#include "graph/src/forest/forest.h"
#include "io/src/formats/format.h"
#include "io/src/text/text_input.h"
#include "stillwood/io/tree_file.h"
#include "stillwood/io/whole_file.h"

namespace stillwood::internal::mpi {
namespace {

enum class RowMark : std::uint8_t { kNone, kGood, kBad };

struct TreeRow {
  std::uint64_t node = 0;
  std::uint64_t parent = 0;
  bool has_parent = false;
  RowMark mark = RowMark::kNone;
};

// Rank 0's lines of a CSV file in the very form that we write.
class TreeRows {
 public:
  explicit TreeRows(const std::string& path) {
    std::error_code error;
    if (path == "-" || !std::filesystem::is_regular_file(path, error)) FailAt(0, "it is no file");
    if (!IsTable(FormatFromExtension(path))) FailAt(0, "it is no table");
    input_.emplace(OpenFile(path));
    if (!IsOneOf(input_->NextLine().value_or(""), {"node,parent,mark", "node,parent"})) {
      input_->Fail("the header is unusual");
    }
  }

  std::optional<TreeRow> Next() {
    std::optional<std::string_view> line = input_->NextContentLine("");
    if (!line) return std::nullopt;
    const auto node = ParsePlainNumber(TakeUntil(*line, ','));
    const std::string_view parent_cell = TakeUntil(*line, ',');
    const auto parent = ParsePlainNumber(parent_cell);
    if (!has_marks_) has_marks_ = !line->empty();
    if (!node || (!parent && !parent_cell.empty()) ||
        !(*has_marks_ ? IsOneOf(*line, {"good", "bad"}) : line->empty())) {
      input_->Fail("the row is unusual");
    }
    return TreeRow{*node, parent.value_or(0), parent.has_value()};
  }

 private:
  std::optional<TextInput> input_;
  std::optional<bool> has_marks_;
};

// Throws a ReadError unless the file is plain, and a spanning forest.
std::vector<Node> StreamForest(const std::string& path, const DistributedFile& file) {
  const Distribution& distribution = file.graph.distribution();
  const World& world = distribution.world();
  const std::vector<std::uint64_t>& names = file.names;
  const std::vector<std::uint64_t> last_names =
      world.Allgather<std::uint64_t>(std::span(names).last(names.empty() ? 0 : 1));
  const auto keeper = [&](std::uint64_t name) {
    const auto last = std::lower_bound(last_names.begin(), last_names.end() - 1, name);
    return static_cast<std::size_t>(last - last_names.begin());
  };
  const auto index_of = [&](std::uint64_t name) {
    const auto found = std::ranges::lower_bound(names, name);
    if (found == names.end() || *found != name) FailAt(0, "it names an unknown node");
    return static_cast<std::size_t>(found - names.begin());
  };

  std::optional<TreeRows> input;
  if (world.is_root()) input.emplace(path);
  std::vector<std::optional<TreeRow>> rows(names.size());
  Stream<TreeRow>(
      world,
      [&](Outbox<TreeRow>& outbox) {
        const std::optional<TreeRow> row = input ? input->Next() : std::nullopt;
        if (row) outbox.Send(keeper(row->node), *row);
        return row.has_value();
      },
      [&](const TreeRow& row) {
        if (std::exchange(rows[index_of(row.node)], row)) FailAt(0, "it lists a node twice");
      });
  std::vector<Node> parent(names.size(), kNoNode);
  Ask(
      world, rows.size(),
      [&](std::size_t i) {
        if (!rows[i]) FailAt(0, "it leaves a node out");
        return rows[i]->has_parent ? std::optional(rows[i]->parent) : std::nullopt;
      },
      keeper, [&](std::uint64_t name) { return distribution.node(index_of(name)); },
      [&](std::size_t i, Node v) { parent[i] = v; });

  // It was a spanning forest if completing it neither adds an edge nor drops one.
  std::vector<Node> forest = CompleteForest(file.graph, parent);
  const auto roots = [&](const std::vector<Node>& parents) {
    return world.Sum(static_cast<std::uint64_t>(std::ranges::count(parents, kNoNode)));
  };
  const std::uint64_t given_roots = roots(parent);
  if (given_roots != roots(forest) || CountNewEdges(distribution, parent, forest) != 0) {
    FailAt(0, "it is not a spanning forest");
  }
  return forest;
}

std::vector<Node> ReadWholeForest(const std::string& path, const GraphFile& file) {
  const absl::StatusOr<Tree> rooted = RootAtLeastNodes(
      file.graph, ValueOrRaise(ReadTree(path, file)), [&](Node v) { return file.names[v]; });
  if (!rooted.ok()) {
    Raise(absl::InvalidArgumentError(path + ": " + std::string(rooted.status().message())));
  }
  return rooted->parent;
}

void StreamCsv(const std::string& path, const DistributedFile& file, const Tree& tree) {
  const World& world = file.graph.world();
  const std::vector<std::uint64_t> parents =
      file.graph.distribution().ValuesAt(file.names, tree.parent);
  const auto row_of = [&](std::size_t i) {
    TreeRow row = {file.names[i], parents[i], tree.parent[i] != kNoNode};
    if (!tree.bad.empty()) row.mark = tree.bad[i] ? RowMark::kBad : RowMark::kGood;
    return row;
  };
  if (!world.is_root()) {
    GatherInOrder(world, parents.size(), row_of, [](const TreeRow&) {});
    return;
  }
  RaiseIfError(WriteWholeFile(path, [&](std::ostream& out) {
    out << "node,parent,mark\n";
    GatherInOrder(world, parents.size(), row_of, [&](const TreeRow& row) {
      out << row.node << ',';
      if (row.has_parent) out << row.parent;
      out << (row.mark == RowMark::kNone  ? ",\n"
              : row.mark == RowMark::kBad ? ",bad\n"
                                          : ",good\n");
    });
  }));
}

}  // namespace

std::vector<Node> ReadDistributedForest(const std::string& path, const DistributedFile& file) {
  const World& world = file.graph.world();
  std::vector<Node> forest;
  if (!file.whole && !TryInShares(world, path, [&] { forest = StreamForest(path, file); })) {
    return forest;
  }
  const GraphFile whole = GatherFile(file);
  return file.graph.distribution().Scatter(world.is_root() ? ReadWholeForest(path, whole)
                                                           : std::vector<Node>());
}

bool IsStreamed(const std::string& path, const DistributedFile& file) {
  return !file.whole && Extension(path, /*through_compression=*/false) == "csv";
}

void WriteDistributedTree(const std::string& path, const DistributedFile& file, const Tree& tree,
                          const FigureOptions& figure) {
  if (IsStreamed(path, file)) {
    StreamCsv(path, file, tree);
    return;
  }
  const World& world = file.graph.world();
  const GraphFile whole = GatherFile(file);
  const Tree whole_tree = GatherTree(world, tree);
  if (world.is_root()) RaiseIfError(WriteTree(path, whole, whole_tree, figure));
}

}  // namespace stillwood::internal::mpi

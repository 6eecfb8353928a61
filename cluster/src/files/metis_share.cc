// METIS with nodes from 1. A row's node follows from the rows on the ranks before. The notes are
// those of io/internal/metis.cc; a test holds the two together.
#include <algorithm>
#include <utility>

#include "cluster/src/files/distributed_listing.h"
#include "io/src/graphs/numbered_graph.h"
#include "stillwood/random.h"

namespace stillwood::internal::mpi {
namespace {

class MetisShareReader {
 public:
  explicit MetisShareReader(FileShare& file)
      : file_(file), world_(file.world()), input_(file.input()) {}

  DistributedListing Read() && {
    ReadHeader();
    file_.CheckHeadSufficed();
    file_.ReadBody([&] {
      while (const auto line = input_.NextLine()) {
        if (file_.Owns(input_.line())) ReadRow(TrimFront(*line));
      }
    });
    NumberRows();
    KeepEachEdgeOnce();
    if (const std::uint64_t rows = world_.Sum(rows_); rows < nodes_) {
      input_.Note("the file ends after ", rows, " of ", nodes_,
                  " rows; assumed that the remaining nodes have no edges");
    }
    file_.NoteUnendedLastLine();
    return NumberInTurn(world_, 1, static_cast<Node>(nodes_), std::move(arcs_));
  }

 private:
  static bool StartsComment(std::string_view text) {
    return text.starts_with('%') || text.starts_with('#');
  }

  void ReadHeader() {
    std::string_view header = input_.NextContentLine("%#").value_or("");
    header = header.substr(0, header.find_first_of("%#"));
    nodes_ = TakeCount(input_, header, "nodes");
    edges_ = TakeCount(input_, header, "edges");
    header_line_ = input_.line();
    CheckDeclaredNodes(input_.limits(), header_line_, nodes_, edges_);
    const auto take_or = [&](std::uint64_t otherwise) {
      return TrimFront(header).empty() ? otherwise : TakeCount(input_, header, "weights");
    };
    // Three binary digits, for node sizes, node weights and edge weights.
    const std::uint64_t format = take_or(0);
    const std::uint64_t weights = std::max<std::uint64_t>(take_or(1), 1);
    if (format > 111 || format / 10 % 10 > 1 || format % 10 > 1 || weights > kNoNode ||
        !TrimFront(header).empty()) {
      input_.Fail("the header's format is unknown");
    }
    leading_weights_ = format / 100 + format / 10 % 10 * weights;
    has_edge_weights_ = format % 10 == 1;
    if (format != 0) input_.Note(kIgnoredWeights);
  }

  void SkipWeight(std::string_view& row) const {
    const std::string_view word = TakeWord(row);
    if (!IsDigits(word) && !ParseReal(word)) input_.Fail("a weight is missing, or is no number");
  }

  // Until `NumberRows`, an arc starts at an index into `filled_`.
  void ReadRow(std::string_view row) {
    if (StartsComment(row)) return;
    ++rows_;
    if (row.empty()) return;
    const auto index = static_cast<Node>(filled_.size());
    filled_.push_back(rows_ - 1);
    for (std::uint64_t i = 0; i < leading_weights_; ++i) SkipWeight(row);
    for (auto word = TakeWord(row); !word.empty() && !StartsComment(word); word = TakeWord(row)) {
      const std::uint64_t number = ParseUnsigned(word).value_or(0);
      if (number == 0 || number > nodes_) {
        input_.Fail(Quoted(word), " is not a node number from 1 to ", nodes_);
      }
      arcs_.push_back({index, static_cast<Node>(number - 1)});
      if (has_edge_weights_) SkipWeight(row);
    }
  }

  // A blank row is a node without edges, unless the other rows already account for every node.
  void NumberRows() {
    const bool blanks_are_nodes = world_.Sum(filled_.size()) < nodes_;
    const std::uint64_t before = world_.SumBefore(blanks_are_nodes ? rows_ : filled_.size());
    for (std::size_t index = 0; index < filled_.size(); ++index) {
      filled_[index] = before + (blanks_are_nodes ? filled_[index] : index);
      if (filled_[index] >= nodes_) FailAt(header_line_, "there are more rows than nodes");
    }
    for (Edge& arc : arcs_) arc.u = static_cast<Node>(filled_[arc.u]);
  }

  void KeepEachEdgeOnce() {
    const auto hash = [](Node u, Node v) { return Random::Mix(std::uint64_t{u} << 32 | v); };
    std::uint64_t balance = 0;
    for (const auto [u, v] : arcs_) {
      if (u == v) FailAt(0, "a node lists itself");
      balance += hash(u, v) - hash(v, u);
    }
    if (world_.Sum(balance) != 0) FailAt(0, "an edge is listed more often from one of its ends");
    std::erase_if(arcs_, [](Edge arc) { return arc.u > arc.v; });
    CheckCount(header_line_, edges_, world_.Sum(arcs_.size()), "edge");
  }

  FileShare& file_;
  const World& world_;
  TextInput& input_;
  std::uint64_t header_line_ = 0;
  std::uint64_t nodes_ = 0;
  std::uint64_t edges_ = 0;
  std::uint64_t leading_weights_ = 0;
  bool has_edge_weights_ = false;
  // The rest are this rank's. `filled_` has the place of each row that is not blank.
  std::uint64_t rows_ = 0;
  std::vector<std::uint64_t> filled_;
  std::vector<Edge> arcs_;
};

}  // namespace

DistributedListing ReadMetisShare(FileShare& file) { return MetisShareReader(file).Read(); }

}  // namespace stillwood::internal::mpi

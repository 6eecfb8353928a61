#include "io/src/formats/metis.h"

#include <algorithm>
#include <utility>

#include "io/src/formats/readers.h"

namespace stillwood::internal {
namespace {

bool IsComment(std::string_view line) { return line.starts_with('%') || line.starts_with('#'); }

// An edge that is listed from one end only. A sum of hashes spares a sound file the sort.
std::optional<Edge> FindOneWayEdge(std::vector<Edge>& arcs) {
  if (Imbalance(arcs) == 0) return std::nullopt;
  std::sort(arcs.begin(), arcs.end());
  for (const Edge arc : arcs) {
    if (!std::binary_search(arcs.begin(), arcs.end(), Edge{arc.v, arc.u})) return arc;
  }
  return std::nullopt;
}

}  // namespace

MetisRows::MetisRows(TextInput& input, Findings& found)
    : MetisRows(input, found, input.NextContentLine("%#").value_or("")) {}

MetisRows::MetisRows(TextInput& input, Findings& found, std::string_view header)
    : input_(input),
      found_(found),
      graph_(input, found, TakeCount(input, header, "nodes")),
      declared_edges_(TakeCount(input, header, "edges")) {
  // FORMAT has up to three binary digits, for node sizes, node weights and edge weights.
  std::string_view words = Trim(header.substr(0, header.find_first_of("%#")));
  const auto format = words.empty() ? 0 : ParseUnsigned(TakeWord(words));
  const auto weights = words.empty() ? 1 : ParseUnsigned(TakeWord(words));
  if (!format || !weights || *format > 111 || *format / 10 % 10 > 1 || *format % 10 > 1 ||
      *weights > kNoNode || !words.empty())
    input.Fail("expected a format such as 011 after the counts, found ", Quoted(header));
  leading_weights_ = *format / 100 + *format / 10 % 10 * std::max<std::uint64_t>(*weights, 1);
  has_edge_weights_ = *format % 10 == 1;
  if (leading_weights_ > 0) found.Note("ignored the weights of the nodes");
  if (has_edge_weights_) found.NoteWeights();
}

void MetisRows::Read(std::uint64_t first_line) {
  while (const auto line = input_.NextLine()) {
    const std::string_view row = TrimFront(*line);
    if (input_.line() < first_line || IsComment(row)) continue;
    ++row_count_;
    if (!row.empty()) ReadRow(row);
  }
}

void MetisRows::ReadRow(std::string_view row) {
  const auto index = static_cast<Node>(filled_.size());
  if (index == graph_.node_count()) FailOnExtraRow(input_.line());
  filled_.push_back({row_count_ - 1, input_.line()});
  const auto take_weight = [&] {
    const std::string_view weight = TakeWord(row);
    if (!IsDigits(weight) && !ParseReal(weight))
      input_.Fail("a weight that the header announces is missing, or is not a number");
    return weight;
  };
  for (std::uint64_t i = 0; i < leading_weights_; ++i) take_weight();
  for (auto word = TakeWord(row); !word.empty() && !IsComment(word); word = TakeWord(row)) {
    const Node v = graph_.ParseNode(word);
    graph_.AddEdge(index, v, has_edge_weights_ ? take_weight() : "");
  }
}

// A blank row is a node without edges, unless the other rows already account for every node.
void MetisRows::NumberRows(RowCounts before, RowCounts in_file) {
  const bool blanks_are_nodes = in_file.filled < graph_.node_count();
  for (std::size_t index = 0; index < filled_.size(); ++index) {
    auto& [place, line] = filled_[index];
    place = blanks_are_nodes ? before.all + place : before.filled + index;
    if (place >= graph_.node_count()) FailOnExtraRow(line);
  }
  for (Edge& arc : graph_.edges())
    arc.u = static_cast<Node>(filled_[arc.u].place) + graph_.first_number();
}

void MetisRows::CheckBothEndsAgree() {
  const auto edge = FindOneWayEdge(graph_.edges());
  if (!edge) return;
  const auto row = std::ranges::find(filled_, edge->u - graph_.first_number(), &FilledRow::place);
  FailAt(row->line, "node ", edge->u, " lists ", edge->v, ", but node ", edge->v, " does not list ",
         edge->u);
}

std::pair<std::uint64_t, std::uint64_t> MetisRows::KeepEachEdgeOnce() {
  std::uint64_t edges = 0;
  std::uint64_t loops = 0;
  for (const auto [u, v] : graph_.edges()) {
    edges += u < v ? 1 : 0;
    loops += u == v ? 1 : 0;
  }
  found_.attributes.DropMirrors(graph_.edges());
  return {edges, loops};
}

void MetisRows::CheckCounts(std::uint64_t rows, std::uint64_t edges, std::uint64_t loops) const {
  // The format forbids self-loops, and those who write them anyway count them in several ways.
  if (declared_edges_ < edges || declared_edges_ > edges + loops) {
    CheckCount(graph_.header_line(), declared_edges_, edges, "edge");
  }
  if (rows < graph_.node_count()) {
    found_.Note("the file ends after ", rows, " of ", graph_.node_count(),
                " rows; assumed that the remaining nodes have no edges");
  }
}

void MetisRows::CheckNotCutShort() const {
  if (row_count_ < graph_.node_count() && graph_.edges().size() / 2 != declared_edges_) {
    CheckCount(graph_.header_line(), graph_.node_count(), row_count_, "node");
  }
}

// In a short file the count must bear it out; in a longer one, many rows that name each other.
bool MetisRows::AreConvincing() {
  constexpr std::size_t kConvincingArcs = 16;
  NumberRows({}, {});
  std::vector<Edge>& arcs = graph_.edges();
  if (graph_.first_number() == 0 ||
      std::ranges::any_of(arcs, [](Edge arc) { return arc.u == arc.v; }))
    return false;
  const bool count_fits = arcs.size() == 2 * declared_edges_;
  std::erase_if(arcs, [this](Edge arc) { return arc.v > row_count_; });
  return arcs.size() >= (count_fits ? 1 : kConvincingArcs) && !FindOneWayEdge(arcs);
}

void MetisRows::FailOnExtraRow(std::uint64_t line) const {
  FailAt(line, "more rows than the ", Counted(graph_.node_count(), "node"),
         " that the header declares (a blank line is a node without edges)");
}

Listing ReadMetis(TextInput& input, Findings& found) {
  MetisRows rows(input, found);
  rows.Read();
  rows.CheckNotCutShort();
  rows.NumberRows({}, rows.counts());
  rows.CheckBothEndsAgree();
  const auto [edges, loops] = rows.KeepEachEdgeOnce();
  rows.CheckCounts(rows.counts().all, edges, loops);
  Listing listing = std::move(rows.graph()).Finish();
  found.NoteUnendedLastLine(input);
  return listing;
}

bool LooksLikeMetis(TextInput start) try {
  Findings unused;
  MetisRows rows(start, unused);
  rows.Read();
  return rows.AreConvincing();
} catch (const ReadError&) {
  return false;
}

}  // namespace stillwood::internal

#include "io/src/formats/metis.h"

#include <algorithm>
#include <utility>

#include "io/src/formats/readers.h"

namespace stillwood::internal {
namespace {

using RowShape = MetisRows::RowShape;

bool IsComment(std::string_view line) { return line.starts_with('%') || line.starts_with('#'); }

// FORMAT has up to three binary digits, for node sizes, node weights and edge weights.
std::optional<RowShape> ParseRowShape(std::string_view words) {
  words = words.substr(0, words.find_first_of("%#"));
  const std::string_view format_word = TakeWord(words);
  const std::string_view weights_word = TakeWord(words);
  const auto format = format_word.empty() ? 0 : ParseUnsigned(format_word);
  const auto weights = weights_word.empty() ? 1 : ParseUnsigned(weights_word);
  if (!format || !weights || *format > 111 || *format / 10 % 10 > 1 || *format % 10 > 1 ||
      *weights > kNoNode || !TakeWord(words).empty()) {
    return std::nullopt;
  }
  return RowShape{*format / 100 + *format / 10 % 10 * std::max<std::uint64_t>(*weights, 1),
                  *format % 10 == 1};
}

// Returns false if a weight is missing or is no number.
template <class Visit>
bool ForEachNeighbor(std::string_view row, RowShape shape, Visit visit) {
  std::string_view weight;
  const auto take_weight = [&] { return IsDigits(weight = TakeWord(row)) || ParseReal(weight); };
  for (std::uint64_t i = 0; i < shape.leading_weights; ++i) {
    if (!take_weight()) return false;
  }
  for (auto word = TakeWord(row); !word.empty() && !IsComment(word); word = TakeWord(row)) {
    if (shape.edge_weights && !take_weight()) return false;
    visit(word, shape.edge_weights ? weight : "");
  }
  return true;
}

// An edge that is listed from one end only. A sum of hashes spares a sound file the sort.
std::optional<Edge> FindOneWayEdge(std::vector<Edge>& arcs) {
  if (Imbalance(arcs) == 0) return std::nullopt;
  std::sort(arcs.begin(), arcs.end());
  for (const Edge arc : arcs) {
    if (!std::binary_search(arcs.begin(), arcs.end(), Edge{arc.v, arc.u})) return arc;
  }
  return std::nullopt;
}

RowShape ReadRowShape(TextInput& input, std::string_view header) {
  const auto shape = ParseRowShape(header);
  if (!shape) input.Fail("expected a format such as 011 after the counts, found ", Quoted(header));
  return *shape;
}

}  // namespace

MetisRows::MetisRows(TextInput& input, Findings& found)
    : MetisRows(input, found, input.NextContentLine("%#").value_or("")) {}

MetisRows::MetisRows(TextInput& input, Findings& found, std::string_view header)
    : input_(input),
      found_(found),
      graph_(input, found, TakeCount(input, header, "nodes")),
      declared_edges_(TakeCount(input, header, "edges")),
      shape_(ReadRowShape(input, header)) {
  if (shape_.leading_weights > 0) found.Note("ignored the weights of the nodes");
  if (shape_.edge_weights) found.NoteWeights();
}

void MetisRows::Read(std::uint64_t first_line) {
  while (const auto line = input_.NextLine()) {
    const std::string_view row = TrimFront(*line);
    if (input_.line() < first_line || IsComment(row)) continue;
    ++row_count_;
    if (row.empty()) continue;
    const auto index = static_cast<Node>(filled_.size());
    if (index == graph_.node_count()) FailOnExtraRow(input_.line());
    filled_.push_back({row_count_ - 1, input_.line()});
    const auto add = [&](std::string_view word, std::string_view weight) {
      graph_.AddEdge(index, graph_.ParseNode(word), weight);
    };
    if (!ForEachNeighbor(row, shape_, add)) {
      input_.Fail("a weight that the header announces is missing, or is not a number");
    }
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

bool LooksLikeMetis(std::string_view start) {
  std::string_view header;
  while (!start.empty() && (header.empty() || IsComment(header))) {
    header = Trim(TakeUntil(start, '\n'));
  }
  const auto nodes = ParseUnsigned(TakeWord(header));
  const auto declared_edges = ParseUnsigned(TakeWord(header));
  const auto shape = ParseRowShape(header);
  if (!nodes || !declared_edges || !shape || *nodes >= kNoNode) return false;

  std::vector<Edge> edges;
  Node rows = 0;
  bool fits = true;
  while (fits && !start.empty()) {
    const std::string_view row = TrimFront(TakeUntil(start, '\n'));
    if (IsComment(row)) continue;
    ++rows;
    const auto add = [&](std::string_view word, std::string_view /*weight*/) {
      const std::uint64_t v = ParseUnsigned(word).value_or(0);
      fits = fits && v >= 1 && v <= *nodes && v != rows && rows <= *nodes;
      edges.push_back({rows, static_cast<Node>(v)});
    };
    if (!row.empty() && !ForEachNeighbor(row, *shape, add)) return false;
  }
  // In a short file the count must bear it out; in a longer one, many rows that name each other.
  constexpr std::size_t kConvincingEdges = 16;
  const bool count_fits = !edges.empty() && edges.size() == 2 * *declared_edges;
  std::erase_if(edges, [rows](Edge edge) { return edge.v > rows; });
  return fits && !edges.empty() && (count_fits || edges.size() >= kConvincingEdges) &&
         !FindOneWayEdge(edges);
}

}  // namespace stillwood::internal

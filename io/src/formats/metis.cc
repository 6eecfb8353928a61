// METIS: "NODES EDGES [FORMAT [WEIGHTS]]", then a row of neighbours for each node.
#include <algorithm>
#include <utility>

#include "io/src/formats/readers.h"
#include "io/src/graphs/numbered_graph.h"
#include "stillwood/random.h"

namespace stillwood::internal {
namespace {

bool IsComment(std::string_view line) { return line.starts_with('%') || line.starts_with('#'); }

// What a row holds besides neighbours.
struct RowShape {
  std::uint64_t leading_weights = 0;
  bool edge_weights = false;
};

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
  const auto take_weight = [&row] {
    const std::string_view word = TakeWord(row);
    return IsDigits(word) || ParseReal(word);
  };
  for (std::uint64_t i = 0; i < shape.leading_weights; ++i) {
    if (!take_weight()) return false;
  }
  for (auto word = TakeWord(row); !word.empty() && !IsComment(word); word = TakeWord(row)) {
    visit(word);
    if (shape.edge_weights && !take_weight()) return false;
  }
  return true;
}

// An edge that is listed from one end only. A sum of hashes spares a sound file the sort.
std::optional<Edge> FindOneWayEdge(std::vector<Edge>& edges) {
  const auto hash = [](Node u, Node v) { return Random::Mix(std::uint64_t{u} << 32 | v); };
  std::uint64_t balance = 0;
  for (const auto [u, v] : edges) balance += hash(u, v) - hash(v, u);
  if (balance == 0) return std::nullopt;
  std::sort(edges.begin(), edges.end());
  for (const Edge edge : edges) {
    if (!std::binary_search(edges.begin(), edges.end(), Edge{edge.v, edge.u})) return edge;
  }
  return std::nullopt;
}

class MetisBody {
 public:
  MetisBody(TextInput& input, std::uint64_t nodes) : input_(input), graph_(input, nodes) {}

  Listing Read(RowShape shape, std::uint64_t declared_edges) && {
    ReadRows(shape);
    std::vector<Edge>& edges = graph_.edges();
    const bool lacks_rows = row_count_ < graph_.node_count();
    if (lacks_rows && edges.size() / 2 != declared_edges) {
      CheckCount(graph_.header_line(), graph_.node_count(), row_count_, "node");
    }
    NumberRows();
    CheckBothEndsAgree();
    const std::size_t loops = std::erase_if(edges, [](Edge edge) { return edge.u == edge.v; });
    std::erase_if(edges, [](Edge edge) { return edge.u > edge.v; });
    // The format forbids self-loops, and those who write them anyway count them in several ways.
    if (declared_edges < edges.size() || declared_edges > edges.size() + loops) {
      CheckCount(graph_.header_line(), declared_edges, edges.size(), "edge");
    }
    if (loops > 0) input_.Note("dropped ", Counted(loops, "self-loop"));
    if (lacks_rows) {
      input_.Note("the file ends after ", row_count_, " of ", graph_.node_count(),
                  " rows; assumed that the remaining nodes have no edges");
    }
    return std::move(graph_).Finish();
  }

 private:
  struct FilledRow {
    std::uint64_t place;
    std::uint64_t line;
  };

  // Until `NumberRows`, an edge starts at an index into `filled_`.
  void ReadRows(RowShape shape) {
    while (const auto line = input_.NextLine()) {
      const std::string_view row = TrimFront(*line);
      if (IsComment(row)) continue;
      ++row_count_;
      if (row.empty()) continue;
      const auto index = static_cast<Node>(filled_.size());
      if (index == graph_.node_count()) FailOnExtraRow(input_.line());
      filled_.push_back({row_count_ - 1, input_.line()});
      const auto add = [&](std::string_view word) {
        graph_.AddEdge(index, graph_.ParseNode(word));
      };
      if (!ForEachNeighbor(row, shape, add)) {
        input_.Fail("a weight that the header announces is missing, or is not a number");
      }
    }
  }

  // A blank row is a node without edges, unless the other rows already account for every node.
  void NumberRows() {
    const bool blanks_are_nodes = filled_.size() < graph_.node_count();
    for (std::size_t index = 0; index < filled_.size(); ++index) {
      if (!blanks_are_nodes) filled_[index].place = index;
      if (filled_[index].place >= graph_.node_count()) FailOnExtraRow(filled_[index].line);
    }
    for (Edge& edge : graph_.edges()) {
      edge.u = static_cast<Node>(filled_[edge.u].place) + graph_.first_number();
    }
  }

  void CheckBothEndsAgree() {
    const auto edge = FindOneWayEdge(graph_.edges());
    if (!edge) return;
    const auto row = std::ranges::find(filled_, edge->u - graph_.first_number(), &FilledRow::place);
    FailAt(row->line, "node ", edge->u, " lists ", edge->v, ", but node ", edge->v,
           " does not list ", edge->u);
  }

  [[noreturn]] void FailOnExtraRow(std::uint64_t line) const {
    FailAt(line, "more rows than the ", Counted(graph_.node_count(), "node"),
           " that the header declares (a blank line is a node without edges)");
  }

  TextInput& input_;
  NumberedGraph graph_;
  std::vector<FilledRow> filled_;
  std::uint64_t row_count_ = 0;
};

}  // namespace

Listing ReadMetis(TextInput& input) {
  std::string_view header = input.NextContentLine("%#").value_or("");
  const std::uint64_t nodes = TakeCount(input, header, "nodes");
  const std::uint64_t edges = TakeCount(input, header, "edges");
  const auto shape = ParseRowShape(header);
  if (!shape) input.Fail("expected a format such as 011 after the counts, found ", Quoted(header));
  if (shape->leading_weights > 0 || shape->edge_weights) input.Note(kIgnoredWeights);
  Listing listing = MetisBody(input, nodes).Read(*shape, edges);
  input.NoteUnendedLastLine();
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
    const auto add = [&](std::string_view word) {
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

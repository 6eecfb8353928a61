// Pajek: "*Vertices N", then sections of edges as pairs, as lists of neighbours or as a matrix.
#include <utility>

#include "io/src/formats/readers.h"
#include "io/src/graphs/numbered_graph.h"

namespace stillwood::internal {
namespace {

class PajekReader {
 public:
  PajekReader(TextInput& input, Findings& found) : input_(input), found_(found) {}

  Listing Read() && {
    Advance();
    if (Keyword() == "*network") Advance();
    if (Keyword() != "*vertices") {
      input_.Fail("expected '*Vertices N', found ", Quoted(line_.value_or("")));
    }
    TakeWord(*line_);
    NumberedGraph graph(input_, found_, TakeCount(input_, *line_, "nodes"));
    first_mode_ = ParseUnsigned(TakeWord(*line_)).value_or(0);
    if (first_mode_ > graph.node_count())
      input_.Fail("the first mode has more nodes than the whole");
    while (AdvanceInSection()) ReadPlace(graph);
    if (!line_) input_.Fail("the file ends without *Edges or *Arcs; is it cut short?");

    while (line_) ReadSection(graph);
    found_.NoteUnendedLastLine(input_);
    const Node first = graph.first_number();
    Listing listing = std::move(graph).Finish();
    std::vector<std::string> labels(labels_.empty() ? 0 : listing.names.size());
    for (auto& [number, label] : labels_) labels[number - first] = std::move(label);
    listing.names = Labelled(std::move(listing.names), std::move(labels));
    return listing;
  }

 private:
  // After its number, a vertex may have a label, and then x, y and z.
  void ReadPlace(NumberedGraph& graph) {
    const Node number = graph.ParseNode(TakeWord(*line_));
    std::string_view rest = TrimFront(*line_);
    const bool is_quoted = rest.starts_with('"');
    if (is_quoted) rest.remove_prefix(1);
    labels_.emplace_back(number, is_quoted ? TakeUntil(rest, '"') : TakeWord(rest));
    graph.TakePlace(number, rest, Ordinate::kDownwards);
  }

  void ReadSection(NumberedGraph& graph) {
    const std::string keyword = Keyword();
    const std::size_t edges_before = graph.edges().size();
    if (keyword == "*edges" || keyword == "*arcs") {
      ReadPairs(graph);
    } else if (keyword == "*edgeslist" || keyword == "*arcslist") {
      ReadLists(graph);
    } else if (keyword == "*matrix") {
      ReadMatrix(graph);
    } else if (IsOneOf(keyword,
                       {"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"})) {
      // Data about the nodes, under a *Vertices line of its own.
      while (AdvanceInSection() || Keyword() == "*vertices" || Keyword() == "*end") {
      }
    } else if (keyword == "*network" || keyword == "*vertices") {
      input_.Fail("a second graph; the file must hold only one");
    } else {
      input_.Fail("the section ", Quoted(keyword), " is unknown");
    }
    if (!keyword.starts_with("*edges") && graph.edges().size() > edges_before) graph.MarkDirected();
  }

  void ReadPairs(NumberedGraph& graph) {
    while (AdvanceInSection()) {
      // An edge may start with the number of its relation, as in "2: 5 7".
      if (std::string_view rest = *line_; TakeWord(rest).ends_with(':')) line_ = rest;
      graph.TakeEdge(*line_);
    }
  }

  void ReadLists(NumberedGraph& graph) {
    while (AdvanceInSection()) {
      const Node u = graph.ParseNode(TakeWord(*line_));
      for (auto word = TakeWord(*line_); !word.empty(); word = TakeWord(*line_)) {
        // A minus sign gives the edge a weight of -1.
        const bool is_negative = word[0] == '-';
        graph.AddEdge(u, graph.ParseNode(word.substr(is_negative ? 1 : 0)),
                      is_negative ? "-1" : "1");
      }
    }
  }

  // In a two-mode network the rows are the nodes of the first mode, and the columns the rest.
  void ReadMatrix(NumberedGraph& graph) {
    const std::uint64_t header_line = input_.line();
    const std::uint64_t columns = graph.node_count() - first_mode_;
    const std::uint64_t size = (first_mode_ == 0 ? columns : first_mode_) * columns;
    // Parsing the numbers as the file would write them holds it to one way of counting.
    const auto node = [&](std::uint64_t index) {
      return graph.ParseNode(std::to_string(index + graph.first_number()));
    };
    std::uint64_t count = 0;
    while (AdvanceInSection()) {
      for (auto word = TakeWord(*line_); !word.empty(); word = TakeWord(*line_), ++count) {
        const auto value = ParseReal(word);
        if (!value) input_.Fail("expected a number, found ", Quoted(word));
        if (*value == 0 || count >= size) continue;
        graph.AddEdge(node(count / columns), node(first_mode_ + count % columns), word);
      }
    }
    CheckCount(header_line, size, count, "value");
  }

  void Advance() { line_ = input_.NextContentLine("%#"); }

  bool AdvanceInSection() {
    Advance();
    return line_ && !line_->starts_with('*');
  }

  std::string Keyword() const {
    std::string_view line = line_.value_or("");
    return Lowercase(TakeWord(line));
  }

  TextInput& input_;
  Findings& found_;
  std::optional<std::string_view> line_;
  std::vector<std::pair<Node, std::string>> labels_;
  std::uint64_t first_mode_ = 0;
};

}  // namespace

Listing ReadPajek(TextInput& input, Findings& found) { return PajekReader(input, found).Read(); }

}  // namespace stillwood::internal

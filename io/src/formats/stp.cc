// STP, of SteinLib and PACE 2018: sections up to END, of which "Graph" has the counts and the
// edges.
#include <utility>

#include "io/src/formats/readers.h"
#include "io/src/graphs/numbered_graph.h"
#include "io/src/text/coordinates.h"

namespace stillwood::internal {
namespace {

class StpReader {
 public:
  StpReader(TextInput& input, Findings& found) : input_(input), found_(found) {}

  Listing Read() && {
    while (auto line = input_.NextContentLine("#")) {
      const std::string keyword = Lowercase(TakeWord(*line));
      if (keyword == "section") {
        ReadSection(Lowercase(Trim(*line)));
      } else if (keyword != "33d32945" && keyword != "eof") {
        input_.Fail("expected SECTION, found ", Quoted(keyword));
      }
    }
    if (!graph_) input_.Fail("the file ends without a SECTION Graph");
    if (has_terminals_) found_.Note("ignored the terminals: the tree spans all nodes");
    return std::move(*graph_).Finish();
  }

 private:
  void ReadSection(const std::string& section) {
    if (section == "graph" && graph_) input_.Fail("a second graph; the file must hold only one");
    has_terminals_ = has_terminals_ || section == "terminals";
    while (auto line = input_.NextContentLine("#")) {
      const std::string keyword = Lowercase(TakeWord(*line));
      if (keyword == "end") {
        if (section == "graph" && graph_)
          CheckCount(graph_->header_line(), declared_edges_, graph_->edges().size(), "edge");
        return;
      }
      if (section == "graph") ReadGraphLine(keyword, *line);
      if (section == "coordinates" && graph_ && keyword.starts_with("dd")) ReadPlace(*line);
    }
    input_.Fail("the file is cut short: the section ", Quoted(section), " has no END");
  }

  void ReadGraphLine(std::string_view keyword, std::string_view rest) {
    if (keyword == "nodes" && !graph_) {
      graph_.emplace(input_, found_, TakeCount(input_, rest, "nodes"));
    } else if (keyword == "edges" || keyword == "arcs") {
      declared_edges_ += TakeCount(input_, rest, "edges");
    } else if ((keyword == "e" || keyword == "a") && graph_) {
      graph_->TakeEdge(rest);
      if (keyword == "a") graph_->MarkDirected();
    } else if (keyword.size() > 1 && IsLetter(keyword[0]) && graph_ && keyword != "nodes") {
      // Such as HopLimit. An edge that was passed over would be missing from the count.
      found_.Note("ignored ", Quoted(keyword), " on line ", input_.line());
    } else {
      input_.Fail("expected 'Nodes N', 'Edges M' and then 'E U V', found ", Quoted(keyword));
    }
  }

  void ReadPlace(std::string_view rest) {
    const Node number = graph_->ParseNode(TakeWord(rest));
    Coordinates coordinates;
    for (const std::string_view axis : {"x", "y", "z"}) coordinates.Set(axis, TakeWord(rest));
    graph_->Place(number, coordinates.InSpace());
  }

  TextInput& input_;
  Findings& found_;
  std::optional<NumberedGraph> graph_;
  std::uint64_t declared_edges_ = 0;
  bool has_terminals_ = false;
};

}  // namespace

Listing ReadStp(TextInput& input, Findings& found) { return StpReader(input, found).Read(); }

}  // namespace stillwood::internal

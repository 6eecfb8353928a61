// STP, of SteinLib and PACE 2018: sections up to END, of which "Graph" has the counts and the
// edges.
#include <utility>

#include "io/src/formats/readers.h"
#include "io/src/graphs/numbered_graph.h"

namespace stillwood::internal {
namespace {

// Gives `read` each line up to END, as its keyword and the rest.
void ReadStpSection(TextInput& input, std::string_view section, auto read) {
  while (auto line = input.NextContentLine("#")) {
    const std::string keyword = Lowercase(TakeWord(*line));
    if (keyword == "end") return;
    read(keyword, *line);
  }
  input.Fail("the file is cut short: the section ", Quoted(section), " has no END");
}

void ReadStpGraph(TextInput& input, Findings& found, std::optional<NumberedGraph>& graph) {
  if (graph) input.Fail("a second graph; the file must hold only one");
  std::uint64_t declared = 0;
  ReadStpSection(input, "graph", [&](std::string_view keyword, std::string_view rest) {
    if (keyword == "nodes" && !graph) {
      graph.emplace(input, found, TakeCount(input, rest, "nodes"));
    } else if (keyword == "edges" || keyword == "arcs") {
      declared += TakeCount(input, rest, "edges");
    } else if ((keyword == "e" || keyword == "a") && graph) {
      graph->TakeEdge(rest);
      if (keyword == "a") graph->MarkDirected();
    } else if (keyword.size() > 1 && IsLetter(keyword[0]) && graph && keyword != "nodes") {
      // Such as HopLimit. An edge that was passed over would be missing from the count.
      found.Note("ignored ", Quoted(keyword), " on line ", input.line());
    } else {
      input.Fail("expected 'Nodes N', 'Edges M' and then 'E U V', found ", Quoted(keyword));
    }
  });
  if (graph) CheckCount(graph->header_line(), declared, graph->edges().size(), "edge");
}

}  // namespace

Listing ReadStp(TextInput& input, Findings& found) {
  std::optional<NumberedGraph> graph;
  while (auto line = input.NextContentLine("#")) {
    const std::string first = Lowercase(TakeWord(*line));
    if (first == "33d32945" || first == "eof") continue;
    if (first != "section") input.Fail("expected SECTION, found ", Quoted(first));
    const std::string section = Lowercase(Trim(*line));
    if (section == "terminals") found.Note("ignored the terminals: the tree spans all nodes");
    if (section == "graph") {
      ReadStpGraph(input, found, graph);
      continue;
    }
    ReadStpSection(input, section, [&](std::string_view keyword, std::string_view rest) {
      if (section != "coordinates" || !graph || !keyword.starts_with("dd")) return;
      const Node number = graph->ParseNode(TakeWord(rest));
      graph->TakePlace(number, rest, Ordinate::kUpwards);
    });
  }
  if (!graph) input.Fail("the file ends without a SECTION Graph");
  return std::move(*graph).Finish();
}

}  // namespace stillwood::internal

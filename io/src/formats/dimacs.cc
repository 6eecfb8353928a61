// DIMACS and PACE: "p KIND NODES EDGES", then "e U V", "a U V WEIGHT" or plain "U V".
#include <utility>

#include "io/src/formats/readers.h"
#include "io/src/graphs/numbered_graph.h"

namespace stillwood::internal {

Listing ReadDimacs(TextInput& input, Findings& found) {
  constexpr std::string_view kComments = "cC%#";
  const std::string_view header_line = input.NextContentLine(kComments).value_or("");
  std::string_view header = header_line;
  if (!IsOneOf(TakeWord(header), {"p", "P"})) {
    input.Fail("expected a line such as 'p edge NODES EDGES', found ", Quoted(header_line));
  }
  if (std::string_view rest = header; !IsDigits(TakeWord(rest))) {
    const std::string kind = Lowercase(TakeWord(header));
    if (IsOneOf(kind, {"cnf", "wcnf", "sat", "hs", "aux"})) {
      input.Fail("a problem of kind ", Quoted(kind), " is not a graph");
    }
  }
  NumberedGraph graph(input, found, TakeCount(input, header, "nodes"));
  const std::uint64_t declared = TakeCount(input, header, "edges");

  while (auto line = input.NextContentLine(kComments)) {
    if (!IsDigit(line->front())) {
      const std::string tag = Lowercase(TakeWord(*line));
      // These describe nodes, or how the instance was made.
      if (IsOneOf(tag, {"n", "v", "d", "x"})) continue;
      if (tag != "e" && tag != "a") input.Fail("expected an edge, found ", Quoted(tag));
      if (tag == "a") graph.MarkDirected();
    }
    graph.TakeEdge(*line);
  }

  const std::size_t listed = graph.edges().size();
  if (listed > 0 && listed % 2 == 0 && listed / 2 == declared) {
    found.Note("the header declares ", Counted(declared, "edge"), " but the file has ", listed,
               "; assumed that each is listed in both directions");
  } else {
    CheckCount(graph.header_line(), declared, listed, "edge");
  }
  found.NoteUnendedLastLine(input);
  return std::move(graph).Finish();
}

}  // namespace stillwood::internal

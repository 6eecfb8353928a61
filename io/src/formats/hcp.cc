// TSPLIB's Hamiltonian cycle problems: "KEY : VALUE" lines, then edges up to a closing -1.
#include <algorithm>
#include <utility>

#include "io/src/formats/readers.h"
#include "io/src/graphs/numbered_graph.h"

namespace stillwood::internal {
namespace {

constexpr std::string_view kHcpComments = "%#";

// Reads numbers wherever the lines break. An edge list pairs them up; an adjacency list gives a
// node and then its neighbours, up to a -1 of their own.
void ReadSection(TextInput& input, bool adjacency, NumberedGraph& graph) {
  Node from = kNoNode;
  while (auto line = input.NextContentLine(kHcpComments)) {
    for (auto word = TakeWord(*line); !word.empty(); word = TakeWord(*line)) {
      if (from == kNoNode) {
        if (word == "-1" || Lowercase(word) == "eof") return;
        from = graph.ParseNode(word);
      } else if (adjacency && word == "-1") {
        from = kNoNode;
      } else {
        graph.AddEdge(from, graph.ParseNode(word));
        if (!adjacency) from = kNoNode;
      }
    }
    if (!adjacency && from != kNoNode) input.Fail("an edge lacks its second node");
  }
  input.Fail("the file is cut short: the edges do not end with -1");
}

void ReadAfterEdges(TextInput& input) {
  while (const auto line = input.NextContentLine(kHcpComments)) {
    const std::string lower = Lowercase(*line);
    if (lower.starts_with("fixed_edges")) {
      NumberedGraph ignored(input, input.limits().nodes);
      ReadSection(input, /*adjacency=*/false, ignored);
      input.Note("the fixed edges are not forced into the tree");
    } else if (lower != "eof" && lower != "-1") {
      input.Fail("found ", Quoted(*line), " after the end of the edges");
    }
  }
}

}  // namespace

Listing ReadHcp(TextInput& input) {
  std::optional<NumberedGraph> graph;
  bool adjacency = false;
  while (const auto line = input.NextContentLine(kHcpComments)) {
    std::string lower = Lowercase(*line);
    std::ranges::replace(lower, ':', ' ');
    std::string_view value = lower;
    const std::string_view key = TakeWord(value);
    value = Trim(value);
    if (key == "type" && !value.starts_with("hcp")) {
      input.Fail("of TSPLIB's types only HCP lists a graph, and this is ", Quoted(*line));
    } else if (key == "dimension") {
      graph.emplace(input, TakeCount(input, value, "nodes"));
    } else if (key == "edge_data_format") {
      adjacency = value == "adj_list";
      if (!adjacency && value != "edge_list") input.Fail("expected EDGE_LIST or ADJ_LIST");
    } else if (key == "edge_data_section") {
      if (!graph) input.Fail("DIMENSION must come before the edges");
      ReadSection(input, adjacency, *graph);
      ReadAfterEdges(input);
      return std::move(*graph).Finish();
    }
  }
  input.Fail("the file ends without an EDGE_DATA_SECTION");
}

}  // namespace stillwood::internal

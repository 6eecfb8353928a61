#include "io/src/graphs/numbered_graph.h"

#include <numeric>
#include <utility>

namespace stillwood::internal {

std::uint64_t TakeCount(const TextInput& input, std::string_view& line, std::string_view what) {
  const std::string_view word = TakeWord(line);
  if (const auto count = ParseUnsigned(word)) return *count;
  if (IsDigits(word)) input.Fail("the number of ", what, ", ", Quoted(word), ", is too large");
  input.Fail("expected the number of ", what, ", found ", word.empty() ? "nothing" : Quoted(word));
}

void CheckCount(std::uint64_t header_line, std::uint64_t declared, std::uint64_t found,
                std::string_view noun) {
  if (found == declared) return;
  FailAt(header_line, "the header declares ", Counted(declared, noun), " but the file has ", found,
         found < declared ? "; is it cut short?" : "");
}

void CheckDeclaredNodes(const Limits& limits, std::uint64_t header_line, std::uint64_t nodes,
                        std::uint64_t edges, std::string_view remedy) {
  if (nodes > limits.nodes) {
    FailPastLimit(header_line, limits.nodes, Concat("nodes: the header declares ", nodes, remedy));
  }
  if (nodes > 2 * edges + limits.unlisted_nodes) {
    FailPastLimit(header_line, limits.unlisted_nodes,
                  Concat("nodes without edges: the header declares ", nodes, " nodes for ",
                         Counted(edges, "edge"), remedy));
  }
}

NumberedGraph::NumberedGraph(TextInput& input, Findings& found, std::uint64_t node_count)
    : input_(input),
      found_(found),
      node_count_(static_cast<Node>(node_count)),
      header_line_(input.line()) {
  CheckDeclaredNodes(input.limits(), header_line_, node_count, input.limits().edges);
}

Node NumberedGraph::ParseNode(std::string_view word) {
  const auto number = ParseUnsigned(word);
  if (!number || *number > node_count_) {
    if (word.empty()) input_.Fail("a node number is missing; is the line cut short?");
    input_.Fail("expected a node number from 1 to ", node_count_, ", found ", Quoted(word));
  }
  if (*number == 0 || *number == node_count_) {
    (*number == 0 ? zero_line_ : highest_line_) = input_.line();
    if (node_count_ == 0) input_.Fail("found a node, but the header declares none");
    if (zero_line_ != 0 && highest_line_ != 0) {
      input_.Fail("the header declares ", Counted(node_count_, "node"),
                  ", so there cannot be both ", "a node 0 (line ", zero_line_, ") and a node ",
                  node_count_, " (line ", highest_line_, ")");
    }
  }
  return static_cast<Node>(*number);
}

void NumberedGraph::AddEdge(Node u, Node v, std::string_view weight) {
  CheckLimit(input_.line(), edges_.size() + 1, input_.limits().edges, "edges");
  edges_.push_back({u, v});
  has_weights_ = has_weights_ || (!weight.empty() && weight != "1");
  found_.attributes.AddWeight(weight, input_.line());
}

void NumberedGraph::TakeEdge(std::string_view line) {
  const Node u = ParseNode(TakeWord(line));
  const Node v = ParseNode(TakeWord(line));
  // Any other word is a comment, or how to draw the edge.
  const std::string_view word = TakeWord(line);
  const bool has_weight = !word.empty() && (IsDigits(word) || ParseReal(word) ||
                                            IsListed(Lowercase(word), "inf -inf nan"));
  AddEdge(u, v, has_weight ? word : "");
  has_weights_ = has_weights_ || has_weight;
}

void NumberedGraph::Place(Node number, const Position& position) {
  if (IsSomewhere(position)) places_.emplace_back(number, position);
}

void NumberedGraph::TakePlace(Node number, std::string_view line, Ordinate ordinate) {
  Coordinates coordinates;
  for (const std::string_view axis : {"x", "y", "z"}) {
    if (const std::string_view word = TakeWord(line); ParseReal(word))
      coordinates.Set(axis, word, ordinate);
  }
  Place(number, coordinates.InSpace());
}

Listing NumberedGraph::Finish(std::string_view detail) && {
  if (is_directed_) found_.NoteDirections();
  if (has_weights_) found_.NoteWeights(detail);
  CheckDeclaredNodes(input_.limits(), header_line_, node_count_, edges_.size());
  const Node first = first_number();
  if (first == 0) {
    found_.Note("line ", zero_line_, " has a node 0, so the nodes were taken to be 0 to ",
                node_count_ - 1);
  }
  for (Edge& edge : edges_) edge = {edge.u - first, edge.v - first};
  std::vector<Position> positions(places_.empty() ? 0 : node_count_, kNowhere);
  for (const auto& [number, position] : places_) positions[number - first] = position;
  return {ConsecutiveNames(first, node_count_), std::move(edges_), std::move(positions)};
}

NodeNames ConsecutiveNames(Node first, Node count) {
  std::vector<std::uint64_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), first);
  return NodeNames(std::move(numbers));
}

}  // namespace stillwood::internal

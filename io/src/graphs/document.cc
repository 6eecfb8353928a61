#include "io/src/graphs/document.h"

#include <algorithm>
#include <utility>

#include "io/src/graphs/named_graph.h"

namespace stillwood::internal {
namespace {

[[noreturn]] void FailOnUndeclared(const Document& document, const std::string& name) {
  const auto edge = std::ranges::find_if(document.edges, [&](const auto& entry) {
    return entry.source == name || entry.target == name;
  });
  FailAt(edge->line, "an edge names the node ", Quoted(name), ", which is not declared");
}

}  // namespace

bool Document::IsOfUse(std::string_view name, const Attributes& attributes) {
  return IsListed(name, "parent mark label weight") || Coordinates::Knows(name) ||
         attributes.Wants(name);
}

void Document::Set(NodeEntry& node, std::string_view name, std::string_view value,
                   const Attributes& attributes) {
  if (name == "parent") node.parent = value;
  if (name == "mark") node.mark = Trim(value);
  if (name == "label" && !value.empty()) node.label = value;
  node.coordinates.Set(name, value);
  if (attributes.Wants(name)) node.attributes[std::string(name)] = value;
}

void Document::Set(EdgeEntry& edge, std::string_view name, std::string_view value,
                   const Attributes& attributes) {
  weighted = weighted || (name == kWeight && !value.empty());
  if (!value.empty() && attributes.Wants(name)) edge.attributes[std::string(name)] = value;
}

Listing ListDocument(const Document& document, const Limits& limits, Findings& found) {
  NamedGraph graph(limits, found);
  for (const auto& node : document.nodes) {
    graph.AddNode(node.name, node.line);
    found.attributes.AddNode(node.attributes, node.line);
  }
  for (const auto& edge : document.edges) {
    graph.AddEdge(edge.source, edge.target, edge.line);
    found.attributes.AddEdge(edge.attributes, edge.line);
  }
  std::vector<Node> declared;
  Listing listing = std::move(graph).Finish(&declared);

  std::vector<bool> is_declared(listing.names.size());
  std::vector<Coordinates> coordinates(listing.names.size());
  std::vector<std::string> labels(listing.names.size());
  for (std::size_t index = 0; index < declared.size(); ++index) {
    const auto& node = document.nodes[index];
    if (is_declared[declared[index]]) {
      FailAt(node.line, "the node ", Quoted(node.name), " is declared twice");
    }
    is_declared[declared[index]] = true;
    coordinates[declared[index]] = node.coordinates;
    labels[declared[index]] = node.label;
  }
  for (Node v = 0; document.declares_nodes && v < is_declared.size(); ++v) {
    if (!is_declared[v]) FailOnUndeclared(document, listing.names[v]);
  }
  listing.names = Labelled(std::move(listing.names), std::move(labels));
  listing.positions = ChoosePositions(coordinates);
  if (document.lists_both_ends && !document.directed && Imbalance(listing.edges) == 0)
    found.attributes.DropMirrors(listing.edges);
  found.attributes.nodes = std::move(declared);
  if (document.directed) found.NoteDirections();
  if (document.weighted) found.NoteWeights();
  return listing;
}

std::uint64_t LineCounter::LineAt(std::size_t offset) {
  // The end of the text belongs to its last line.
  offset = std::min(offset, text_.empty() ? 0 : text_.size() - 1);
  if (offset < offset_) *this = LineCounter(text_);
  line_ +=
      static_cast<std::uint64_t>(std::ranges::count(text_.substr(offset_, offset - offset_), '\n'));
  offset_ = offset;
  return line_;
}

}  // namespace stillwood::internal

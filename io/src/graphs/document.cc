#include "io/src/graphs/document.h"

#include <utility>

#include "io/src/graphs/named_graph.h"

namespace stillwood::internal {

bool Document::IsOfUse(std::string_view name) const {
  return IsListed(name, "parent mark label weight") || Coordinates::Knows(name) ||
         wanted->Wants(name);
}

void Document::Set(NodeEntry& node, std::string_view name, std::string_view value) const {
  if (name == "parent") node.parent = value;
  if (name == "mark") node.mark = Trim(value);
  if (name == "label" && !value.empty()) node.label = value;
  node.coordinates.Set(name, value);
  if (wanted->Wants(name)) node.attributes[std::string(name)] = value;
}

void Document::Set(EdgeEntry& edge, std::string_view name, std::string_view value) {
  weighted = weighted || (name == kWeight && !value.empty());
  if (!value.empty() && wanted->Wants(name)) edge.attributes[std::string(name)] = value;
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
    const Node v = declared[index];
    if (is_declared[v]) FailAt(node.line, "the node ", Quoted(node.name), " is declared twice");
    is_declared[v] = true;
    coordinates[v] = node.coordinates;
    labels[v] = node.label;
  }
  for (std::size_t index = 0; document.declares_nodes && index < listing.edges.size(); ++index) {
    const auto [u, v] = listing.edges[index];
    if (is_declared[u] && is_declared[v]) continue;
    FailAt(document.edges[index].line, "an edge names the node ",
           Quoted(listing.names[is_declared[u] ? v : u]), ", which is not declared");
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

}  // namespace stillwood::internal

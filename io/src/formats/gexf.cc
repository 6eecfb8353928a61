// Gephi's GEXF. Nested nodes are flattened, and a graph that changes over time is taken all at
// once.
#include <utility>

#include "io/src/formats/xml.h"

namespace stillwood::internal {
namespace {

class GexfParser {
 public:
  GexfParser(Xml& xml, const Limits& limits, Findings& found)
      : xml_(xml), limits_(limits), found_(found) {}

  Document Parse() && {
    const pugi::xml_node graph = xml_.OnlyChild(xml_.root(), "graph");
    is_directed_ = AttributeOf(graph, "defaultedgetype") == "directed";
    if (AttributeOf(graph, "mode") == "dynamic")
      found_.Note("ignored when nodes and edges start and end");
    for (const pugi::xml_node list : graph) {
      if (TagOf(list) != "attributes") continue;
      Declare(list, AttributeOf(list, "class") == "node" ? of_nodes_ : of_edges_);
    }
    ReadLists(graph, 1);
    // Gephi leaves out the weight where it is 1, the format's default.
    if (document_.weighted && found_.attributes.Wants(kWeight)) {
      for (auto& edge : document_.edges) edge.attributes.try_emplace(std::string(kWeight), "1");
    }
    return std::move(document_);
  }

 private:
  void Declare(pugi::xml_node attributes, XmlKeys& keys) const {
    for (const pugi::xml_node attribute : attributes) {
      const std::string title = Lowercase(AttributeOf(attribute, "title"));
      if (Document::IsOfUse(title, found_.attributes))
        keys[AttributeOf(attribute, "id")] = {title, ChildOf(attribute, "default").child_value()};
    }
  }

  // Of the graph, or of a node that holds others.
  void ReadLists(pugi::xml_node holder, std::size_t depth) {
    if (depth > limits_.nesting)
      FailPastLimit(xml_.LineOf(holder), limits_.nesting, "levels of nesting");
    for (const pugi::xml_node list : holder) {
      for (const pugi::xml_node entry : list) {
        if (TagOf(entry) == "edge") ReadEdge(entry);
        if (TagOf(entry) != "node") continue;
        ReadNode(entry);
        ReadLists(entry, depth + 1);
      }
    }
  }

  void ReadNode(pugi::xml_node node) {
    Document::NodeEntry entry = {xml_.Required(node, "id"), xml_.LineOf(node)};
    for (const auto& [name, value] : ValuesIn(ChildOf(node, "attvalues"), "for", of_nodes_))
      Document::Set(entry, name, value, found_.attributes);
    Document::Set(entry, "label", AttributeOf(node, "label"), found_.attributes);
    const pugi::xml_node position = ChildOf(node, "position");
    for (const char* axis : {"x", "y", "z"})
      entry.coordinates.Set(axis, AttributeOf(position, axis));
    document_.nodes.push_back(std::move(entry));
  }

  void ReadEdge(pugi::xml_node edge) {
    document_.edges.push_back(
        {xml_.Required(edge, "source"), xml_.Required(edge, "target"), xml_.LineOf(edge)});
    for (const auto& [name, value] : ValuesIn(ChildOf(edge, "attvalues"), "for", of_edges_))
      document_.Set(document_.edges.back(), name, value, found_.attributes);
    document_.Set(document_.edges.back(), kWeight, AttributeOf(edge, "weight"), found_.attributes);
    const std::string_view type = AttributeOf(edge, "type");
    document_.directed = document_.directed || (type.empty() ? is_directed_ : type == "directed");
  }

  Xml& xml_;
  const Limits& limits_;
  Findings& found_;
  bool is_directed_ = false;
  XmlKeys of_nodes_;
  XmlKeys of_edges_;
  Document document_;
};

}  // namespace

Document ParseGexf(Xml& xml, const Limits& limits, Findings& found) {
  return GexfParser(xml, limits, found).Parse();
}

}  // namespace stillwood::internal

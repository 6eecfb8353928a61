// GraphML. Nested graphs are flattened, and ports are ignored.
#include <utility>

#include "io/src/formats/xml.h"

namespace stillwood::internal {
namespace {

class GraphMlParser {
 public:
  GraphMlParser(Xml& xml, const Limits& limits, const Attributes& attributes)
      : xml_(xml), limits_(limits), attributes_(attributes) {}

  Document Parse() && {
    for (const pugi::xml_node child : xml_.root()) {
      if (TagOf(child) == "key") ReadKey(child);
    }
    ReadGraph(xml_.OnlyChild(xml_.root(), "graph"), 1);
    return std::move(document_);
  }

 private:
  // Cytoscape declares a key for nodes only, and gives it to edges too.
  void ReadKey(pugi::xml_node key) {
    const std::string name = Lowercase(AttributeOf(key, "attr.name"));
    if (name != "name" && !Document::IsOfUse(name, attributes_)) return;
    for (const auto& [domain, keys] : {std::pair("node", &node_keys_), {"edge", &edge_keys_}}) {
      keys->try_emplace(AttributeOf(key, "id"), name, "");
      if (IsOneOf(AttributeOf(key, "for"), {domain, "all", ""}))
        (*keys)[AttributeOf(key, "id")] = {name, key.child_value("default")};
    }
  }

  void ReadGraph(pugi::xml_node graph, std::size_t depth) {
    if (depth > limits_.nesting)
      FailPastLimit(xml_.LineOf(graph), limits_.nesting, "levels of nesting");
    const bool directed = AttributeOf(graph, "edgedefault") == "directed";
    for (const pugi::xml_node child : graph) {
      const std::string_view tag = TagOf(child);
      if (tag == "node") {
        ReadNode(child);
      } else if (tag == "edge") {
        document_.edges.push_back(
            {xml_.Required(child, "source"), xml_.Required(child, "target"), xml_.LineOf(child)});
        for (const auto& [name, value] : ValuesIn(child, "key", edge_keys_))
          document_.Set(document_.edges.back(), name, value, attributes_);
        document_.directed = document_.directed || child.attribute("directed").as_bool(directed);
      } else if (tag == "hyperedge" || tag == "locator") {
        FailAt(xml_.LineOf(child), "<", tag, "> is not supported");
      }
      for (const pugi::xml_node inner : child) {
        if (TagOf(inner) == "locator" && tag != "data")
          FailAt(xml_.LineOf(inner), "<locator> is not supported");
        if (TagOf(inner) == "graph" && tag != "data") ReadGraph(inner, depth + 1);
      }
    }
  }

  // For a label igraph writes "name". yEd has it and the place within <data><y:ShapeNode>.
  void ReadNode(pugi::xml_node element) {
    Document::NodeEntry node = {xml_.Required(element, "id"), xml_.LineOf(element)};
    for (const pugi::xml_node data : element) {
      const pugi::xml_node geometry = data.first_child().child("y:Geometry");
      node.coordinates.Set("x", AttributeOf(geometry, "x"));
      node.coordinates.Set("y", AttributeOf(geometry, "y"), Ordinate::kDownwards);
      if (node.label.empty()) node.label = data.first_child().child_value("y:NodeLabel");
    }
    AttributeTexts values = ValuesIn(element, "key", node_keys_);
    values.try_emplace("label", values["name"]);
    for (const auto& [name, value] : values) Document::Set(node, name, value, attributes_);
    document_.nodes.push_back(std::move(node));
  }

  Xml& xml_;
  const Limits& limits_;
  const Attributes& attributes_;
  XmlKeys node_keys_;
  XmlKeys edge_keys_;
  Document document_;
};

}  // namespace

Document ParseGraphMl(Xml& xml, const Limits& limits, Findings& found) {
  return GraphMlParser(xml, limits, found.attributes).Parse();
}

}  // namespace stillwood::internal

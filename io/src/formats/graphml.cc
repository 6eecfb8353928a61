// GraphML. Nested graphs are flattened, and ports are ignored.
#include <map>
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
  struct Key {
    std::string_view id;
    std::string_view fallback;
  };
  // By name.
  using Keys = std::map<std::string, Key, std::less<>>;

  void ReadKey(pugi::xml_node element) {
    const std::string name = Lowercase(AttributeOf(element, "attr.name"));
    const std::string_view domain = AttributeOf(element, "for");
    const Key key{AttributeOf(element, "id"), element.child_value("default")};
    if (name == kWeight && domain != "node") document_.weighted = true;
    if (name == "parent" && domain != "edge") parent_ = key;
    if (name == "mark" && domain != "edge") mark_ = key;
    if (name == "label" && IsOneOf(domain, {"node", "all", ""})) label_ = key;
    if (name == "name" && IsOneOf(domain, {"node", "all", ""})) name_ = key;
    if (Coordinates::Knows(name) && domain != "edge" && domain != "graph") place_keys_[name] = key;
    if (attributes_.Wants(name) && IsOneOf(domain, {"node", "all", ""})) node_keys_[name] = key;
    if (attributes_.Wants(name) && IsOneOf(domain, {"edge", "all", ""})) edge_keys_[name] = key;
    // Cytoscape declares a key for nodes only, and gives it to edges too.
    if (attributes_.Wants(name) || name == kWeight) edge_keys_.try_emplace(name, Key{key.id, ""});
  }

  void ReadGraph(pugi::xml_node graph, std::size_t depth) {
    if (depth > limits_.nesting)
      FailPastLimit(xml_.LineOf(graph), limits_.nesting, "levels of nesting");
    const bool directed = AttributeOf(graph, "edgedefault") == "directed";
    for (const pugi::xml_node child : graph) {
      const std::string_view tag = TagOf(child);
      if (tag == "node") {
        document_.nodes.push_back({xml_.Required(child, "id"), xml_.LineOf(child),
                                   DataOf(child, parent_), std::string(Trim(DataOf(child, mark_))),
                                   PlaceOf(child), LabelOf(child), TextsOf(child, node_keys_)});
      } else if (tag == "edge") {
        document_.edges.push_back({xml_.Required(child, "source"), xml_.Required(child, "target"),
                                   xml_.LineOf(child), TextsOf(child, edge_keys_)});
        document_.weighted = document_.weighted || HasWeight(child);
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

  static std::string DataOf(pugi::xml_node node, const Key& key) {
    if (key.id.empty()) return "";
    for (const pugi::xml_node data : node) {
      if (TagOf(data) == "data" && AttributeOf(data, "key") == key.id) return data.child_value();
    }
    return std::string(key.fallback);
  }

  bool HasWeight(pugi::xml_node edge) const {
    const auto key = edge_keys_.find(kWeight);
    return key != edge_keys_.end() && !DataOf(edge, key->second).empty();
  }

  AttributeTexts TextsOf(pugi::xml_node element, const Keys& keys) const {
    AttributeTexts texts;
    for (const auto& [name, key] : keys) attributes_.Keep(name, DataOf(element, key), texts);
    return texts;
  }

  Coordinates PlaceOf(pugi::xml_node node) const {
    Coordinates coordinates;
    // yEd writes <data><y:ShapeNode><y:Geometry x="" y=""/>.
    for (const pugi::xml_node data : node) {
      const pugi::xml_node geometry = data.first_child().child("y:Geometry");
      coordinates.Set("x", AttributeOf(geometry, "x"));
      coordinates.Set("y", AttributeOf(geometry, "y"), Ordinate::kDownwards);
    }
    for (const auto& [name, key] : place_keys_) coordinates.Set(name, DataOf(node, key));
    return coordinates;
  }

  // igraph writes "name", and yEd <data><y:ShapeNode><y:NodeLabel>.
  std::string LabelOf(pugi::xml_node node) const {
    std::string label = DataOf(node, label_.id.empty() ? name_ : label_);
    for (const pugi::xml_node data : node) {
      if (label.empty()) label = data.first_child().child_value("y:NodeLabel");
    }
    return label;
  }

  Xml& xml_;
  const Limits& limits_;
  const Attributes& attributes_;
  Key parent_;
  Key mark_;
  Key label_;
  Key name_;
  Keys place_keys_;
  Keys node_keys_;
  Keys edge_keys_;
  Document document_;
};

}  // namespace

Document ParseGraphMl(Xml& xml, const Limits& limits, Findings& found) {
  return GraphMlParser(xml, limits, found.attributes).Parse();
}

}  // namespace stillwood::internal

// GraphML, and Gephi's GEXF, which says the same things in other words. Nested graphs are
// flattened, ports are ignored, and a graph that changes over time is taken all at once.
#include <utility>

#include "io/src/formats/xml.h"

namespace stillwood::internal {
namespace {

class XmlGraphParser {
 public:
  XmlGraphParser(Xml& xml, const Limits& limits, Findings& found)
      : xml_(xml), limits_(limits), found_(found), document_{&found.attributes} {}

  Document Parse() && {
    const pugi::xml_node graph = xml_.OnlyChild(xml_.root(), "graph");
    for (const pugi::xml_node key : xml_.root()) Declare(key, "attr.name", AttributeOf(key, "for"));
    for (const pugi::xml_node list : graph) {
      if (TagOf(list) != "attributes") continue;
      for (const pugi::xml_node key : list)
        Declare(key, "title", AttributeOf(list, "class") == "node" ? "node" : "edge");
    }
    if (AttributeOf(graph, "mode") == "dynamic")
      found_.Note("ignored when nodes and edges start and end");
    Read(graph, 1, false);
    // Gephi leaves out the weight where it is 1, the format's default.
    if (TagOf(xml_.root()) == "gexf" && document_.weighted && found_.attributes.Wants(kWeight)) {
      for (auto& edge : document_.edges) edge.attributes.try_emplace(std::string(kWeight), "1");
    }
    return std::move(document_);
  }

 private:
  // The declared attributes by id: each one's name, and its default.
  using Keys = std::map<std::string_view, std::pair<std::string, std::string_view>>;

  // Cytoscape declares a key for nodes only, and gives it to edges too.
  void Declare(pugi::xml_node key, const char* title, std::string_view domain) {
    const std::string name = Lowercase(AttributeOf(key, title));
    if (name != "name" && !document_.IsOfUse(name)) return;
    for (const auto& [tag, keys] : {std::pair("node", &node_keys_), {"edge", &edge_keys_}}) {
      if (TagOf(key) == "key") keys->try_emplace(AttributeOf(key, "id"), name, "");
      if (IsOneOf(domain, {tag, "all", ""}))
        (*keys)[AttributeOf(key, "id")] = {name, ChildOf(key, "default").child_value()};
    }
  }

  // A level of nesting takes two elements: a node, and the graph or list within it.
  void Read(pugi::xml_node element, std::size_t depth, bool is_directed) {
    const std::string_view tag = TagOf(element);
    if (tag == "hyperedge" || tag == "locator")
      FailAt(xml_.LineOf(element), "<", tag, "> is not supported");
    if (!IsListed(tag, "graph nodes edges node edge")) return;
    CheckLimit(xml_.LineOf(element), (depth + 1) / 2, limits_.nesting, "levels of nesting");
    if (tag == "graph")
      is_directed = IsOneOf("directed", {AttributeOf(element, "edgedefault"),
                                         AttributeOf(element, "defaultedgetype")});
    if (tag == "node") ReadNode(element);
    if (tag == "edge") ReadEdge(element, is_directed);
    for (const pugi::xml_node child : element) Read(child, depth + 1, is_directed);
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
    AttributeTexts values = ValuesOf(element, node_keys_);
    values.try_emplace("label", values["name"]);
    for (const auto& [name, value] : values) document_.Set(node, name, value);
    document_.Set(node, "label", AttributeOf(element, "label"));
    for (const auto axis : ChildOf(element, "position").attributes())
      node.coordinates.Set(axis.name(), axis.value());
    document_.nodes.push_back(std::move(node));
  }

  void ReadEdge(pugi::xml_node element, bool is_directed) {
    Document::EdgeEntry edge = {xml_.Required(element, "source"), xml_.Required(element, "target"),
                                xml_.LineOf(element)};
    for (const auto& [name, value] : ValuesOf(element, edge_keys_))
      document_.Set(edge, name, value);
    document_.Set(edge, kWeight, AttributeOf(element, "weight"));
    document_.edges.push_back(std::move(edge));
    if (element.attribute("type")) is_directed = AttributeOf(element, "type") == "directed";
    document_.directed = document_.directed || element.attribute("directed").as_bool(is_directed);
  }

  // GraphML has <data key="ID">VALUE</data>, and GEXF <attvalue for="ID" value="VALUE"/>.
  static AttributeTexts ValuesOf(pugi::xml_node element, const Keys& keys) {
    AttributeTexts values;
    const pugi::xml_node list = ChildOf(element, "attvalues");
    for (const pugi::xml_node child : list ? list : element) {
      const auto key = keys.find(AttributeOf(child, list ? "for" : "key"));
      if (key != keys.end())
        values[key->second.first] = child.attribute("value").as_string(child.child_value());
    }
    for (const auto& [id, key] : keys) {
      if (!key.second.empty()) values.emplace(key);
    }
    return values;
  }

  Xml& xml_;
  const Limits& limits_;
  Findings& found_;
  Keys node_keys_;
  Keys edge_keys_;
  Document document_;
};

}  // namespace

Document ParseXml(TextInput& input, Findings& found) {
  const std::string text = input.ReadDocument();
  Xml xml(text);
  const std::string_view root = TagOf(xml.root());
  if (root == "graphml" || root == "gexf")
    return XmlGraphParser(xml, input.limits(), found).Parse();
  if (root == "network") return ParseSndlibXml(xml);
  FailAt(xml.LineOf(xml.root()), "expected GraphML, GEXF or SNDlib, found ",
         Quoted(xml.root().name()));
}

}  // namespace stillwood::internal

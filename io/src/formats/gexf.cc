// Gephi's GEXF. Nested nodes are flattened, and a graph that changes over time is taken all at
// once.
#include <map>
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
  struct Declaration {
    std::string title;
    std::string_view fallback;
  };
  // By id. Only those that we have a use for.
  using Declarations = std::map<std::string_view, Declaration>;

  void Declare(pugi::xml_node attributes, Declarations& declarations) const {
    for (const pugi::xml_node attribute : attributes) {
      const std::string title = Lowercase(AttributeOf(attribute, "title"));
      if (!Coordinates::Knows(title) && !found_.attributes.Wants(title)) continue;
      declarations[AttributeOf(attribute, "id")] = {title,
                                                    ChildOf(attribute, "default").child_value()};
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

  static void ForEachValue(pugi::xml_node owner, const Declarations& declarations,
                           const auto& visit) {
    for (const auto& [id, declaration] : declarations) {
      std::string_view text = declaration.fallback;
      for (const pugi::xml_node value : ChildOf(owner, "attvalues")) {
        if (AttributeOf(value, "for") == id) text = AttributeOf(value, "value");
      }
      if (!text.empty()) visit(declaration.title, text);
    }
  }

  void ReadNode(pugi::xml_node node) {
    Document::NodeEntry entry = {.name = xml_.Required(node, "id"),
                                 .line = xml_.LineOf(node),
                                 .label = std::string(AttributeOf(node, "label"))};
    ForEachValue(node, of_nodes_, [&](const std::string& title, std::string_view value) {
      entry.coordinates.Set(title, value);
      found_.attributes.Keep(title, value, entry.attributes);
    });
    const pugi::xml_node position = ChildOf(node, "position");
    for (const char* axis : {"x", "y", "z"})
      entry.coordinates.Set(axis, AttributeOf(position, axis));
    document_.nodes.push_back(std::move(entry));
  }

  void ReadEdge(pugi::xml_node edge) {
    document_.edges.push_back(
        {xml_.Required(edge, "source"), xml_.Required(edge, "target"), xml_.LineOf(edge)});
    AttributeTexts& texts = document_.edges.back().attributes;
    ForEachValue(edge, of_edges_, [&](const std::string& title, std::string_view value) {
      found_.attributes.Keep(title, value, texts);
    });
    const std::string_view weight = AttributeOf(edge, "weight");
    if (!weight.empty()) found_.attributes.Keep(kWeight, weight, texts);
    const std::string_view type = AttributeOf(edge, "type");
    document_.directed = document_.directed || (type.empty() ? is_directed_ : type == "directed");
    document_.weighted = document_.weighted || !weight.empty();
  }

  Xml& xml_;
  const Limits& limits_;
  Findings& found_;
  bool is_directed_ = false;
  Declarations of_nodes_;
  Declarations of_edges_;
  Document document_;
};

}  // namespace

Document ParseGexf(Xml& xml, const Limits& limits, Findings& found) {
  return GexfParser(xml, limits, found).Parse();
}

}  // namespace stillwood::internal

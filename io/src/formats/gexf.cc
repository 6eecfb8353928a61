// Gephi's GEXF. Nested nodes are flattened, and a graph that changes over time is taken all at
// once.
#include <map>
#include <utility>

#include "io/src/formats/xml_graphs.h"

namespace stillwood::internal {
namespace {

class GexfParser {
 public:
  GexfParser(Xml& xml, TextInput& input) : xml_(xml), input_(input) {}

  Document Parse() && {
    const pugi::xml_node graph = xml_.OnlyChild(xml_.root(), "graph");
    is_directed_ = AttributeOf(graph, "defaultedgetype") == "directed";
    if (AttributeOf(graph, "mode") == "dynamic")
      input_.Note("ignored when nodes and edges start and end");
    for (const pugi::xml_node list : graph) {
      if (TagOf(list) != "attributes") continue;
      ReadTitles(list, AttributeOf(list, "class") == "node" ? node_titles_ : edge_titles_);
    }
    ReadLists(graph, 1);
    return std::move(document_);
  }

 private:
  // By id.
  using Titles = std::map<std::string_view, std::string>;

  static void ReadTitles(pugi::xml_node attributes, Titles& titles) {
    for (const pugi::xml_node attribute : attributes) {
      titles[AttributeOf(attribute, "id")] = Lowercase(AttributeOf(attribute, "title"));
    }
  }

  // Of the graph, or of a node that holds others.
  void ReadLists(pugi::xml_node holder, std::size_t depth) {
    if (depth > input_.limits().nesting)
      FailPastLimit(xml_.LineOf(holder), input_.limits().nesting, "levels of nesting");
    for (const pugi::xml_node list : holder) {
      for (const pugi::xml_node entry : list) {
        if (TagOf(entry) == "edge") ReadEdge(entry);
        if (TagOf(entry) != "node") continue;
        ReadNode(entry);
        ReadLists(entry, depth + 1);
      }
    }
  }

  static void ForEachValue(pugi::xml_node owner, const Titles& titles, const auto& visit) {
    for (const pugi::xml_node value : ChildOf(owner, "attvalues")) {
      const auto title = titles.find(AttributeOf(value, "for"));
      if (title != titles.end()) visit(title->second, AttributeOf(value, "value"));
    }
  }

  void ReadNode(pugi::xml_node node) {
    Document::NodeEntry entry = {.name = xml_.Required(node, "id"),
                                 .line = xml_.LineOf(node),
                                 .label = std::string(AttributeOf(node, "label"))};
    ForEachValue(node, node_titles_, [&](const std::string& title, std::string_view value) {
      entry.coordinates.Set(title, value);
      input_.attributes().Keep(title, value, entry.attributes);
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
    input_.attributes().Keep(kWeight, AttributeOf(edge, "weight"), texts);
    ForEachValue(edge, edge_titles_, [&](const std::string& title, std::string_view value) {
      input_.attributes().Keep(title, value, texts);
    });
    const std::string_view type = AttributeOf(edge, "type");
    document_.directed = document_.directed || (type.empty() ? is_directed_ : type == "directed");
    document_.weighted = document_.weighted || !AttributeOf(edge, "weight").empty();
  }

  Xml& xml_;
  TextInput& input_;
  bool is_directed_ = false;
  Titles node_titles_;
  Titles edge_titles_;
  Document document_;
};

}  // namespace

Document ParseGexf(Xml& xml, TextInput& input) { return GexfParser(xml, input).Parse(); }

}  // namespace stillwood::internal

// GraphML, read with pugixml. Nested graphs are flattened, and ports are ignored.
#include <map>
#include <new>
#include <pugixml.hpp>
#include <utility>

#include "io/src/graphs/document.h"

namespace stillwood::internal {
namespace {

// Without its namespace prefix.
std::string_view TagOf(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string_view AttributeOf(pugi::xml_node element, const char* name) {
  return element.attribute(name).value();
}

class GraphMlParser {
 public:
  GraphMlParser(std::string_view text, const Limits& limits)
      : text_(text), lines_(text), limits_(limits) {}

  Document Parse() && {
    const pugi::xml_node root = Load();
    bool has_graph = false;
    for (const pugi::xml_node child : root) {
      if (TagOf(child) == "key") ReadKey(child);
    }
    for (const pugi::xml_node child : root) {
      if (TagOf(child) != "graph") continue;
      if (std::exchange(has_graph, true)) {
        FailAt(LineOf(child), "a second graph; the file must hold only one");
      }
      ReadGraph(child, 1);
    }
    if (!has_graph) FailAt(LineOf(root), "<graphml> holds no <graph>");
    return std::move(document_);
  }

 private:
  struct Key {
    std::string_view id;
    std::string_view fallback;
  };

  pugi::xml_node Load() {
    const pugi::xml_parse_result result = xml_.load_buffer(
        text_.data(), text_.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
      const auto offset = static_cast<std::size_t>(result.offset);
      FailAt(lines_.LineAt(offset), "malformed XML: ", Lowercase(result.description()),
             offset + 2 >= text_.size() ? "; is the file cut short?" : "");
    }
    const pugi::xml_node root = xml_.document_element();
    for (const pugi::xml_node child : xml_) {
      if (child.type() == pugi::node_doctype &&
          std::string_view(child.value()).find("<!ENTITY") != std::string_view::npos) {
        FailAt(LineOf(child), "entities of the file's own are not supported");
      }
      if (child.type() == pugi::node_element && child != root) {
        FailAt(LineOf(child), "a second document; the file must hold only one");
      }
    }
    if (TagOf(root) != "graphml") {
      FailAt(LineOf(root), "expected the element 'graphml', found ", Quoted(root.name()));
    }
    return root;
  }

  void ReadKey(pugi::xml_node element) {
    const std::string name = Lowercase(AttributeOf(element, "attr.name"));
    const std::string_view domain = AttributeOf(element, "for");
    const Key key{AttributeOf(element, "id"), element.child_value("default")};
    if (name == "weight" && domain != "node") document_.weighted = true;
    if (name == "parent" && domain != "edge") parent_ = key;
    if (name == "mark" && domain != "edge") mark_ = key;
    if (Coordinates::Knows(name) && domain != "edge" && domain != "graph") place_keys_[name] = key;
  }

  void ReadGraph(pugi::xml_node graph, std::size_t depth) {
    if (depth > limits_.nesting) FailPastLimit(LineOf(graph), limits_.nesting, "levels of nesting");
    const bool directed = AttributeOf(graph, "edgedefault") == "directed";
    for (const pugi::xml_node child : graph) {
      const std::string_view tag = TagOf(child);
      if (tag == "node") {
        document_.nodes.push_back({Required(child, "id"), LineOf(child), DataOf(child, parent_),
                                   std::string(Trim(DataOf(child, mark_))), PlaceOf(child)});
      } else if (tag == "edge") {
        document_.edges.push_back(
            {Required(child, "source"), Required(child, "target"), LineOf(child)});
        document_.directed = document_.directed || child.attribute("directed").as_bool(directed);
      } else if (tag == "hyperedge" || tag == "locator") {
        FailAt(LineOf(child), "<", tag, "> is not supported");
      }
      for (const pugi::xml_node inner : child) {
        if (TagOf(inner) == "graph" && tag != "data") ReadGraph(inner, depth + 1);
      }
    }
  }

  std::string Required(pugi::xml_node element, const char* attribute) {
    const std::string_view value = AttributeOf(element, attribute);
    if (value.empty()) FailAt(LineOf(element), "<", TagOf(element), "> has no ", attribute);
    return std::string(value);
  }

  static std::string DataOf(pugi::xml_node node, const Key& key) {
    if (key.id.empty()) return "";
    for (const pugi::xml_node data : node) {
      if (TagOf(data) == "data" && AttributeOf(data, "key") == key.id) return data.child_value();
    }
    return std::string(key.fallback);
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

  std::uint64_t LineOf(pugi::xml_node node) {
    return lines_.LineAt(static_cast<std::size_t>(node.offset_debug()));
  }

  std::string_view text_;
  LineCounter lines_;
  const Limits& limits_;
  pugi::xml_document xml_;
  Key parent_;
  Key mark_;
  std::map<std::string, Key> place_keys_;
  Document document_;
};

}  // namespace

Document ParseGraphMl(TextInput& input) {
  return GraphMlParser(input.ReadDocument(), input.limits()).Parse();
}

}  // namespace stillwood::internal

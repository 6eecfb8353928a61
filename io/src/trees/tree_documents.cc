// The tree as DOT, GraphML and JSON. Each gives a node its parent, mark, label and position as
// attributes, and lists the edges as well, for programs that draw or analyse graphs. They are
// streamed, since a library's document would take several times the memory of the whole run.
#include <array>
#include <ostream>
#include <utility>

#include "absl/strings/str_replace.h"
#include "io/src/trees/tree_formats.h"

namespace stillwood::internal {
namespace {

constexpr std::array<char, 3> kAxisNames = {'x', 'y', 'z'};

std::string DotString(const std::string& name) {
  return Concat('"', absl::StrReplaceAll(SpellForDot(name), {{"\"", "\\\""}}), '"');
}

// Graphviz reads escapes and entities in a label, and by default the label is the name.
std::string DotLabel(const std::string& name, const std::string& label) {
  if (SpellForDot(name) == label && name.find_first_of("\\&") == std::string::npos) return "";
  const std::string escaped =
      absl::StrReplaceAll(label, {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}, {"\n", "\\n"}});
  return Concat(", label=\"", escaped, '"');
}

// Spaces are escaped where a parser might take them for mere layout.
std::string XmlText(const std::string& name) {
  if (name.find_first_not_of(' ') == name.npos) return absl::StrReplaceAll(name, {{" ", "&#32;"}});
  return absl::StrReplaceAll(name, {{"&", "&amp;"},
                                    {"<", "&lt;"},
                                    {">", "&gt;"},
                                    {"\"", "&quot;"},
                                    {"\t", "&#9;"},
                                    {"\n", "&#10;"}});
}

// A name has no other control characters.
std::string JsonString(const std::string& name) {
  const std::string escaped =
      absl::StrReplaceAll(name, {{"\\", "\\\\"}, {"\"", "\\\""}, {"\t", "\\t"}, {"\n", "\\n"}});
  return Concat('"', escaped, '"');
}

template <class Visit>
void ForEachEdge(const GraphFile& file, const Tree& tree, Visit visit) {
  for (Node v = 0; v < tree.parent.size(); ++v) {
    if (tree.parent[v] != kNoNode) visit(file.names[tree.parent[v]], file.names[v]);
  }
}

}  // namespace

// Graphviz discards a name that starts with '%', has no way to write a backslash before a quote,
// and drops some line ends. Such a name is percent-encoded behind a prefix.
std::string SpellForDot(const std::string& name) {
  constexpr std::string_view kPrefix = "escaped:";
  const bool is_awkward = name.starts_with('%') || name.starts_with(kPrefix) ||
                          name.ends_with('\\') || name.find("\\\"") != std::string::npos ||
                          name.find('\n') != std::string::npos;
  if (!is_awkward) return name;
  return Concat(kPrefix, absl::StrReplaceAll(name, {{"%", "%25"}, {"\\", "%5C"}, {"\n", "%0A"}}));
}

void WriteDotTree(std::ostream& out, const GraphFile& file, const Tree& tree) {
  const std::size_t dimensions = Dimensions(file);
  out << "graph tree {\n";
  for (Node v = 0; v < tree.parent.size(); ++v) {
    const Node parent = tree.parent[v];
    out << "  " << DotString(file.names[v])
        << " [parent=" << DotString(parent == kNoNode ? "" : file.names[parent]);
    if (!tree.bad.empty())
      out << ", mark=" << MarkOf(tree, v) << (tree.bad[v] ? ", style=filled" : "");
    const auto coordinates = CoordinatesOf(file, v, dimensions);
    for (std::size_t axis = 0; axis < coordinates.size(); ++axis) {
      out << (axis == 0 ? ", pos=\"" : ",") << Shortest(coordinates[axis]);
    }
    out << (coordinates.empty() ? "" : "\"") << DotLabel(file.names[v], file.names.label(v))
        << "];\n";
  }
  ForEachEdge(file, tree, [&](const std::string& parent, const std::string& child) {
    out << "  " << DotString(parent) << " -- " << DotString(child) << ";\n";
  });
  out << "}\n";
}

void WriteGraphMlTree(std::ostream& out, const GraphFile& file, const Tree& tree) {
  const std::size_t dimensions = Dimensions(file);
  const auto key = [&out](auto name, std::string_view type) {
    out << R"(  <key id=")" << name << R"(" for="node" attr.name=")" << name << R"(" attr.type=")"
        << type << "\"/>\n";
  };
  const auto data = [&out](auto name, std::string_view value) {
    out << "<data key=\"" << name << "\">" << value << "</data>";
  };
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  key("parent", "string");
  if (!tree.bad.empty()) key("mark", "string");
  if (file.names.has_labels()) key("label", "string");
  for (std::size_t axis = 0; axis < dimensions; ++axis) key(kAxisNames[axis], "double");
  out << "  <graph id=\"tree\" edgedefault=\"undirected\">\n";
  for (Node v = 0; v < tree.parent.size(); ++v) {
    out << "    <node id=\"" << XmlText(file.names[v]) << "\">";
    if (tree.parent[v] != kNoNode) data("parent", XmlText(file.names[tree.parent[v]]));
    if (!tree.bad.empty()) data("mark", MarkOf(tree, v));
    if (file.names.has_labels()) data("label", XmlText(file.names.label(v)));
    const auto coordinates = CoordinatesOf(file, v, dimensions);
    for (std::size_t axis = 0; axis < coordinates.size(); ++axis) {
      data(kAxisNames[axis], Shortest(coordinates[axis]));
    }
    out << "</node>\n";
  }
  ForEachEdge(file, tree, [&](const std::string& parent, const std::string& child) {
    out << "    <edge source=\"" << XmlText(parent) << "\" target=\"" << XmlText(child) << "\"/>\n";
  });
  out << "  </graph>\n</graphml>\n";
}

void WriteJsonTree(std::ostream& out, const GraphFile& file, const Tree& tree) {
  const std::size_t dimensions = Dimensions(file);
  out << R"({"directed": false, "multigraph": false, "graph": {}, "nodes": [)";
  for (Node v = 0; v < tree.parent.size(); ++v) {
    const Node parent = tree.parent[v];
    out << (v == 0 ? "\n" : ",\n") << R"(  {"id": )" << JsonString(file.names[v])
        << R"(, "parent": )" << (parent == kNoNode ? "null" : JsonString(file.names[parent]));
    if (!tree.bad.empty()) out << R"(, "mark": )" << JsonString(std::string(MarkOf(tree, v)));
    if (file.names.has_labels()) out << R"(, "label": )" << JsonString(file.names.label(v));
    const auto coordinates = CoordinatesOf(file, v, dimensions);
    for (std::size_t axis = 0; axis < coordinates.size(); ++axis) {
      out << ", \"" << kAxisNames[axis] << "\": " << Shortest(coordinates[axis]);
    }
    out << '}';
  }
  out << "\n], \"links\": [";
  std::string_view separator = "\n";
  ForEachEdge(file, tree, [&](const std::string& parent, const std::string& child) {
    out << std::exchange(separator, ",\n") << R"(  {"source": )" << JsonString(parent)
        << R"(, "target": )" << JsonString(child) << '}';
  });
  out << "\n]}\n";
}

}  // namespace stillwood::internal

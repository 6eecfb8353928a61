// SNDlib's networks, in its own syntax and as XML. Demands are no links, and are passed over.
#include <algorithm>

#include "io/src/formats/xml.h"

namespace stillwood::internal {
namespace {

// A bracket is a word of its own. A comment runs to the end of the line.
std::vector<std::string_view> SndlibWords(std::string_view line) {
  std::vector<std::string_view> words;
  while (!(line = TrimFront(line)).empty() && line[0] != '#') {
    words.push_back(line.substr(0, std::max<std::size_t>(line.find_first_of(" \t()"), 1)));
    line.remove_prefix(words.back().size());
  }
  return words;
}

// "NAME [( LONGITUDE LATITUDE )]"
void AddSndlibNode(const std::vector<std::string_view>& words, TextInput& input,
                   Document& document) {
  if (words.size() != 1 && (words.size() != 5 || words[1] != "(" || words[4] != ")")) {
    input.Fail("expected a node such as 'Oslo ( 10.7 59.9 )'");
  }
  Coordinates& place =
      document.nodes.emplace_back(Document::NodeEntry{std::string(words[0]), input.line()})
          .coordinates;
  if (words.size() == 1) return;
  // The file does not say whether these are degrees, and some are not.
  place.Set("x", words[2]);
  place.Set("y", words[3]);
}

// "NAME ( SOURCE TARGET ) ..."
void AddSndlibLink(const std::vector<std::string_view>& words, TextInput& input,
                   Document& document) {
  if (words.size() < 5 || words[1] != "(" || words[4] != ")")
    input.Fail("expected a link such as 'L1 ( Oslo Bergen ) ...'");
  document.edges.push_back({std::string(words[2]), std::string(words[3]), input.line()});
}

}  // namespace

Document ParseSndlib(TextInput& input) {
  Document document;
  std::string section;
  bool has_links = false;
  std::ptrdiff_t depth = 0;
  while (const auto line = input.NextContentLine("#?")) {
    const std::vector<std::string_view> words = SndlibWords(*line);
    if (depth == 0) {
      const bool is_empty = words.size() == 3 && words[2] == ")";
      if ((words.size() != 2 && !is_empty) || words[1] != "(")
        input.Fail("expected a section such as 'NODES (', found ", Quoted(*line));
      section = words[0];
      has_links = has_links || section == "LINKS";
    } else if (depth == 1 && words != std::vector<std::string_view>{")"}) {
      if (section == "NODES") AddSndlibNode(words, input, document);
      if (section == "LINKS") AddSndlibLink(words, input, document);
    }
    depth += std::ranges::count(words, "(") - std::ranges::count(words, ")");
    if (depth < 0 || (depth > 1 && IsOneOf(section, {"NODES", "LINKS"})))
      input.Fail("the brackets on this line do not match");
    if (document.nodes.size() > input.limits().nodes)
      FailPastLimit(input.line(), input.limits().nodes, "nodes");
    if (document.edges.size() > input.limits().edges)
      FailPastLimit(input.line(), input.limits().edges, "edges");
  }
  if (depth > 0 || !has_links)
    input.Fail("the file ends before a section of LINKS does; is it cut short?");
  return document;
}

Document ParseSndlibXml(Xml& xml) {
  const pugi::xml_node structure = xml.OnlyChild(xml.root(), "networkStructure");
  const pugi::xml_node nodes = xml.OnlyChild(structure, "nodes");
  const bool has_degrees = AttributeOf(nodes, "coordinatesType") == "geographical";
  Document document;
  for (const pugi::xml_node node : nodes) {
    Coordinates& place =
        document.nodes.emplace_back(Document::NodeEntry{xml.Required(node, "id"), xml.LineOf(node)})
            .coordinates;
    const pugi::xml_node coordinates = ChildOf(node, "coordinates");
    place.Set(has_degrees ? "longitude" : "x", ChildOf(coordinates, "x").child_value());
    place.Set(has_degrees ? "latitude" : "y", ChildOf(coordinates, "y").child_value());
  }
  for (const pugi::xml_node link : xml.OnlyChild(structure, "links")) {
    const auto end = [&](std::string_view tag) {
      std::string_view name = xml.OnlyChild(link, tag).child_value();
      name.remove_prefix(std::min(name.find_first_not_of(" \t\n"), name.size()));
      return std::string(name.substr(0, name.find_last_not_of(" \t\n") + 1));
    };
    document.edges.push_back({end("source"), end("target"), xml.LineOf(link)});
  }
  return document;
}

}  // namespace stillwood::internal

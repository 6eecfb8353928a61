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

// A node is "NAME [( X Y )]", and a link "NAME ( SOURCE TARGET ) ...".
void AddSndlibEntry(std::string_view section, const std::vector<std::string_view>& words,
                    const TextInput& input, Document& document) {
  const bool has_pair = words.size() >= 5 && words[1] == "(" && words[4] == ")";
  if (section == "LINKS") {
    if (!has_pair) input.Fail("expected a link such as 'L1 ( Oslo Bergen ) ...'");
    document.edges.push_back({std::string(words[2]), std::string(words[3]), input.line()});
  } else if (section == "NODES") {
    if (words.size() != (has_pair ? 5 : 1))
      input.Fail("expected a node such as 'Oslo ( 10.7 59.9 )'");
    document.nodes.push_back({std::string(words[0]), input.line()});
    // The file does not say whether these are degrees, and some are not.
    if (has_pair) document.nodes.back().coordinates.Set("x", words[2]);
    if (has_pair) document.nodes.back().coordinates.Set("y", words[3]);
  }
}

}  // namespace

Document ParseSndlib(TextInput& input, Findings& found) {
  if (TrimFront(input.Peek()).starts_with('<')) return ParseXml(input, found);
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
      AddSndlibEntry(section, words, input, document);
    }
    depth += std::ranges::count(words, "(") - std::ranges::count(words, ")");
    if (depth < 0 || (depth > 1 && IsOneOf(section, {"NODES", "LINKS"})))
      input.Fail("the brackets on this line do not match");
    CheckLimit(input.line(), document.nodes.size(), input.limits().nodes, "nodes");
    CheckLimit(input.line(), document.edges.size(), input.limits().edges, "edges");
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
    document.nodes.push_back({xml.Required(node, "id"), xml.LineOf(node)});
    Coordinates& place = document.nodes.back().coordinates;
    const pugi::xml_node coordinates = ChildOf(node, "coordinates");
    place.Set(has_degrees ? "longitude" : "x", ChildOf(coordinates, "x").child_value());
    place.Set(has_degrees ? "latitude" : "y", ChildOf(coordinates, "y").child_value());
  }
  for (const pugi::xml_node link : xml.OnlyChild(structure, "links")) {
    const auto end = [&](std::string_view tag) {
      return std::string(Unwrapped(xml.OnlyChild(link, tag).child_value()));
    };
    document.edges.push_back({end("source"), end("target"), xml.LineOf(link)});
  }
  return document;
}

}  // namespace stillwood::internal

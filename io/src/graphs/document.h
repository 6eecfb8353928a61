// A graph as GML, XML, DOT, JSON and SNDlib give it: nodes with attributes, and edges between
// names. Trees are read through it too.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/src/graphs/findings.h"
#include "io/src/graphs/listing.h"
#include "io/src/text/coordinates.h"

namespace stillwood::internal {

struct Document {
  // A line is 0 where the parser does not tell it.
  struct NodeEntry {
    std::string name;
    std::uint64_t line = 0;
    // Empty if absent.
    std::string parent = {};
    std::string mark = {};
    Coordinates coordinates = {};
    std::string label = {};
    // Only those that are wanted, here and below.
    AttributeTexts attributes = {};
  };
  struct EdgeEntry {
    std::string source;
    std::string target;
    std::uint64_t line = 0;
    AttributeTexts attributes = {};
  };

  // These keep an attribute if it is of use. Its name is in lower case.
  bool IsOfUse(std::string_view name) const;
  void Set(NodeEntry& node, std::string_view name, std::string_view value) const;
  void Set(EdgeEntry& edge, std::string_view name, std::string_view value);

  // Only the functions above need it.
  const Attributes* wanted = nullptr;
  std::vector<NodeEntry> nodes = {};
  std::vector<EdgeEntry> edges = {};
  bool directed = false;
  bool weighted = false;
  // Otherwise an edge may bring in a node.
  bool declares_nodes = true;
  // Whether an edge may come once from each of its ends.
  bool lists_both_ends = false;
};

// ParseXml reads GraphML, GEXF or SNDlib, whichever the root element says.
using DocumentParser = Document(TextInput& input, Findings& found);
DocumentParser ParseDot, ParseGml, ParseJson, ParseSndlib, ParseXml;

// Each node must be declared, and only once.
Listing ListDocument(const Document& document, const Limits& limits, Findings& found);

}  // namespace stillwood::internal

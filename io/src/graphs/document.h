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
  static bool IsOfUse(std::string_view name, const Attributes& attributes);
  static void Set(NodeEntry& node, std::string_view name, std::string_view value,
                  const Attributes& attributes);
  void Set(EdgeEntry& edge, std::string_view name, std::string_view value,
           const Attributes& attributes);

  std::vector<NodeEntry> nodes = {};
  std::vector<EdgeEntry> edges = {};
  bool directed = false;
  bool weighted = false;
  // Otherwise an edge may bring in a node.
  bool declares_nodes = true;
  // Whether an edge may come once from each of its ends.
  bool lists_both_ends = false;
};

Document ParseDot(TextInput& input, Findings& found);
Document ParseGml(TextInput& input, Findings& found);
Document ParseJson(TextInput& input, Findings& found);
Document ParseSndlib(TextInput& input);
// GraphML, GEXF or SNDlib, whichever the root element says.
Document ParseXml(TextInput& input, Findings& found);

// Each node must be declared, and only once.
Listing ListDocument(const Document& document, const Limits& limits, Findings& found);

// Finds the line of each offset in a text, quickly if they are asked for in rising order.
class LineCounter {
 public:
  explicit LineCounter(std::string_view text) : text_(text) {}

  std::uint64_t LineAt(std::size_t offset);

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
  std::uint64_t line_ = 1;
};

}  // namespace stillwood::internal

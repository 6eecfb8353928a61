// A graph as GML, GraphML, DOT and JSON give it: nodes with attributes, and edges between names.
// Trees are read through it too.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace stillwood::internal {

struct Document {
  // A line is 0 where the parser does not tell it.
  struct NodeEntry {
    std::string name;
    std::uint64_t line = 0;
    // Empty if absent.
    std::string parent = {};
    std::string mark = {};
  };
  struct EdgeEntry {
    std::string source;
    std::string target;
    std::uint64_t line = 0;
  };

  std::vector<NodeEntry> nodes;
  std::vector<EdgeEntry> edges;
  bool directed = false;
  bool weighted = false;
};

}  // namespace stillwood::internal

// Collects, while a graph is read, the whole numbers that a caller wants of its edges and nodes.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "stillwood/internal/parameter_values.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

// What formats that name no attributes give an edge.
inline constexpr std::string_view kWeight = "weight";

// Of one edge or node, by name in lower case.
using AttributeTexts = std::map<std::string, std::string, std::less<>>;

class Attributes {
 public:
  struct Wanted {
    // The caller's name for it, and the file's, in lower case.
    std::string parameter;
    std::string name;
    bool of_edges = false;
  };

  Attributes() = default;
  explicit Attributes(std::vector<Wanted> wanted)
      : wanted_(std::move(wanted)), found_(wanted_.size()) {}

  const std::vector<Wanted>& wanted() const { return wanted_; }
  bool Wants(std::string_view name) const;
  // Copies it to `texts` if it is wanted.
  void Keep(std::string_view name, std::string_view text, AttributeTexts& texts) const;

  // Nodes go by the names that the graph will have.
  void AddEdge(std::string_view u, std::string_view v, const AttributeTexts& texts,
               std::uint64_t line);
  void AddNode(std::string_view v, const AttributeTexts& texts, std::uint64_t line);

  // Leaves out what no edge or node has, and fails if only some have it. Mends the file's notes.
  ParameterValues Resolve(GraphFile& file) const;

 private:
  struct Entry {
    std::string u;
    std::string v;
    std::string text;
    std::uint64_t line;
  };

  void Add(bool of_edges, Entry entry, const AttributeTexts& texts);

  std::vector<Wanted> wanted_;
  std::vector<std::vector<Entry>> found_;
};

}  // namespace stillwood::internal

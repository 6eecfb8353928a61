// The formats of a tree file.
#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <string_view>

#include "io/src/graphs/document.h"
#include "io/src/graphs/name_index.h"
#include "io/src/text/text_input.h"
#include "stillwood/io/graph_file.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::internal {

// Detects the format, and throws `ReadError` at the first fault.
Tree ReadTreeFile(TextInput& input, std::string_view path, const GraphFile& file,
                  std::span<const Node> roots = {});

Document ParseCsvTree(TextInput& input);

// Each is a Spelling.
std::string SpellForCsv(const std::string& name);
std::string SpellForDot(const std::string& name);

// The name spelled for CSV, and quoted if a reader might trim it, split it or take it for a
// comment.
std::string CsvCell(std::string name);

// Matches the names in `document` with those of the graph.
Tree ResolveTree(const Document& document, const NodeNames& names, Spelling spell,
                 std::span<const Node> roots);

void WriteCsvTree(std::ostream& out, const GraphFile& file, const Tree& tree);
void WriteDotTree(std::ostream& out, const GraphFile& file, const Tree& tree);
void WriteGraphMlTree(std::ostream& out, const GraphFile& file, const Tree& tree);
void WriteJsonTree(std::ostream& out, const GraphFile& file, const Tree& tree);

// Beyond these, viewers give up on the file.
inline constexpr Node kMaxSvgNodes = 300'000;
inline constexpr std::size_t kMaxSvgEdges = 2'000'000;

// One <svg> element, fit to be a file or a part of a page. The parents need not form a forest,
// unless it is layered.
void WriteSvgTree(std::ostream& out, const GraphFile& file, const Tree& tree,
                  const FigureOptions& figure = {});

// Whether a file of this name can have the layout.
absl::Status CheckTreeLayout(const std::string& path, TreeLayout layout);

// The number of coordinates worth writing: 0, 2 or 3.
inline std::size_t Dimensions(const GraphFile& file) {
  for (const Position& position : file.positions) {
    if (IsSomewhere(position) && position[2] != 0) return 3;
  }
  return file.positions.empty() ? 0 : 2;
}

// The coordinates to write for one node: none if it has no position.
inline std::span<const double> CoordinatesOf(const GraphFile& file, Node v,
                                             std::size_t dimensions) {
  if (dimensions == 0 || !IsSomewhere(file.positions[v])) return {};
  return std::span(file.positions[v]).first(dimensions);
}

// Empty if the tree has no marks.
inline std::string_view MarkOf(const Tree& tree, Node v) {
  if (tree.bad.empty()) return "";
  return tree.bad[v] ? "bad" : "good";
}

}  // namespace stillwood::internal

// The tree as CSV: "node,parent,mark", and a row for each node. A table of its edges can be read
// too.
#include <algorithm>
#include <ostream>

#include "absl/strings/str_replace.h"
#include "io/src/trees/node_table.h"
#include "io/src/trees/tree_formats.h"

namespace stillwood::internal {
namespace {

Document ParseParents(NodeTable& columns, const TextInput& input) {
  const auto [node, parent] = columns.pair();
  const std::size_t mark = columns.Find("mark");
  Document document;
  while (const Row* row = columns.table().Next()) {
    if (row->Use(node).empty()) FailAt(row->line, "the row has no node");
    if (document.nodes.size() == input.limits().nodes) {
      FailPastLimit(row->line, input.limits().nodes, "nodes");
    }
    document.nodes.push_back({std::string((*row)[node]), row->line, std::string(row->Use(parent)),
                              std::string(mark == CellSplitter::kNone ? "" : row->Use(mark))});
  }
  return document;
}

Document ParseEdges(NodeTable& columns, const TextInput& input) {
  const auto [source, target] = columns.pair();
  const char* const expected = "expected the header node,parent,mark or source,target, found ";
  Document document;
  while (const Row* row = columns.table().Next()) {
    if (row->Use(source).empty() || row->Use(target).empty()) {
      FailAt(
          row->line,
          columns.has_header() || !document.edges.empty() ? "expected two nodes, found " : expected,
          row->Describe());
    }
    if (document.edges.size() == input.limits().edges) {
      FailPastLimit(row->line, input.limits().edges, "edges");
    }
    document.edges.push_back({std::string((*row)[source]), std::string((*row)[target]), row->line});
  }
  if (!columns.has_header() && document.edges.empty()) FailAt(0, expected, "nothing");
  return document;
}

}  // namespace

// An apostrophe makes a spreadsheet show a formula as text. A name that only apostrophes keep from
// being a formula gets one more, so that the two stay apart.
std::string SpellForCsv(const std::string& name) {
  const std::size_t start = name.find_first_not_of("' \t\n");
  if (start == std::string::npos) return name;
  const bool is_negative_number =
      name[start] == '-' && name.find_first_not_of("0123456789.", start + 1) == std::string::npos &&
      ParseReal(std::string_view(name).substr(start));
  const bool is_formula = std::string_view("=+-@").find(name[start]) != std::string_view::npos;
  return is_formula && !is_negative_number ? '\'' + name : name;
}

std::string CsvCell(std::string name) {
  if (IsDigits(name)) return name;
  name = SpellForCsv(name);
  if (name.find_first_of(",;|\"'#%/`\t\n") == std::string::npos && Trim(name) == name &&
      !name.starts_with("\xEF\xBB\xBF")) {
    return name;
  }
  return Concat('"', absl::StrReplaceAll(name, {{"\"", "\"\""}}), '"');
}

Document ParseCsvTree(TextInput& input) {
  NodeTable columns(input, {{"node", "parent"}, {"source", "target"}, {"from", "to"}});
  const bool has_parents =
      std::max(columns.Find("node"), columns.Find("parent")) != CellSplitter::kNone;
  return has_parents ? ParseParents(columns, input) : ParseEdges(columns, input);
}

void WriteCsvTree(std::ostream& out, const GraphFile& file, const Tree& tree) {
  out << "node,parent,mark\n";
  for (Node v = 0; v < tree.parent.size(); ++v) {
    const Node parent = tree.parent[v];
    out << Concat(CsvCell(file.names[v]), ',', parent == kNoNode ? "" : CsvCell(file.names[parent]),
                  ',', MarkOf(tree, v), '\n');
  }
}

}  // namespace stillwood::internal

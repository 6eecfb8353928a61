// The tree as CSV: "node,parent,mark", and a row for each node. A table of its edges can be read
// too.
#include <algorithm>
#include <ostream>

#include "absl/strings/str_replace.h"
#include "io/src/trees/node_table.h"
#include "io/src/trees/tree_formats.h"

namespace stillwood::internal {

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
  const bool has_parents = std::max(ColumnOf(columns.header, "node"),
                                    ColumnOf(columns.header, "parent")) != CellSplitter::kNone;
  const std::size_t mark = ColumnOf(columns.header, "mark");
  const char* const expected = "expected the header node,parent,mark or source,target, found ";
  Document document;
  while (const Row* row = columns.table.Next()) {
    const std::string first(row->Use(columns.pair[0]));
    const std::string second(row->Use(columns.pair[1]));
    if (has_parents) {
      if (first.empty()) FailAt(row->line, "the row has no node");
      document.nodes.push_back({first, row->line, second,
                                std::string(mark == CellSplitter::kNone ? "" : row->Use(mark))});
    } else if (first.empty() || second.empty()) {
      const bool is_first_row = columns.header.cells.empty() && document.edges.empty();
      FailAt(row->line, is_first_row ? expected : "expected two nodes, found ", row->Describe());
    } else {
      document.edges.push_back({first, second, row->line});
    }
    CheckLimit(row->line, document.nodes.size(), input.limits().nodes, "nodes");
    CheckLimit(row->line, document.edges.size(), input.limits().edges, "edges");
  }
  if (columns.header.cells.empty() && document.edges.empty()) FailAt(0, expected, "nothing");
  return document;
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

// The tree as CSV: "node,parent,mark", and a row for each node.
#include <algorithm>
#include <ostream>

#include "absl/strings/str_replace.h"
#include "io/src/tables/table.h"
#include "io/src/trees/tree_formats.h"

namespace stillwood::internal {
namespace {

std::size_t ColumnOf(const Row& header, std::string_view word) {
  const auto cell = std::ranges::find(header.cells, word, HeaderWord);
  return cell == header.cells.end() ? CellSplitter::kNone
                                    : static_cast<std::size_t>(cell - header.cells.begin());
}

// Names may hold anything, so only the header can tell. Empty if there is none.
std::string SeparatorOfHeader(std::string_view start) {
  while (!start.empty()) {
    const std::string line = Lowercase(TakeUntil(start, '\n'));
    if (line.find("node") == line.npos || line.find("parent") == line.npos) continue;
    if (line.starts_with('#')) continue;
    const std::size_t separator = line.find_first_of(",;|\t");
    return separator == line.npos ? "" : line.substr(separator, 1);
  }
  return "";
}

bool IsTreeHeader(const Row& row) {
  return !row[0].starts_with('#') &&
         std::max(ColumnOf(row, "node"), ColumnOf(row, "parent")) != CellSplitter::kNone;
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
  // A name may start with any character, and a spreadsheet drops the quotes that we gave it.
  Table table(input, {.separator = SeparatorOfHeader(input.Peek()), .comments = "none"}, ',',
              Brackets::kArePlain);
  const auto& head = table.head();
  const auto titles = std::ranges::find_if(head, IsTreeHeader) - head.begin();
  if (titles == std::ssize(head)) {
    FailAt(head.empty() ? 0 : head[0].line, "expected the header node,parent,mark, found ",
           head.empty() ? "nothing" : head[0].Describe());
  }
  table.SkipTitles(static_cast<std::size_t>(titles));
  const Row header = *table.Next();
  const std::size_t node = ColumnOf(header, "node");
  const std::size_t parent = ColumnOf(header, "parent");
  const std::size_t mark = ColumnOf(header, "mark");

  Document document;
  while (const Row* row = table.Next()) {
    if (row->Use(node).empty()) FailAt(row->line, "the row has no node");
    if (document.nodes.size() == input.limits().nodes) {
      FailPastLimit(row->line, input.limits().nodes, "nodes");
    }
    document.nodes.push_back({std::string((*row)[node]), row->line, std::string(row->Use(parent)),
                              std::string(mark == CellSplitter::kNone ? "" : row->Use(mark))});
  }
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

#include "io/src/trees/caps_file.h"

#include <algorithm>

#include "io/src/text/catch_read_errors.h"
#include "io/src/trees/node_table.h"
#include "io/src/trees/tree_formats.h"

namespace stillwood::internal {

absl::StatusOr<std::map<Node, Node>> ReadCaps(const std::string& path, const NodeNames& names) {
  return CatchReadErrors(path, [&] {
    TextInput input(OpenFile(path));
    NodeTable columns(input, {{"node", "cap"}});
    const auto [node_column, cap_column] = columns.pair;
    const NameIndex index(names, SpellForCsv);
    std::map<Node, Node> caps;
    while (const Row* row = columns.table.Next()) {
      const std::string name(row->Use(node_column));
      const std::string_view text = row->Use(cap_column);
      const std::optional<double> number = ParseReal(text);
      if (!number || *number < 1 || !IsExactWholeNumber(*number)) {
        FailAt(row->line, "the cap of ", Quoted(name),
               " must be a whole number of 1 or more, but is ",
               text.empty() ? "missing" : Quoted(text),
               columns.header.cells.empty() ? "; the header is node,cap" : "");
      }
      const auto cap = static_cast<Node>(std::min<double>(*number, Graph::kMaxNodes));
      if (caps.emplace(index.Find(name, row->line), cap).first->second != cap)
        FailAt(row->line, "the node ", Quoted(name), " has two different caps");
    }
    return caps;
  });
}

}  // namespace stillwood::internal

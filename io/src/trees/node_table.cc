#include "io/src/trees/node_table.h"

#include <algorithm>
#include <string>

namespace stillwood::internal {
namespace {

// Names may hold anything, so only the header can tell. Empty if there is none.
std::string SeparatorOfHeader(std::string_view text, std::initializer_list<ColumnNames> choices) {
  for (const auto& [first, second] : choices) {
    for (std::string_view rest = text; !rest.empty();) {
      const std::string line = Lowercase(TakeUntil(rest, '\n'));
      if (line.find(first) == line.npos || line.find(second) == line.npos) continue;
      if (line.starts_with('#')) continue;
      const std::size_t separator = line.find_first_of(",;|\t");
      return separator == line.npos ? "" : line.substr(separator, 1);
    }
  }
  return "";
}

}  // namespace

// A name may start with any character, and a spreadsheet drops the quotes that we gave it.
NodeTable::NodeTable(TextInput& input, std::initializer_list<ColumnNames> choices)
    : table(input, {.separator = SeparatorOfHeader(input.Peek(), choices), .comments = "none"},
            Brackets::kArePlain) {
  const auto head = table.head();
  for (const ColumnNames& names : choices) {
    const auto found = std::ranges::find_if(head, [&](const Row& row) {
      return !row[0].starts_with('#') &&
             std::max(ColumnOf(row, names[0]), ColumnOf(row, names[1])) != CellSplitter::kNone;
    });
    if (found == head.end()) continue;
    table.SkipTitles(static_cast<std::size_t>(found - head.begin()));
    header = *table.Next();
    pair = {ColumnOf(header, names[0]), ColumnOf(header, names[1])};
    return;
  }
}

}  // namespace stillwood::internal

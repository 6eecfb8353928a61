#include "io/src/trees/node_table.h"

#include <algorithm>
#include <string>

namespace stillwood::internal {
namespace {

std::size_t ColumnOf(const Row& header, std::string_view word) {
  return header.Find([word](auto cell) { return HeaderWord(cell) == word; });
}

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
    : table_(input, {.separator = SeparatorOfHeader(input.Peek(), choices), .comments = "none"},
             Brackets::kArePlain) {
  const auto head = table_.head();
  for (const ColumnNames& names : choices) {
    const auto header = std::ranges::find_if(head, [&](const Row& row) {
      return !row[0].starts_with('#') &&
             std::max(ColumnOf(row, names[0]), ColumnOf(row, names[1])) != CellSplitter::kNone;
    });
    if (header == head.end()) continue;
    table_.SkipTitles(static_cast<std::size_t>(header - head.begin()));
    header_ = *table_.Next();
    pair_ = {Find(names[0]), Find(names[1])};
    return;
  }
}

std::size_t NodeTable::Find(std::string_view name) const { return ColumnOf(header_, name); }

}  // namespace stillwood::internal

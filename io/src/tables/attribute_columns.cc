#include "io/src/tables/attribute_columns.h"

#include <algorithm>

namespace stillwood::internal {
namespace {

// NetworkX writes {'weight': 3, 'colour': 'red'}.
bool IsDictionary(std::string_view cell) { return cell.starts_with('{'); }

std::string LookUp(std::string_view dictionary, const std::string& name) {
  const std::string lower = Lowercase(dictionary);
  for (const char quote : {'\'', '"'}) {
    const std::string key = Concat(quote, name, quote, ':');
    if (const std::size_t found = lower.find(key); found != std::string::npos) {
      const std::string_view rest = dictionary.substr(found + key.size());
      return std::string(Trim(rest.substr(0, rest.find_first_of(",}"))));
    }
  }
  return "";
}

std::optional<std::size_t> ColumnOfAttribute(const Attribute& wanted, Table& table,
                                             const Header& header, Ends ends, std::size_t width) {
  if (const auto number = ParseUnsigned(wanted.name); number && *number > 0) return *number - 1;
  std::vector<std::size_t> others;
  for (std::size_t column = 0; column < width; ++column) {
    if (column == ends.source || column == ends.target) continue;
    const auto has_dictionary = [&](const Row& row) { return IsDictionary(row[column]); };
    if (std::ranges::any_of(table.head(), has_dictionary) ||
        (header.row && HeaderWord((*header.row)[column]) == HeaderWord(wanted.name))) {
      return column;
    }
    if (header.row || column > ends.target) others.push_back(column);
  }
  if (wanted.name != kWeight || others.empty()) return std::nullopt;
  if (header.row && others.size() > 1) {
    FailAt(header.row->line, "no column of ", header.row->Describe(), " is named weight; ",
           wanted.Advice());
  }
  table.found().Note("took column ", others.front() + 1, " for the weight");
  return others.front();
}

}  // namespace

AttributeColumns ChooseAttributeColumns(Table& table, const Header& header, Ends ends,
                                        std::size_t width) {
  AttributeColumns columns;
  for (const Attribute& wanted : table.found().attributes.wanted) {
    if (!wanted.of_edges) continue;
    if (const auto column = ColumnOfAttribute(wanted, table, header, ends, width)) {
      columns.emplace_back(wanted.name, *column);
    }
  }
  return columns;
}

AttributeTexts AttributesIn(const Row& row, const AttributeColumns& columns) {
  AttributeTexts texts;
  for (const auto& [name, column] : columns) {
    const std::string_view cell = row.Use(column);
    texts[name] = IsDictionary(cell) ? LookUp(cell, name) : std::string(cell);
  }
  return texts;
}

}  // namespace stillwood::internal

// The columns of a table of edges that hold the attributes that are wanted.
#include <algorithm>

#include "io/src/tables/edge_table.h"

namespace stillwood::internal {
namespace {

// NetworkX writes {'weight': 3, 'colour': 'red'}.
std::string LookUp(std::string_view dictionary, const std::string& name) {
  const std::string lower = Lowercase(dictionary);
  const std::size_t key = std::min(lower.find("'" + name + "':"), lower.find('"' + name + "\":"));
  if (key == std::string::npos) return "";
  const std::string_view rest = dictionary.substr(key + name.size() + 3);
  return std::string(Trim(rest.substr(0, rest.find_first_of(",}"))));
}

bool IsCalled(std::string_view cell, const std::string& name) {
  return Lowercase(cell) == name || (IsAscii(name) && HeaderWord(cell) == HeaderWord(name));
}

}  // namespace

// By number, by header or, for the weight, as the only or the next other column.
void EdgeTable::ChooseAttributeColumns() {
  Row names = header_ == nullptr ? Row() : *header_;
  if (reading_.has_row_names) names.cells.insert(names.cells.begin(), "");
  const std::size_t after_index = IsIndexWord(names[0]) ? 1 : 0;
  const std::size_t first_other = header_ == nullptr ? reading_.ends.target + 1 : after_index;
  for (const Attribute& wanted : found_.attributes.wanted) {
    if (!wanted.of_edges) continue;
    std::size_t number = ParseUnsigned(wanted.name).value_or(0);
    std::vector<std::size_t> others;
    for (std::size_t column = 0; column < reading_.greatest_width && number == 0; ++column) {
      if (column == reading_.ends.source || column == reading_.ends.target) continue;
      const auto has_dictionary = [&](const Row& row) { return row[column].starts_with('{'); };
      if (IsCalled(names[column], wanted.name) ||
          std::ranges::any_of(table_.head(), has_dictionary))
        number = column + 1;
      if (column >= first_other) others.push_back(column + 1);
    }
    if (number == 0 && (wanted.name != kWeight || others.empty())) continue;
    if (number == 0 && header_ != nullptr && others.size() > 1)
      FailAt(names.line, "no column of ", names.Describe(), " is named weight; ", wanted.Advice());
    if (number == 0) found_.Note("took column ", number = others[0], " for the weight");
    attribute_columns_.emplace_back(wanted.name, number - 1);
  }
}

AttributeTexts EdgeTable::AttributesIn(const Row& row) const {
  AttributeTexts texts;
  for (const auto& [name, column] : attribute_columns_) {
    const std::string_view cell = row.Use(column);
    texts[name] = cell.starts_with('{') ? LookUp(cell, name) : std::string(cell);
  }
  return texts;
}

}  // namespace stillwood::internal

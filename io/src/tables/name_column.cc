#include "io/src/tables/name_column.h"

#include <algorithm>

namespace stillwood::internal {
namespace {

// Not 1.000, which may be a thousand, nor 1e5, which may be a name.
std::optional<std::uint64_t> ParseWholeReal(std::string_view cell) {
  const auto has = [cell](std::string_view part) { return cell.find(part) != cell.npos; };
  const std::size_t point = cell.find_first_of(".,");
  const bool has_decimals = point != cell.npos && cell.size() - point != 4;
  const auto value = ParseReal(cell);
  if (!value || !IsExactWholeNumber(*value) || !(has_decimals || has("e+") || has("E+"))) {
    return std::nullopt;
  }
  return static_cast<std::uint64_t>(*value);
}

}  // namespace

NameColumn::NameColumn(Table& table, std::size_t column, std::size_t partner) : column_(column) {
  const auto& head = table.head();
  const auto is_whole = [](auto cell) {
    return cell.empty() || IsDigits(cell) || ParseWholeReal(cell);
  };
  const auto real = std::ranges::find_if(
      head, [&](const Row& row) { return ParseWholeReal(row[column]).has_value(); });
  has_reals_ = real != head.end() && std::ranges::all_of(head, [&](const Row& row) {
                 return is_whole(row[column]) && is_whole(row[partner]);
               });
  if (has_reals_) {
    table.input().Note("read the names in column ", column + 1, " as whole numbers, such as ",
                       Quoted((*real)[column]), " as ", AsInteger((*real)[column]));
  }
}

std::string_view NameColumn::AsInteger(std::string_view cell) {
  const auto value = ParseWholeReal(cell);
  if (!value) return cell;
  integer_ = std::to_string(*value);
  return integer_;
}

}  // namespace stillwood::internal

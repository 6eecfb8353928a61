#include "io/src/tables/cell_kinds.h"

#include <algorithm>

namespace stillwood::internal {

std::optional<std::uint64_t> ParseWholeReal(std::string_view cell) {
  const auto has = [cell](std::string_view part) { return cell.find(part) != cell.npos; };
  const std::size_t point = cell.find_first_of(".,");
  const bool has_decimals = point != cell.npos && cell.size() - point != 4;
  if (!has_decimals && !has("e+") && !has("E+")) return std::nullopt;
  const auto value = ParseReal(cell);
  if (!value || !IsExactWholeNumber(*value)) return std::nullopt;
  return static_cast<std::uint64_t>(*value);
}

bool IsWholeNumber(std::string_view cell) {
  return IsDigits(cell.substr(cell.starts_with('-') ? 1 : 0)) || ParseWholeReal(cell);
}

bool IsMissingWord(std::string_view cell) {
  return IsOneOf(cell, {"NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None",
                        "\\N", "-", "?"});
}

bool IsTotalWord(std::string_view cell) {
  return IsListed(HeaderWord(cell),
                  "total totals subtotal grandtotal sum average mean gesamt summe");
}

bool IsTotalRow(const Row& row) {
  const auto first = std::ranges::find_if_not(row.cells, &std::string_view::empty);
  if (row.cells.end() - first < 2 || !IsLetter(first->front())) return false;
  const auto is_figure = [](auto cell) { return cell.empty() || ParseReal(cell); };
  return std::all_of(first + 1, row.cells.end(), is_figure) && IsTotalWord(*first);
}

std::string ShapeOf(std::string_view name) {
  std::string shape;
  for (const char c : name) {
    char kind = c;
    if (IsDigit(c)) kind = '9';
    if (IsLetter(c) || (c & 0x80) != 0) kind = c >= 'A' && c <= 'Z' ? 'A' : 'a';
    if (!shape.ends_with(std::string(kind == '9' ? 1 : 2, kind))) shape += kind;
  }
  return shape;
}

std::vector<std::string_view> SplitList(std::string_view cell) {
  constexpr std::string_view kBetween = " \t,;|[]{}'\"";
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; (start = cell.find_first_not_of(kBetween, start)) != cell.npos;) {
    parts.push_back(cell.substr(start, cell.find_first_of(kBetween, start) - start));
    start += parts.back().size();
  }
  return parts;
}

NameReader::NameReader(const Rows& head, std::size_t column, std::size_t other_column) {
  const auto fits = [](auto cell) {
    return cell.empty() || IsWholeNumber(cell) || IsMissingWord(cell);
  };
  has_only_numbers_ = std::ranges::all_of(head, [&](const Row& row) {
    return (fits(row[column]) && fits(row[other_column])) || IsTotalRow(row);
  });
}

std::string_view NameReader::Read(std::string_view cell) {
  const auto value = has_only_numbers_ ? ParseWholeReal(cell) : std::nullopt;
  if (!value) return cell;
  number_ = std::to_string(*value);
  return number_;
}

}  // namespace stillwood::internal

#include "io/src/tables/cell_kinds.h"

#include <algorithm>
#include <cmath>

namespace stillwood::internal {
namespace {

// 2020-01-31, 31.1.2020, 1/31/20, 31-Jan-20 or 12:30, with anything after it.
bool IsDate(std::string_view cell) {
  const std::string_view day = cell.substr(0, cell.find_first_of(" T"));
  const std::string shape = ShapeOf(day);
  if (shape == "9:9" || shape == "9:9:9")
    return day.find(':') <= 2 && day.size() - day.rfind(':') == 3;
  if (!IsListed(shape, "9-9-9 9.9.9 9/9/9 9-Aaa-9") || day.size() < (shape == "9/9/9" ? 6 : 8))
    return false;
  const std::string_view first = day.substr(0, day.find(shape[1]));
  const std::string_view last = day.substr(day.rfind(shape[1]) + 1);
  const auto is_year = [](std::string_view part) {
    return part.size() == 4 && part >= "1800" && part < "2200";
  };
  const bool has_month = shape[2] == 'A' || day.size() - first.size() - last.size() <= 4;
  return has_month && (is_year(first) ? last.size() <= 2
                                      : first.size() <= 2 && (is_year(last) || last.size() == 2));
}

bool IsTorn(std::string_view cell) {
  const auto count = [cell](char c) { return std::ranges::count(cell, c); };
  return count('(') != count(')') || count('[') != count(']') || count('{') != count('}') ||
         (count('"') == 1 && cell.find(" \"") != cell.npos) || HasSeveralNumbers(cell);
}

}  // namespace

CellKind KindOf(std::string_view cell) {
  if (cell.empty() || IsMissingWord(cell)) return CellKind::kEmpty;
  if (IsDigits(cell.substr(cell[0] == '-' ? 1 : 0))) return CellKind::kInteger;
  if (ParseWholeReal(cell)) return CellKind::kWholeReal;
  // 7e0 may be a name.
  if (ParseReal(cell) && cell.find_first_of(".,-") != cell.npos) return CellKind::kFraction;
  if (cell == "{}" || (cell[0] == '{' && cell.find(':') != cell.npos && cell.ends_with('}')))
    return CellKind::kAttributes;
  if (IsDigit(cell[0]) && IsDate(cell)) return CellKind::kDate;
  return IsTorn(cell) ? CellKind::kTorn : CellKind::kText;
}

std::optional<std::uint64_t> ParseWholeReal(std::string_view cell) {
  const auto has = [cell](std::string_view part) { return cell.find(part) != cell.npos; };
  const std::size_t point = cell.find_first_of(".,");
  const bool has_decimals = point != cell.npos && cell.size() - point != 4;
  if (!has_decimals && !has("e+") && !has("E+")) return std::nullopt;
  const auto value = ParseReal(cell);
  if (!value || !IsExactWholeNumber(*value)) return std::nullopt;
  return static_cast<std::uint64_t>(*value);
}

bool IsFraction(std::string_view cell) {
  const auto value = ParseReal(cell);
  return value && *value != std::trunc(*value);
}

bool HasSeveralNumbers(std::string_view cell) {
  return cell.find_first_of(kSeparators) != cell.npos &&
         cell.find_first_not_of(" \t,;|0123456789") == cell.npos;
}

bool IsArrow(std::string_view cell) { return IsListed(cell, "- -- -> --> <-> =>"); }

bool IsMissingWord(std::string_view cell) {
  return IsOneOf(cell, {"NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None",
                        "\\N", "-", "?"});
}

MissingWords ParseMissing(std::string_view option) {
  MissingWords words;
  while (!option.empty() && option != "none") words.emplace(TakeUntil(option, ','));
  return words;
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

bool IsKeywordRow(const Row& row) {
  return row.cells.back().ends_with(':') || row[0].find_first_of("*[<") == 0;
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

bool HasOnlyNumbers(std::span<const Row> rows, std::size_t column) {
  return std::ranges::all_of(rows, [&](const Row& row) {
    return KindOf(row[column]) <= CellKind::kWholeReal || IsTotalRow(row);
  });
}

}  // namespace stillwood::internal

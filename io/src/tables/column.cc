#include "io/src/tables/column.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "io/src/tables/cell_kinds.h"

namespace stillwood::internal {
namespace {

// A letter is as good as a word here.
std::string RoughShapeOf(std::string_view name) {
  std::string shape = ShapeOf(name);
  shape.erase(std::ranges::unique(shape).begin(), shape.end());
  return shape;
}

bool IsDense(const std::vector<std::string>& names) {
  std::vector<std::uint64_t> numbers;
  for (const std::string& name : names) {
    if (const auto number = ParseUnsigned(name)) numbers.push_back(*number);
  }
  if (numbers.empty()) return false;
  const auto [least, largest] = std::ranges::minmax(numbers);
  return (largest - least) / 2 < numbers.size();
}

}  // namespace

Sample DataRows(const Rows& head, const Row* header) {
  Sample rows;
  for (const Row& row : head) {
    if (row.cells.size() < 2 || IsTotalRow(row)) continue;
    if (header == nullptr || row.cells != header->cells) rows.push_back(&row);
  }
  return rows;
}

Column::Column(const Sample& rows, std::size_t index) {
  std::size_t numbers = 0;
  std::size_t measures = 0;
  std::size_t texts = 0;
  for (const Row* row : rows) {
    const std::string_view cell = IsMissingWord((*row)[index]) ? "" : (*row)[index];
    const auto whole = ParseWholeReal(cell);
    cells.push_back(whole ? std::to_string(*whole) : std::string(cell));
    if (cell.empty()) continue;
    names.insert(cells.back());
    if (IsWholeNumber(cell)) {
      ++numbers;
    } else {
      ++(ParseReal(cell) || cell[0] == '{' ? measures : texts);
    }
  }
  if (names.empty()) return;
  if (texts > numbers + measures) {
    kind = Kind::kText;
  } else {
    kind = measures > 0 ? Kind::kMeasures : Kind::kNumbers;
  }
}

bool Column::CountsRows() const {
  const auto first = cells.empty() ? std::nullopt : ParseUnsigned(cells[0]);
  for (std::size_t row = 0; first && row < cells.size(); ++row) {
    if (ParseUnsigned(cells[row]) != *first + row) return false;
  }
  return first.has_value();
}

ColumnPair::ColumnPair(const Column& source, const Column& target) {
  std::vector<std::string> either;
  std::ranges::set_union(source.names, target.names, std::back_inserter(either));
  const std::size_t shared = source.names.size() + target.names.size() - either.size();
  if (shared > 0) overlap = static_cast<double>(shared) / static_cast<double>(either.size());

  std::set<std::pair<std::string_view, std::string_view>> edges;
  for (std::size_t row = 0; row < source.cells.size(); ++row) {
    const auto& [u, v] = std::minmax(source.cells[row], target.cells[row]);
    if (u.empty()) continue;
    if (u == v) {
      ++loops;
    } else if (!edges.emplace(u, v).second) {
      ++repeats;
    }
  }
  std::set<std::string> shapes;
  for (const std::string& name : source.names) shapes.insert(RoughShapeOf(name));
  const auto is_alike = [&](const std::string& name) {
    return shapes.contains(RoughShapeOf(name));
  };
  has_like_names = 3 * std::ranges::count_if(target.names, is_alike) >= std::ssize(target.names);
  is_dense = source.kind == Column::Kind::kNumbers && target.kind == source.kind && IsDense(either);
}

}  // namespace stillwood::internal

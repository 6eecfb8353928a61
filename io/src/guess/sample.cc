#include "io/src/guess/sample.h"

#include <set>

#include "absl/container/flat_hash_map.h"

namespace stillwood::internal {

Sample::Sample(TextInput& file, const ReadOptions& options)
    : input(file.Preview()), is_whole(input.Peek().size() < kBlockBytes), table(input, options) {
  is_whole = is_whole && table.is_all_in_head();
  for (const std::string& word : ParseMissing(options.missing)) {
    CellOf(word);
    cells[word].kind = CellKind::kEmpty;
  }
  for (const Row& row : table.head()) {
    rows.push_back({&row});
    for (std::size_t column = 0; column <= row.cells.size(); ++column)
      rows.back().cells.push_back(&CellOf(row[column]));
  }
  std::string_view text = file.Peek();
  std::uint64_t line = file.line();
  joins_tabs = table.separator() == kBlanks && Mostly(table.head(), [&](const Row& row) {
                 while (++line < row.line) TakeUntil(text, '\n');
                 return Trim(TakeUntil(text, '\n')).find('\t') != std::string_view::npos;
               });
}

const Cell& Sample::CellOf(std::string_view text) {
  auto& [key, cell] = *cells.try_emplace(std::string(text)).first;
  if (cell.name != nullptr) return cell;
  const auto whole = ParseWholeReal(text);
  cell = {key, KindOf(text), ParseReal(text).value_or(0), whole ? &CellOf(Concat(*whole)) : &cell};
  std::string shape = cell.kind == CellKind::kInteger || whole ? "9" : ShapeOf(text);
  shape.erase(std::ranges::unique(shape).begin(), shape.end());
  // Ten digits are usually a time, and unlike the other numbers.
  cell.shape = &cells[shape == "9" && cell.value >= 1e9 ? "99" : shape];
  return cell;
}

std::vector<SampleRow> Sample::Data(std::size_t start, std::size_t least_width) const {
  std::vector<SampleRow> data;
  for (const SampleRow& row : std::span(rows).subspan(start)) {
    const bool repeats_header =
        start > 0 && row.cells == rows[start - 1].cells && !row[0].is_number();
    if (row.width() >= least_width && !IsTotalRow(*row.text) && !repeats_header)
      data.push_back(row);
  }
  return data;
}

bool Sample::SplitsNames() const {
  absl::flat_hash_map<const Cell*, std::set<const Cell*>> followers;
  absl::flat_hash_map<const Cell*, std::set<std::size_t>> columns;
  for (const SampleRow& row : rows) {
    for (std::size_t column = 0; column < row.width(); ++column) {
      followers[&row[column]].insert(&row[column + 1]);
      columns[&row[column]].insert(column);
    }
  }
  return table.separator() == kBlanks && std::ranges::any_of(followers, [&](const auto& entry) {
           const Cell* const next = *entry.second.begin();
           return entry.second.size() == 1 && columns[entry.first].size() > 1 &&
                  next->kind == CellKind::kText && !columns[next].contains(0);
         });
}

}  // namespace stillwood::internal

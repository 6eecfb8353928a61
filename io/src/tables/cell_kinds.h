// What a cell of a table holds, as far as the cell itself can tell.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/src/tables/table.h"

namespace stillwood::internal {

// NumPy, data frames and spreadsheets may save the node 7 as 7.0 or 7e+00. Not as 7.000, which may
// be thousands, nor as 7e0, which may be a name.
std::optional<std::uint64_t> ParseWholeReal(std::string_view cell);

// 7, -7 or 7.0.
bool IsWholeNumber(std::string_view cell);

// NA, NaN, null and the other ways to write that there is no value.
bool IsMissingWord(std::string_view cell);

bool IsTotalWord(std::string_view cell);

// Whether the row sums up those above it: "Total", and then nothing but numbers.
bool IsTotalRow(const Row& row);

// The classes of a name's characters, with each run cut to two: "Aaa-9" for "Rome-17".
std::string ShapeOf(std::string_view name);

// The parts of "[2, 3]", "2;3" or "2 3".
std::vector<std::string_view> SplitList(std::string_view cell);

// Reads names from some columns of a table. If its first rows have only whole numbers there, 7.0 is
// read as 7.
class NameReader {
 public:
  NameReader(const Rows& head, std::size_t column, std::size_t other_column);

  // Valid while `cell` is, until the next call.
  std::string_view Read(std::string_view cell);

 private:
  bool has_only_numbers_;
  std::string number_;
};

}  // namespace stillwood::internal

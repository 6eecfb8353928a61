// What a cell of a table holds, as far as the cell itself can tell.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "io/src/tables/columns.h"

namespace stillwood::internal {

// Those from kFraction to kTorn are seldom names.
enum class CellKind : std::uint8_t {
  // Also NA and the like.
  kEmpty,
  kInteger,
  // 7.0
  kWholeReal,
  kFraction,
  kDate,
  // NetworkX's {'weight': 3}.
  kAttributes,
  // What a wrong separator leaves: "(0," or "1 2".
  kTorn,
  kText,
};

CellKind KindOf(std::string_view cell);

// NumPy, data frames and spreadsheets may save the node 7 as 7.0 or 7e+00. Not as 7.000, which may
// be thousands, nor as 7e0, which may be a name.
std::optional<std::uint64_t> ParseWholeReal(std::string_view cell);

bool IsFraction(std::string_view cell);
// "1 2" or "1;2".
bool HasSeveralNumbers(std::string_view cell);
bool IsArrow(std::string_view cell);

// NA, NaN, null and the other ways to write that there is no value.
bool IsMissingWord(std::string_view cell);

// Takes `ReadOptions::missing`.
using MissingWords = std::set<std::string, std::less<>>;
MissingWords ParseMissing(std::string_view option);

bool IsTotalWord(std::string_view cell);

// Whether the row sums up those above it: "Total", and then nothing but numbers.
bool IsTotalRow(const Row& row);

// "DATA:", "*Edges" or "[links]".
bool IsKeywordRow(const Row& row);

// The classes of a name's characters, with each run cut to two: "Aaa-9" for "Rome-17".
std::string ShapeOf(std::string_view name);

// The parts of "[2, 3]", "2;3" or "2 3".
std::vector<std::string_view> SplitList(std::string_view cell);

// Whether the column has only whole numbers, so that 7.0 there is the node 7.
bool HasOnlyNumbers(std::span<const Row> rows, std::size_t column);

}  // namespace stillwood::internal

// Finds the separator that a table uses.
#pragma once

#include <string_view>
#include <vector>

#include "io/src/text/cells.h"

namespace stillwood::internal {

struct SeparatorGuess {
  char separator = kBlanks;
  // Whether another would do as well.
  bool is_ambiguous = false;
};

// `rows` are lines from the top of a table, without comments. `preferred` wins a tie.
SeparatorGuess GuessSeparator(const std::vector<std::string_view>& rows, char preferred);

}  // namespace stillwood::internal

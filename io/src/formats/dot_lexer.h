// The tokens of DOT.
#pragma once

#include <cstdint>
#include <string>

#include "io/src/text/scanner.h"

namespace stillwood::internal {

struct DotToken {
  // An ID is a name, a number or a quoted string. A symbol is a keyword, in lower case, or a sign.
  enum class Kind : std::uint8_t { kEnd, kSymbol, kId, kHtml };

  Kind kind = Kind::kEnd;
  std::string text = {};
  std::uint64_t line = 0;
};

// The text ends with a line end, like all from `TextInput`.
DotToken TakeDotToken(Scanner& text);

}  // namespace stillwood::internal

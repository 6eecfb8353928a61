// The tokens of DOT.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/src/graphs/document.h"

namespace stillwood::internal {

struct DotToken {
  // An ID is a name, a number or a quoted string. A symbol is a keyword, in lower case, or a sign.
  enum class Kind : std::uint8_t { kEnd, kSymbol, kId, kHtml };

  Kind kind = Kind::kEnd;
  std::string text = {};
  std::uint64_t line = 0;
};

class DotLexer {
 public:
  // `text` ends with a line end, like all from `TextInput`.
  explicit DotLexer(std::string_view text) : text_(text), rest_(text), lines_(text) {}

  DotToken Next();

 private:
  void SkipFiller();
  std::string_view Take(std::size_t length);
  std::string TakeStrings();
  std::string_view TakeHtml();
  std::uint64_t Line() { return lines_.LineAt(text_.size() - rest_.size()); }

  std::string_view text_;
  std::string_view rest_;
  LineCounter lines_;
};

}  // namespace stillwood::internal

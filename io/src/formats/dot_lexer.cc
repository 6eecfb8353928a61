#include "io/src/formats/dot_lexer.h"

#include <algorithm>

#include "io/src/text/cells.h"

namespace stillwood::internal {
namespace {

bool IsNamePart(char c) { return IsDigit(c) || IsLetter(c) || c == '_' || (c & 0x80) != 0; }

// Of "-1.5", or 0.
std::size_t NumeralLength(std::string_view text) {
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  std::size_t end = text.find_first_not_of("0123456789", sign);
  const bool has_point = text[end] == '.';
  if (has_point) end = text.find_first_not_of("0123456789", end + 1);
  return end > sign + (has_point ? 1 : 0) ? end : 0;
}

std::string_view SkipDotFiller(Scanner& text) {
  text.SkipFiller({"#", "//"});
  if (text.rest().starts_with("/*")) text.Fail("a comment is not closed");
  return text.rest();
}

// "a" + "b". A backslash escapes a quote or a line end, and otherwise stays.
std::string TakeStrings(Scanner& text) {
  std::string joined;
  for (std::string_view rest = text.rest(); rest.starts_with('"'); rest = SkipDotFiller(text)) {
    std::size_t i = 1;
    for (; i < rest.size() && rest[i] != '"'; ++i) {
      const bool is_escaped = rest[i] == '\\';
      if (is_escaped && rest[++i] == '\n') continue;
      if (is_escaped && rest[i] != '"') joined += '\\';
      joined += rest[i];
    }
    if (i >= rest.size()) text.Fail("a quote is not closed");
    text.Take(i + 1);
    if (!SkipDotFiller(text).starts_with('+')) return joined;
    text.Take(1);
  }
  text.Fail("malformed DOT: expected a quoted string after '+'");
}

}  // namespace

DotToken TakeDotToken(Scanner& text) {
  using Kind = DotToken::Kind;
  std::string_view rest = SkipDotFiller(text);
  const std::uint64_t line = text.Line();
  const auto take = [&](Kind kind, std::size_t length) {
    return DotToken{kind, std::string(text.Take(length)), line};
  };
  if (rest.empty()) return {.line = line};
  if (rest[0] == '"') return {Kind::kId, TakeStrings(text), line};
  if (rest[0] == '<') {
    const std::size_t length = BracketedLength(rest, "<>");
    if (length == 0) text.Fail("a '<' is not closed");
    return {Kind::kHtml, std::string(text.Take(length).substr(1, length - 2)), line};
  }
  if (StartsWithAny(rest, {"--", "->"})) return take(Kind::kSymbol, 2);
  if (std::string_view("{}[];,:=").find(rest[0]) != rest.npos) return take(Kind::kSymbol, 1);
  if (const std::size_t length = NumeralLength(rest)) {
    // Graphviz would split it into two names.
    if (IsNamePart(rest[length]) || rest[length] == '.')
      text.Fail("malformed DOT: ", Quoted(TakeWord(rest)),
                " starts with a number, and needs quotes");
    return take(Kind::kId, length);
  }
  if (!IsNamePart(rest[0]))
    text.Fail("malformed DOT: a name with ", Quoted(rest.substr(0, 1)), " needs quotes");
  const DotToken name =
      take(Kind::kId,
           static_cast<std::size_t>(std::ranges::find_if_not(rest, IsNamePart) - rest.begin()));
  const std::string lower = Lowercase(name.text);
  return IsListed(lower, "strict graph digraph subgraph node edge")
             ? DotToken{Kind::kSymbol, lower, line}
             : name;
}

}  // namespace stillwood::internal

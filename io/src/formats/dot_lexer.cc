#include "io/src/formats/dot_lexer.h"

#include <algorithm>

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

}  // namespace

DotToken DotLexer::Next() {
  using Kind = DotToken::Kind;
  SkipFiller();
  const std::uint64_t line = Line();
  if (rest_.empty()) return {.line = line};
  if (rest_[0] == '"') return {Kind::kId, TakeStrings(), line};
  if (rest_[0] == '<') return {Kind::kHtml, std::string(TakeHtml()), line};
  if (rest_.starts_with("--") || rest_.starts_with("->"))
    return {Kind::kSymbol, std::string(Take(2)), line};
  if (const std::size_t length = NumeralLength(rest_)) {
    // Graphviz would split it into two names.
    if (IsNamePart(rest_[length]) || rest_[length] == '.') {
      FailAt(line, "malformed DOT: ", Quoted(TakeWord(rest_)),
             " starts with a number, and needs quotes");
    }
    return {Kind::kId, std::string(Take(length)), line};
  }
  if (!IsNamePart(rest_[0])) {
    if (std::string_view("{}[];,:=").find(rest_[0]) == rest_.npos) {
      FailAt(line, "malformed DOT: a name with ", Quoted(Take(1)), " needs quotes");
    }
    return {Kind::kSymbol, std::string(Take(1)), line};
  }
  const std::string_view name =
      Take(static_cast<std::size_t>(std::ranges::find_if_not(rest_, IsNamePart) - rest_.begin()));
  const std::string lower = Lowercase(name);
  if (IsOneOf(lower, {"strict", "graph", "digraph", "subgraph", "node", "edge"}))
    return {Kind::kSymbol, lower, line};
  return {Kind::kId, std::string(name), line};
}

void DotLexer::SkipFiller() {
  while (true) {
    Take(std::min(rest_.find_first_not_of(" \t\n"), rest_.size()));
    if (rest_.starts_with('#') || rest_.starts_with("//")) {
      TakeUntil(rest_, '\n');
    } else if (rest_.starts_with("/*")) {
      const std::size_t close = rest_.find("*/", 2);
      if (close == rest_.npos) FailAt(Line(), "a comment is not closed");
      Take(close + 2);
    } else {
      return;
    }
  }
}

std::string_view DotLexer::Take(std::size_t length) {
  const std::string_view taken = rest_.substr(0, length);
  rest_.remove_prefix(length);
  return taken;
}

// "a" + "b". A backslash escapes a quote or a line end, and otherwise stays.
std::string DotLexer::TakeStrings() {
  std::string text;
  while (true) {
    std::size_t i = 1;
    for (; i < rest_.size() && rest_[i] != '"'; ++i) {
      const bool is_escaped = rest_[i] == '\\';
      if (is_escaped && rest_[++i] == '\n') continue;
      if (is_escaped && rest_[i] != '"') text += '\\';
      text += rest_[i];
    }
    if (i >= rest_.size()) FailAt(Line(), "a quote is not closed");
    Take(i + 1);
    SkipFiller();
    if (!rest_.starts_with('+')) return text;
    Take(1);
    SkipFiller();
    if (!rest_.starts_with('"'))
      FailAt(Line(), "malformed DOT: expected a quoted string after '+'");
  }
}

std::string_view DotLexer::TakeHtml() {
  std::size_t depth = 0;
  for (std::size_t i = 0; i < rest_.size(); ++i) {
    if (rest_[i] == '<') ++depth;
    if (rest_[i] == '>' && --depth == 0) return Take(i + 1).substr(1, i - 1);
  }
  FailAt(Line(), "a '<' is not closed");
}

}  // namespace stillwood::internal

// Small tools for taking text apart and putting messages together.
#pragma once

#include <charconv>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace stillwood::internal {

inline bool IsDigit(char c) { return c >= '0' && c <= '9'; }
inline bool IsLetter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

inline constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

// The length of the space, tab or no-break space that `text` starts with, or 0.
inline std::size_t BlankLength(std::string_view text) {
  if (text.empty()) return 0;
  if (text[0] == ' ' || text[0] == '\t') return 1;
  return text[0] == kNoBreakSpace[0] && text.starts_with(kNoBreakSpace) ? kNoBreakSpace.size() : 0;
}

inline std::string_view TrimFront(std::string_view text) {
  while (const std::size_t blank = BlankLength(text)) text.remove_prefix(blank);
  return text;
}

std::string_view Trim(std::string_view text);

// Removes the next run of non-blanks from `text` and returns it; it is empty if there is none.
inline std::string_view TakeWord(std::string_view& text) {
  text = TrimFront(text);
  const std::string_view start = text;
  while (!text.empty() && BlankLength(text) == 0) text.remove_prefix(1);
  return start.substr(0, start.size() - text.size());
}

// Removes the text up to the next `delimiter`, and that too; returns the former.
std::string_view TakeUntil(std::string_view& text, char delimiter);

// Digits only, and within 64 bits.
inline std::optional<std::uint64_t> ParseUnsigned(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end()) return std::nullopt;
  return value;
}

// A number that prints back as the same text.
inline std::optional<std::uint64_t> ParsePlainNumber(std::string_view text) {
  return text.size() > 1 && text[0] == '0' ? std::nullopt : ParseUnsigned(text);
}

// A finite number in decimal or scientific notation, with a decimal point or a decimal comma.
// One too small for a double is the least that is not 0.
std::optional<double> ParseReal(std::string_view text);

// 0, 1, 2 and so on, up to where a double starts to skip some.
bool IsExactWholeNumber(double value);

bool IsDigits(std::string_view text);
bool IsOneOf(std::string_view word, std::initializer_list<std::string_view> choices);
// Whether `word` is among `words`, which blanks separate.
bool IsListed(std::string_view word, std::string_view words);
std::string Lowercase(std::string_view text);

// In lower case, without the dot, and looking past .gz and .xz if `through_compression`.
std::string Extension(std::string_view path, bool through_compression);

// Text from outside, made fit for a message: short, on one line, and UTF-8.
std::string Printable(std::string_view text, std::size_t max_bytes = 200);
std::string Quoted(std::string_view text);

// "1,234,567"
std::string Grouped(std::uint64_t number);

// "1 edge", "2 edges".
std::string Counted(std::uint64_t count, std::string_view noun);

// The shortest text that reads back as the same value.
std::string Shortest(double value);

// Abseil's StrCat does not take std::string_view in every distribution's build.
template <class... Parts>
std::string Concat(const Parts&... parts) {
  std::string text;
  const auto append = [&text]<class Part>(const Part& part) {
    if constexpr (std::integral<Part> && !std::same_as<Part, char>) {
      text += std::to_string(part);
    } else {
      text += part;
    }
  };
  (append(parts), ...);
  return text;
}

}  // namespace stillwood::internal

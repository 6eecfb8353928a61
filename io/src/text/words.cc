#include "io/src/text/words.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "absl/strings/ascii.h"
#include "io/src/text/encoding.h"

namespace stillwood::internal {

std::string_view Trim(std::string_view text) {
  text = TrimFront(text);
  while (true) {
    if (text.ends_with(' ') || text.ends_with('\t')) {
      text.remove_suffix(1);
    } else if (text.ends_with(kNoBreakSpace)) {
      text.remove_suffix(kNoBreakSpace.size());
    } else {
      return text;
    }
  }
}

std::string_view TakeUntil(std::string_view& text, char delimiter) {
  const std::string_view taken = text.substr(0, text.find(delimiter));
  text.remove_prefix(std::min(text.size(), taken.size() + 1));
  return taken;
}

std::optional<double> ParseReal(std::string_view text) {
  constexpr std::string_view kMinusSign = "\xE2\x88\x92";
  if (text.empty() || IsLetter(text[0])) return std::nullopt;
  std::string plain(text.starts_with('+') ? text.substr(1) : text);
  if (plain.starts_with(kMinusSign)) plain.replace(0, kMinusSign.size(), 1, '-');
  std::ranges::replace(plain, ',', '.');
  double value = 0;
  const char* const last = plain.data() + plain.size();
  const auto [end, error] = std::from_chars(plain.data(), last, value);
  if (error == std::errc::result_out_of_range && end == last &&
      Lowercase(plain).find("e-") != plain.npos) {
    return std::numeric_limits<double>::denorm_min();
  }
  if (error != std::errc() || end != last || !std::isfinite(value)) return std::nullopt;
  return value;
}

bool IsExactWholeNumber(double value) {
  return value >= 0 && value < 0x1p53 && value == std::trunc(value);
}

bool IsDigits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, IsDigit); }

bool IsOneOf(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::ranges::find(choices, word) != choices.end();
}

bool IsListed(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (TakeWord(words) == word) return true;
  }
  return false;
}

std::string Lowercase(std::string_view text) {
  return absl::AsciiStrToLower(absl::string_view(text.data(), text.size()));
}

std::string Extension(std::string_view path, bool through_compression) {
  const std::size_t dot = path.find_last_of("./");
  if (dot == std::string_view::npos || path[dot] != '.') return "";
  std::string extension = Lowercase(path.substr(dot + 1));
  if (through_compression && IsOneOf(extension, {"gz", "xz"})) {
    return Extension(path.substr(0, dot), false);
  }
  return extension;
}

std::string Printable(std::string_view text, std::size_t max_bytes) {
  std::string printable(text.substr(0, max_bytes));
  for (std::size_t i = 0; (i += Utf8PrefixLength(printable.substr(i))) < printable.size();) {
    printable[i] = '?';
  }
  for (char& c : printable) {
    if (c == '\t' || c == '\n') c = ' ';
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7F') c = '?';
  }
  return text.size() > max_bytes ? printable + "..." : printable;
}

std::string Quoted(std::string_view text) { return Concat('\'', Printable(text, 60), '\''); }

std::string Grouped(std::uint64_t number) {
  std::string text = std::to_string(number);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string Counted(std::uint64_t count, std::string_view noun) {
  return Concat(count, ' ', noun, count == 1 ? "" : "s");
}

std::string Shortest(double value) {
  std::array<char, 32> digits = {};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

}  // namespace stillwood::internal

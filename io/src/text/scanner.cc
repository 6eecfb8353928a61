#include "io/src/text/scanner.h"

#include <algorithm>
#include <utility>

namespace stillwood::internal {

bool StartsWithAny(std::string_view text, std::initializer_list<std::string_view> prefixes) {
  return std::ranges::any_of(prefixes, [text](auto prefix) { return text.starts_with(prefix); });
}

std::string_view WithoutFiller(std::string_view text,
                               std::initializer_list<std::string_view> marks) {
  while (true) {
    text = TrimFront(text);
    if (text.starts_with('\n') || StartsWithAny(text, marks)) {
      TakeUntil(text, '\n');
    } else if (text.starts_with("/*") && text.find("*/", 2) != text.npos) {
      text.remove_prefix(text.find("*/", 2) + 2);
    } else {
      return text;
    }
  }
}

std::string_view Unwrapped(std::string_view text, std::string_view wrapping) {
  text.remove_prefix(std::min(text.find_first_not_of(wrapping), text.size()));
  return text.substr(0, text.find_last_not_of(wrapping) + 1);
}

std::string_view Scanner::Take(std::size_t length) {
  return std::exchange(rest_, rest_.substr(std::min(length, rest_.size()))).substr(0, length);
}

std::uint64_t Scanner::LineAt(std::size_t offset) {
  // The end of the text belongs to its last line.
  offset = std::min(offset, text_.empty() ? 0 : text_.size() - 1);
  if (offset < offset_) std::tie(offset_, line_) = std::pair(0U, 1U);
  line_ +=
      static_cast<std::uint64_t>(std::ranges::count(text_.substr(offset_, offset - offset_), '\n'));
  offset_ = offset;
  return line_;
}

}  // namespace stillwood::internal

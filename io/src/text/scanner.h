// Walks through a text that is held whole, and knows the line of each place in it.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "io/src/text/read_error.h"

namespace stillwood::internal {

bool StartsWithAny(std::string_view text, std::initializer_list<std::string_view> prefixes);

// Without the blanks, line ends and closed /* comments */ at its start, nor the lines of comment,
// which start with one of `marks`.
std::string_view WithoutFiller(std::string_view text,
                               std::initializer_list<std::string_view> marks);

// Without the characters of `wrapping` at either end.
std::string_view Unwrapped(std::string_view text, std::string_view wrapping = " \t\n");

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text), rest_(text) {}

  std::string_view rest() const { return rest_; }
  std::string_view Take(std::size_t length);
  void SkipFiller(std::initializer_list<std::string_view> marks) {
    rest_ = WithoutFiller(rest_, marks);
  }

  // Quick if the offsets are asked for in rising order.
  std::uint64_t LineAt(std::size_t offset);
  std::uint64_t Line() { return LineAt(text_.size() - rest_.size()); }
  [[noreturn]] void Fail(const auto&... cause) { FailAt(Line(), cause...); }

 private:
  std::string_view text_;
  std::string_view rest_;
  // The last offset that was asked for, and its line.
  std::size_t offset_ = 0;
  std::uint64_t line_ = 1;
};

}  // namespace stillwood::internal

// A file as every reader sees it: lines of UTF-8, whatever its compression, encoding and line ends.
// It holds a block at a time.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/src/text/byte_source.h"
#include "io/src/text/encoding.h"
#include "io/src/text/limits.h"
#include "io/src/text/read_error.h"
#include "io/src/text/words.h"

namespace stillwood::internal {

// `units` completes "past the limit of 100 ...".
[[noreturn]] void FailPastLimit(std::uint64_t line, std::uint64_t limit, std::string_view units);

inline void CheckLimit(std::uint64_t line, std::uint64_t count, std::uint64_t limit,
                       std::string_view units) {
  if (count > limit) FailPastLimit(line, limit, units);
}

class TextInput {
 public:
  // An empty `encoding` is detected.
  explicit TextInput(std::unique_ptr<ByteSource> source, const std::string& encoding = "",
                     const Limits& limits = {});

  // Without its line end. Valid until the next call that reads or peeks.
  std::optional<std::string_view> NextLine() {
    if (unread_.empty() && !Refill()) return std::nullopt;
    ++line_;
    const std::string_view line = unread_.substr(0, unread_.find('\n'));
    CheckLimit(line_, line.size(), limits_.line_bytes, "bytes in a line");
    unread_.remove_prefix(line.size() + 1);
    return line;
  }

  // Trimmed, and passing over blank lines and those that start with one of `comments`.
  std::optional<std::string_view> NextContentLine(std::string_view comments);

  // Some whole lines that are still to be read: about `bytes` of them, or all that are left.
  std::string_view Peek(std::size_t bytes = kBlockBytes);

  // What `Peek` shows, as an input of its own with the same numbers for its lines.
  TextInput Preview() { return {Peek(), line_, limits_}; }

  // Passes over `lines` lines that `Peek` showed, and which take up `bytes`.
  void Skip(std::uint64_t lines, std::size_t bytes) {
    line_ += lines;
    unread_.remove_prefix(bytes);
  }

  // All that is left, after a blank line for each one read, so that parsers count lines as we do.
  std::string ReadDocument();

  // Of the line last read, from 1.
  std::uint64_t line() const { return line_; }
  bool is_on_unended_last_line() const { return lacks_last_line_end_ && unread_.empty(); }
  // The first that was not UTF-8, and so was read as Windows-1252. 0 if there is none.
  std::uint64_t first_legacy_line() const { return first_legacy_line_; }
  const Limits& limits() const { return limits_; }

  template <class... Parts>
  [[noreturn]] void Fail(const Parts&... cause) const {
    FailAt(line_, cause...);
  }

 private:
  TextInput(std::string_view lines, std::uint64_t line, const Limits& limits)
      : limits_(limits), lines_(lines), unread_(lines_), line_(line), source_ended_(true) {}

  // Adds at least one line to `unread_`, unless the file has ended.
  bool Refill();
  void ReadBlock(std::string_view block);
  void AppendWithPlainLineEnds(std::string_view text);
  void FinishLastLine();
  void AppendAsUtf8(std::string_view lines);
  std::uint64_t LineAfter(std::string_view pending) const;

  std::unique_ptr<ByteSource> source_;
  Limits limits_;
  std::optional<Decoder> decoder_;
  std::optional<Decoder> fallback_decoder_;

  // Text moves from `pending_` to `lines_` once its line has ended. `unread_` is the tail of
  // `lines_`.
  std::string pending_;
  std::string lines_;
  std::string_view unread_;
  std::size_t ended_bytes_ = 0;
  std::size_t held_returns_ = 0;

  std::uint64_t line_ = 0;
  std::uint64_t first_legacy_line_ = 0;
  std::uint64_t bytes_read_ = 0;
  bool source_ended_ = false;
  bool lacks_last_line_end_ = false;
};

}  // namespace stillwood::internal

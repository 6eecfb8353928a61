// Turns the bytes of a text file into UTF-8.
#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

namespace stillwood::internal {

// The encoding that the start of a file shows by a byte-order mark, by its zero bytes or by an XML
// declaration. Empty if it shows none, or UTF-8. Throws on an archive or a workbook.
std::string DetectEncoding(std::string_view start);

bool IsAscii(std::string_view text);

// The length of the longest prefix that is UTF-8.
std::size_t Utf8PrefixLength(std::string_view text);
inline bool IsUtf8(std::string_view text) { return Utf8PrefixLength(text) == text.size(); }

class Decoder {
 public:
  explicit Decoder(std::string encoding);
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder();

  const std::string& encoding() const { return encoding_; }

  // Appends to `text`, holding back a character that `bytes` leaves unfinished. Returns false,
  // having appended what comes before it, at a sequence that the encoding does not allow.
  bool Decode(std::string_view bytes, std::string& text);

  bool is_within_character() const { return !held_.empty(); }

 private:
  std::string encoding_;
  iconv_t converter_;
  std::string held_;
};

}  // namespace stillwood::internal

#include "io/src/text/encoding.h"

#include <utf8.h>

#include <cerrno>
#include <cstdint>
#include <cstring>
#include <utility>

#include "io/src/text/read_error.h"
#include "io/src/text/words.h"

namespace stillwood::internal {
namespace {

using namespace std::string_view_literals;

void RefuseContainers(std::string_view start) {
  const auto refuse = [](std::string_view what, std::string_view remedy) {
    FailAt(0, "this is ", what, ", not text; ", remedy);
  };
  const auto has = [start](std::size_t offset, std::string_view magic) {
    return start.size() > offset && start.substr(offset).starts_with(magic);
  };
  if (has(0, "PK\3\4")) refuse("a zip archive or a workbook", "unpack it, or save it as CSV");
  if (has(0, "\xD0\xCF\x11\xE0")) refuse("an old Excel workbook", "save it as .xlsx or CSV");
  if (has(0, "BZh") && has(4, "1AY&SY")) refuse("bzip2 data", "unpack it with bzcat");
  if (has(0, "\x28\xB5\x2F\xFD")) refuse("Zstandard data", "unpack it with zstdcat");
  if (has(257, "ustar\0"sv) || has(257, "ustar  \0"sv)) refuse("a tar archive", "unpack it");
}

// Text in a Latin script has a zero in most of its 16-bit units, always on the same side.
std::string EncodingFromZeros(std::string_view start) {
  start = start.substr(0, 512);
  std::size_t zeros[2] = {};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1U : 0U;
  if (zeros[0] == 0 && zeros[1] > start.size() / 4) return "UTF-16LE";
  if (zeros[1] == 0 && zeros[0] > start.size() / 4) return "UTF-16BE";
  return "";
}

std::string EncodingFromXml(std::string_view start) {
  const std::string declaration = Lowercase(start.substr(0, start.find('>')));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string::npos) return "";
  std::string_view rest = std::string_view(declaration).substr(open + 1);
  const std::string_view name = TakeUntil(rest, declaration[open]);
  // Having read it byte by byte, we know that a declaration of UTF-16 is stale.
  return name.starts_with("utf") || name.ends_with("ascii") ? "" : std::string(name);
}

}  // namespace

std::string DetectEncoding(std::string_view start) {
  RefuseContainers(start);
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  return start.starts_with("<?xml") ? EncodingFromXml(start) : EncodingFromZeros(start);
}

bool IsAscii(std::string_view text) {
  std::uint64_t bits = 0;
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    bits |= word;
  }
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  return (bits & 0x8080808080808080) == 0;
}

std::size_t Utf8PrefixLength(std::string_view text) {
  return static_cast<std::size_t>(utf8::find_invalid(text.begin(), text.end()) - text.begin());
}

Decoder::Decoder(std::string encoding)
    : encoding_(std::move(encoding)),
      converter_(iconv_open("UTF-8",
                            Lowercase(encoding_) == "latin-1" ? "ISO-8859-1" : encoding_.c_str())) {
  if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
    FailAt(0, "the encoding ", Quoted(encoding_),
           " is unknown; --encoding takes those of `iconv -l`");
  }
}

Decoder::~Decoder() { iconv_close(converter_); }

bool Decoder::Decode(std::string_view bytes, std::string& text) {
  held_ += bytes;
  char* in = held_.data();
  std::size_t in_left = held_.size();
  int error = 0;
  do {
    std::size_t out_left = 2 * in_left + 16;
    text.resize(text.size() + out_left);
    char* out = text.data() + text.size() - out_left;
    const bool stopped = iconv(converter_, &in, &in_left, &out, &out_left) == SIZE_MAX;
    error = stopped ? errno : 0;
    text.resize(text.size() - out_left);
  } while (error == E2BIG);
  held_.erase(0, error == EILSEQ ? held_.size() : held_.size() - in_left);
  return error != EILSEQ;
}

}  // namespace stillwood::internal

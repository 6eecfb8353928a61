#include "io/src/tables/plain_lines.h"

#include <algorithm>

#include "graph/src/threads.h"

namespace stillwood::internal {
namespace {

constexpr std::size_t kPieceBytes = std::size_t{64} << 10;

// Each of these returns the end of the cell at `at`, or null if it is not plain. None passes a line
// end.

// Nine digits always fit.
const char* ParseName(const char* at, Node& name) {
  const char* const start = at;
  for (name = 0; IsDigit(*at); ++at) name = 10 * name + static_cast<Node>(*at - '0');
  const auto digits = at - start;
  return digits == 0 || digits > 9 || (digits > 1 && *start == '0') ? nullptr : at;
}

const char* SkipOtherCell(const char* at, char separator) {
  const char* const start = at;
  while (*at != separator &&
         (IsDigit(*at) || IsLetter(*at) || *at == '.' || *at == '-' || *at == '+'))
    ++at;
  return at == start ? nullptr : at;
}

// Returns the start of the next line, or null.
const char* ParseLine(const char* at, char separator, std::size_t width, Ends ends, Edge& edge,
                      bool& is_wide) {
  // No comment, header or total starts with a digit.
  if (!IsDigit(*at) || std::max(ends.source, ends.target) >= width) return nullptr;
  for (std::size_t column = 0; column < width; ++column) {
    if (column == ends.source || column == ends.target) {
      at = ParseName(at, column == ends.source ? edge.u : edge.v);
    } else if (column == 2 && width == 3 && at[0] == '{' && at[1] == '}') {
      at += 2;
    } else {
      at = SkipOtherCell(at, separator);
      is_wide = true;
    }
    if (at == nullptr) return nullptr;
    const char after = *at++;
    const bool is_separator = after == separator || (separator == kBlanks && after == '\t');
    if (column + 1 == width ? after != '\n' : !is_separator) return nullptr;
  }
  return at;
}

void ParsePiece(std::string_view text, const Reading& reading, PlainLines& piece) {
  piece.edges.clear();
  piece = {.edges = std::move(piece.edges)};
  const char* at = text.begin();
  while (at != text.end()) {
    Edge edge = {};
    bool is_wide = false;
    const char* const next =
        ParseLine(at, reading.separator, reading.usual_width, reading.ends, edge, is_wide);
    if (next == nullptr) break;
    at = next;
    piece.edges.push_back(edge);
    piece.least = std::min({piece.least, edge.u, edge.v});
    piece.largest = std::max({piece.largest, edge.u, edge.v});
    piece.is_wide = piece.is_wide || is_wide;
  }
  piece.plain_bytes = static_cast<std::size_t>(at - text.begin());
  piece.lines = piece.edges.size() + static_cast<std::uint64_t>(std::count(at, text.end(), '\n'));
}

}  // namespace

std::size_t PlainBatchBytes() {
  return 8 * kPieceBytes * static_cast<std::size_t>(AvailableThreads());
}

void ParsePlainLines(std::string_view text, const Reading& reading,
                     std::vector<PlainLines>& pieces) {
  const std::size_t bytes = text.size();
  std::vector<std::string_view> texts;
  while (!text.empty()) {
    texts.push_back(text.substr(0, text.find('\n', std::min(kPieceBytes, text.size() - 1)) + 1));
    text.remove_prefix(texts.back().size());
  }
  pieces.resize(texts.size());
  ParallelFor(static_cast<std::uint32_t>(texts.size()), bytes,
              [&](std::uint32_t i) { ParsePiece(texts[i], reading, pieces[i]); });
}

}  // namespace stillwood::internal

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

}  // namespace

std::size_t PlainLineParser::BatchBytes() {
  return 8 * kPieceBytes * static_cast<std::size_t>(AvailableThreads());
}

std::span<const PlainLines> PlainLineParser::Parse(std::string_view text) {
  const std::size_t bytes = text.size();
  std::vector<std::string_view> texts;
  while (!text.empty()) {
    texts.push_back(text.substr(0, text.find('\n', std::min(kPieceBytes, text.size() - 1)) + 1));
    text.remove_prefix(texts.back().size());
  }
  pieces_.resize(texts.size());
  ParallelFor(static_cast<std::uint32_t>(texts.size()), bytes,
              [&](std::uint32_t i) { ParsePiece(texts[i], pieces_[i]); });
  return pieces_;
}

void PlainLineParser::ParsePiece(std::string_view text, PlainLines& piece) const {
  piece.edges.clear();
  piece = {.edges = std::move(piece.edges)};
  const char* at = text.begin();
  while (at != text.end()) {
    Edge edge = {};
    bool is_wide = false;
    const char* const next = ParseLine(at, edge, is_wide);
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

// Returns the start of the next line, or null.
const char* PlainLineParser::ParseLine(const char* at, Edge& edge, bool& is_wide) const {
  // No comment, header or total starts with a digit.
  if (!IsDigit(*at) || std::max(ends_.source, ends_.target) >= width_) return nullptr;
  for (std::size_t column = 0; column < width_; ++column) {
    if (column == ends_.source || column == ends_.target) {
      at = ParseName(at, column == ends_.source ? edge.u : edge.v);
    } else if (column == 2 && width_ == 3 && at[0] == '{' && at[1] == '}') {
      at += 2;
    } else {
      at = SkipOtherCell(at, separator_);
      is_wide = true;
    }
    if (at == nullptr) return nullptr;
    const char after = *at++;
    const bool is_separator = after == separator_ || (separator_ == kBlanks && after == '\t');
    if (column + 1 == width_ ? after != '\n' : !is_separator) return nullptr;
  }
  return at;
}

}  // namespace stillwood::internal

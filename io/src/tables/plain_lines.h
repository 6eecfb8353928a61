// Parses the lines that make up nearly all of a large table, on all threads: those with plain
// numbers for names, the usual number of cells, and no quote, comment or padding.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "io/src/tables/columns.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

// A piece of the text, parsed up to its first line that is not plain.
struct alignas(64) PlainLines {
  // In all of the piece.
  std::uint64_t lines = 0;
  // Of the plain lines, each of which is an edge between two names.
  std::size_t plain_bytes = 0;
  std::vector<Edge> edges;
  Node least = kNoNode;
  Node largest = 0;
  // Whether they have further columns.
  bool is_wide = false;
};

class PlainLineParser {
 public:
  PlainLineParser(char separator, std::size_t width, Ends ends)
      : separator_(separator), width_(width), ends_(ends) {}

  // As much text as keeps the threads busy.
  static std::size_t BatchBytes();

  // `text` is whole lines. The pieces are in its order, and valid until the next call.
  std::span<const PlainLines> Parse(std::string_view text);

 private:
  void ParsePiece(std::string_view text, PlainLines& piece) const;
  const char* ParseLine(const char* at, Edge& edge, bool& is_wide) const;

  char separator_;
  std::size_t width_;
  Ends ends_;
  std::vector<PlainLines> pieces_;
};

}  // namespace stillwood::internal

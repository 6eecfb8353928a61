// Parses the lines that make up nearly all of a large table, on all threads: those with plain
// numbers for names, the usual number of cells, and no quote, comment or padding.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "io/src/tables/reading.h"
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

// As much text as keeps the threads busy.
std::size_t PlainBatchBytes();

// `text` is whole lines, and `pieces` gets them in order. It keeps its memory for the next call.
void ParsePlainLines(std::string_view text, const Reading& reading,
                     std::vector<PlainLines>& pieces);

}  // namespace stillwood::internal

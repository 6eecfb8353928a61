// How much a file may ask of us. docs/formats.md states these figures; tests and fuzzers lower
// them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace stillwood::internal {

struct Limits {
  std::uint64_t nodes = 500'000'000;
  // Nodes that a header declares beyond two for each edge. They cost memory but no file size.
  std::uint64_t unlisted_nodes = 10'000'000;
  std::uint64_t edges = 2'000'000'000;
  // Edges that are not listed one by one, but follow from a radius or from DOT's {...} -- {...}.
  std::uint64_t edges_within_radius = 200'000'000;
  std::uint64_t edges_between_groups = 10'000'000;
  // Sizes of text, after decompression.
  std::uint64_t file_bytes = std::uint64_t{64} << 30;
  std::size_t document_bytes = std::size_t{1} << 30;
  std::size_t line_bytes = std::size_t{256} << 20;
  std::size_t name_bytes = 4096;
  std::size_t columns = 100'000;
  std::size_t lines_in_cell = 1000;
  std::size_t nesting = 100;
};

}  // namespace stillwood::internal

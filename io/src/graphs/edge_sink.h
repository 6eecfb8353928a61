// Takes the nodes and edges of a table as they are read. Each `line` is for errors.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "stillwood/graph.h"

namespace stillwood::internal {

class EdgeSink {
 public:
  virtual ~EdgeSink() = default;

  virtual void AddNode(std::string_view name, std::uint64_t line) = 0;
  virtual void AddEdge(std::string_view u, std::string_view v, std::uint64_t line) = 0;
  // The names are these numbers, all below 10^9. The edges are on `line` and those after it.
  virtual void AddNumberedEdges(std::span<const Edge> edges, std::uint64_t line) = 0;

  // The rest serve first rows that may hold counts, and so are judged last.

  virtual std::uint64_t CountNames() = 0;
  // Puts the row in front. `v` is empty if it has one node.
  virtual void AddFirstRow(std::string_view u, std::string_view v, std::uint64_t line) = 0;
  // The nodes named `first`, `first` + 1 and so on, which include all so far.
  virtual void AddNodeRange(std::uint64_t first, std::uint64_t count, std::uint64_t line) = 0;
};

}  // namespace stillwood::internal

// Finds where the data of an edge table starts, and which columns hold the ends of an edge.
#pragma once

#include <cstddef>
#include <optional>

#include "io/src/tables/table.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

struct EdgeColumns {
  std::size_t source = 0;
  std::size_t target = 1;
  // The row of column names, if there is one.
  std::optional<Row> header = {};
};

// Reads past the titles and the column names, and notes what it assumes. A row of counts is left
// to the caller, who can only judge it at the end.
EdgeColumns ReadEdgeColumns(Table& table, const ReadOptions& options);

// Whether the row names the ends of an edge, as "source,target" does.
bool IsEdgeHeader(const Row& row);

}  // namespace stillwood::internal

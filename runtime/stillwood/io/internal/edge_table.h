// Edge lists, CSV and TSV: a row for each edge, or for a node on its own.
#pragma once

#include "stillwood/io/graph_file.h"
#include "stillwood/io/internal/listing.h"
#include "stillwood/io/internal/table.h"

namespace stillwood::internal {

Listing ReadEdgeTable(Table& table, const ReadOptions& options);

}  // namespace stillwood::internal

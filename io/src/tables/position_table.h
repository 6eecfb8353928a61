// A table of positions, whose nodes are linked where they lie within a radius of each other.
#pragma once

#include "io/src/graphs/listing.h"
#include "io/src/tables/table.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

// Whether the header names coordinates, or the rows have fractions where an edge would have a node.
bool LooksLikePositions(const Table& table);

// Without a radius this fails, and names the least one that connects the nodes.
Listing ReadPositionTable(Table& table, const ReadOptions& options);

}  // namespace stillwood::internal

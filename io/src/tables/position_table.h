// A table of positions, whose nodes are linked where they lie within a radius of each other.
#pragma once

#include "io/src/graphs/listing.h"
#include "io/src/points/link_points.h"
#include "io/src/tables/table.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

// Whether the header names coordinates, or the rows have fractions where an edge would have a node.
bool LooksLikePositions(const Table& table);

// As for LinkPoints. A header that names latitude and longitude also means the globe.
Listing ReadPositionTable(Table& table, const ReadOptions& options, Surface surface);

}  // namespace stillwood::internal

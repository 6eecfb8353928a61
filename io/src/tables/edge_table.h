// Edge lists, CSV and TSV: a row for each edge, or for a node on its own.
#pragma once

#include "io/src/graphs/listing.h"
#include "io/src/tables/table.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

Listing ReadEdgeTable(Table& table, const ReadOptions& options);

// Holds what was read to the comments at the top. Collections count repeated edges and loops in
// their own ways, so only a shortfall of edges is an error.
void CompareWithComments(const Table& table, Node nodes, std::uint64_t edge_rows, TextInput& input);

}  // namespace stillwood::internal

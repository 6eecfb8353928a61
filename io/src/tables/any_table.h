// Tells the kinds of table apart, and reads each.
#pragma once

#include "io/src/formats/format.h"
#include "io/src/graphs/listing.h"
#include "io/src/tables/table.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

// In these, `format` is what the option or the file's extension says.

Table OpenTable(TextInput& input, Findings& found, Format format, const ReadOptions& options);

// kEdges, kPositions, kLatLon, kAdjacencyList, kMatrix or kSif. May skip titles.
Format KindOfTable(Table& table, Format format, const ReadOptions& options);

Listing ReadTable(TextInput& input, Findings& found, Format format, const ReadOptions& options);

}  // namespace stillwood::internal

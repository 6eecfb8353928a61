// A square table with a row and a column for each node, with labels or without.
#pragma once

#include "io/src/graphs/listing.h"
#include "io/src/tables/table.h"

namespace stillwood::internal {

// Whether the head, from some row on, is the top of such a table. Skips the titles if it is. Fails
// if it might as well be a few edges.
bool ReachAdjacencyMatrix(Table& table);

// Any number but 0 is an edge. An empty cell, NA and Inf are none.
Listing ReadAdjacencyMatrix(Table& table);

}  // namespace stillwood::internal

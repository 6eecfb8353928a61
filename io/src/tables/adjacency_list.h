// Tables with a row for each node and its neighbours: adjacency lists, and Cytoscape's SIF.
#pragma once

#include "io/src/graphs/listing.h"
#include "io/src/tables/column.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

// Whether the rows would lose neighbours if each were read as one edge.
bool MayBeAdjacencyList(const Table& table, const Sample& rows);

// Whether no other reading fits. `is_hinted` if the file's extension says so.
bool IsAdjacencyList(const Table& table, bool is_hinted);

// Also NetworkX's lists of several lines, "1: 2 3", and a second cell that holds a list.
Listing ReadAdjacencyList(Table& table, const ReadOptions& options);

// Whether each row is one node, or has a node, a relation and more nodes.
bool MayBeSif(const Table& table);
Listing ReadSif(Table& table);

}  // namespace stillwood::internal

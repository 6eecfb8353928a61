// The evidence that a table lists edges, rather than nodes, neighbours or several things in turn.
#pragma once

#include <optional>

#include "io/src/tables/edge_columns.h"

namespace stillwood::internal {

// Fails unless the first rows have one shape. Their ends are taken to be the first columns.
void CheckRowShapes(const Table& table, const Header& header, const Sample& rows);

// Fails if the rows, from the ends on, are mostly zeros, or all zeros and ones.
void CheckIsNoMatrix(const Table& table, const Header& header, const Sample& rows, Ends ends);

// Fails if no row has two names.
void CheckSomeRowSplits(const Table& table, const Header& header);

// The refusal for first rows that look like nodes and their attributes. It stands only if the whole
// file, too, has one row for each name in its first column.
std::optional<ReadError> SuspectTableOfNodes(Table& table, const Header& header, const Sample& rows,
                                             Ends ends);

}  // namespace stillwood::internal

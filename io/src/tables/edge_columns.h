// Finds the columns of a table that hold the ends of its edges.
#pragma once

#include "io/src/tables/column.h"
#include "io/src/tables/header.h"

namespace stillwood::internal {

struct EdgeColumns {
  Ends ends;
  // Whether the header or the user named them.
  bool are_named = false;
};

// The header decides if it can, and otherwise the names that the columns share. Fails if two pairs
// of columns fit.
EdgeColumns ChooseEdgeColumns(Table& table, const Header& header, const Sample& rows);

// The flags for edges between these columns, with an example.
Reading EdgeReading(const Header& header, const Sample& rows, Ends ends);

}  // namespace stillwood::internal

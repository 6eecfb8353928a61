// A first row of "NODES", "NODES EDGES" or "NODES NODES EDGES", or an edge that looks like one.
#pragma once

#include "io/src/tables/edge_rows.h"

namespace stillwood::internal {

bool MayHoldCounts(const Row& row);

// Decides what the row is, now that it can be compared with the rest, and adds what follows from it
// to `totals` and `sink`. `is_header` if the user said so.
void SettleCounts(Table& table, const Row& row, bool is_header, const EdgeLayout& layout,
                  RowTotals& totals, EdgeSink& sink);

}  // namespace stillwood::internal

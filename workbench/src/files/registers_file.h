// The registers of a network as CSV: each node's name and identity, and a column for each field.
#pragma once

#include <iosfwd>

#include "stillwood/io/node_names.h"
#include "stillwood/network.h"

namespace stillwood::internal {

void WriteRegistersCsv(std::ostream& out, const NodeNames& names, const AnyNetwork& network);

}  // namespace stillwood::internal

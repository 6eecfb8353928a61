// The registers of a network as CSV: each node's name and identity, and a column for each field.
#pragma once

#include <iosfwd>
#include <string>

#include "absl/status/statusor.h"
#include "stillwood/internal/registers.h"
#include "stillwood/io/node_names.h"

namespace stillwood::internal {

void WriteRegistersCsv(std::ostream& out, const NodeNames& names, const AnyNetwork& network);

// Reads such a file as a start for `clean`, a network on the graph of these names. It must have
// each node and each field, within their declared domains. Fails as ReadGraph does.
absl::StatusOr<Registers> ReadRegistersCsv(const std::string& path, const NodeNames& names,
                                           const AnyNetwork& clean);

}  // namespace stillwood::internal

// The registers of a network as CSV: each node's name and identity, and a column for each field.
#pragma once

#include <iosfwd>
#include <span>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "stillwood/internal/registers.h"
#include "stillwood/io/node_names.h"

namespace stillwood::internal {

void WriteRegistersCsv(std::ostream& out, const NodeNames& names, const AnyNetwork& network);

// Reads such a file as a start for `clean`, a network on the graph of these names. It must have
// each node and each field, within their declared domains. Fails as ReadGraph does.
//
// A file with just the fields of an earlier version (see AnyProtocol::earlier_fields) gives what it
// can. All else stays as in `clean`, and `note` is told what that is.
absl::StatusOr<Registers> ReadRegistersCsv(
    const std::string& path, const NodeNames& names, const AnyNetwork& clean,
    std::span<const std::string> earlier_fields = {},
    absl::FunctionRef<void(std::string_view)> note = [](std::string_view) {});

}  // namespace stillwood::internal

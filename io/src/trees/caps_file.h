// The caps of single nodes, as CSV: "node,cap", and a row for each node that has one.
#pragma once

#include <map>
#include <string>

#include "absl/status/statusor.h"
#include "stillwood/io/node_names.h"

namespace stillwood::internal {

// The header may be left out. An error names the file, the line and the node.
absl::StatusOr<std::map<Node, Node>> ReadCaps(const std::string& path, const NodeNames& names);

}  // namespace stillwood::internal

// Our protocols and the examples, under the names that the command line gives them.
#pragma once

#include <string_view>
#include <vector>

#include "stillwood/internal/any_protocol.h"

namespace stillwood::internal {

const std::vector<AnyProtocol>& BuiltInProtocols();

// Throws std::out_of_range if none has that name.
const AnyProtocol& BuiltInProtocol(std::string_view name);

}  // namespace stillwood::internal

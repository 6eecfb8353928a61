// `--set`: from what a user wrote to what a protocol takes.
#pragma once

#include <optional>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "stillwood/internal/any_protocol.h"

namespace stillwood::internal {

// Fails on a name that is no parameter, or none that can be set.
absl::Status CheckSettingNames(const AnyProtocol& protocol, const Settings& given);

// Puts identities for the names of nodes, and leaves out the names of attributes.
absl::StatusOr<Settings> ResolveSettings(
    const AnyProtocol& protocol, const Settings& given,
    absl::FunctionRef<std::optional<Node>(const std::string&)> find_node);

// The same where there is no file, and so no attribute, and the nodes are numbered from `first`.
absl::StatusOr<Settings> ResolveSettings(const AnyProtocol& protocol, const Settings& given,
                                         Node first);

// "k=5 root=a"
std::string FormatSettings(const Settings& settings);

}  // namespace stillwood::internal

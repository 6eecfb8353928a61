// Reads a case as FormatCase writes it, and follows its steps.
#pragma once

#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "catalog/src/stored_case.h"
#include "stillwood/daemon.h"

namespace stillwood::internal {

absl::StatusOr<StoredCase> ParseCase(std::string_view text);

// Takes the steps, and then leaves the choice to `then`. It passes over nodes that are not enabled,
// since the rules may have changed.
CustomDaemon FollowSteps(std::vector<Node> steps, CustomDaemon then);

}  // namespace stillwood::internal

// --trace and --html.
#pragma once

#include <functional>
#include <initializer_list>
#include <string>

#include "absl/status/statusor.h"
#include "cli/commands.h"
#include "stillwood/internal/audience.h"

namespace stillwood::cli {

// Before any long work: each output that is not empty can be written, and is none of the other
// outputs or the inputs.
absl::Status CheckOutputs(std::initializer_list<std::string> outputs,
                          std::initializer_list<std::string> inputs = {});

// Calls `command` with whoever is to hear its story. Files are left only if it closes the story.
// The GraphFile of the story must outlive this call.
absl::StatusOr<ExitStatus> TryRecorded(
    const RecordArguments& arguments,
    const std::function<ExitStatus(internal::Audience&)>& command);

// The same, and prints any error.
ExitStatus Recorded(const RecordArguments& arguments,
                    const std::function<ExitStatus(internal::Audience&)>& command);

}  // namespace stillwood::cli

// A story as JSON Lines, in the format of docs/traces.md. Every version stays readable.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "stillwood/internal/story.h"
#include "stillwood/io/internal/text_input.h"

namespace stillwood::internal {

inline constexpr const char* kTraceFormat = "stillwood-trace";
inline constexpr int kTraceVersion = 1;

// Writes as it is told. `out` must outlive it.
std::unique_ptr<StoryListener> TraceWriter(std::ostream& out);

// Tells the trace at `path` to the listener, who is given `file`. Fails as `ReadGraph` does, and
// may have told a part by then.
absl::Status ReadTrace(const std::string& path, GraphFile& file, StoryListener& listener);

// The same, but throws `ReadError`.
void ParseTrace(TextInput& input, GraphFile& file, StoryListener& listener);

}  // namespace stillwood::internal

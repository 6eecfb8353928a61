// A trace as JSON Lines, in the format of docs/traces.md. Every version stays readable.
#pragma once

#include <iosfwd>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "io/src/text/text_input.h"
#include "io/src/trace.h"

namespace stillwood::internal {

inline constexpr const char* kTraceFormat = "stillwood-trace";
// Version 2 adds parameters, and events that change the graph. A trace with neither is written as
// version 1.
inline constexpr int kTraceVersion = 2;

// Writes each part as it arrives. `out` must outlive it.
std::unique_ptr<TraceSink> TraceWriter(std::ostream& out);

// Sends the trace at `path` to the sink, which is given `file`. Fails as `ReadGraph` does, and
// may have sent a part by then.
absl::Status ReadTrace(const std::string& path, GraphFile& file, TraceSink& sink);

// The same, but throws `ReadError`.
void ParseTrace(TextInput& input, GraphFile& file, TraceSink& sink);

}  // namespace stillwood::internal

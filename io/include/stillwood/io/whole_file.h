// Output files that appear whole or not at all.
#pragma once

#include <functional>
#include <iosfwd>
#include <string>

#include "absl/status/status.h"

namespace stillwood {

// Lets `write` fill a temporary file beside `path`, which then takes its place. On failure, or if
// `write` throws or fails the stream, an existing file stays as it was. A symbolic link is
// followed; a pipe or device cannot be replaced, and is written directly.
absl::Status WriteWholeFile(const std::string& path,
                            const std::function<void(std::ostream&)>& write);

// Whether `WriteWholeFile` may write there. Cheap, and leaves nothing behind.
absl::Status CheckWritable(const std::string& path);

}  // namespace stillwood

// The boundary between readers, which throw, and callers, who get a status.
#pragma once

#include <new>
#include <string>

#include "absl/status/statusor.h"
#include "io/src/text/read_error.h"
#include "io/src/text/words.h"

namespace stillwood::internal {

template <class Read>
auto CatchReadErrors(const std::string& path, Read read) -> absl::StatusOr<decltype(read())> {
  const std::string name = path == "-" ? "standard input" : path;
  try {
    return read();
  } catch (const ReadError& error) {
    const std::string line = error.line == 0 ? "" : Concat(", line ", error.line);
    return absl::Status(error.code, Concat(name, line, ": ", error.what()));
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError(name + ": there is not enough memory to read it");
  }
}

}  // namespace stillwood::internal
